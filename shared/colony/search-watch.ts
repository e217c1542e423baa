import { monitorPart, type Monitor } from '../core/monitor';
import type { StopReason } from './colony';

/** A search's line to the outside: progress goes out, and the reasons to stop early come in. */
export class SearchWatch {
  /** `deadline` is a `Date.now()` time. */
  constructor(
    readonly monitor: Monitor,
    private readonly k: number,
    private readonly deadline = Infinity,
    /** Turns a cost into the objective over all rows; null where a cost says nothing of that. */
    private readonly scale: number | null = null,
  ) {}

  part(from: number, to: number, scale: number | null = null): SearchWatch {
    return new SearchWatch(monitorPart(this.monitor, from, to), this.k, this.deadline, scale);
  }

  interruption(): StopReason | null {
    this.monitor.checkpoint();
    if (this.monitor.shouldWrapUp()) return 'stopped';
    return this.deadline < Infinity && Date.now() >= this.deadline ? 'time-limit' : null;
  }

  report(fraction: number, cost: number): void {
    const objective = this.scale === null ? undefined : cost * this.scale;
    this.monitor.report({ stage: 'search', fraction: Math.min(fraction, 1), k: this.k, objective });
  }
}
