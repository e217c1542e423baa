import { STAGES, type Progress } from '../shared/core/monitor';
import { JOBS, type JobKind } from '../shared/ipc/workspace-state';

const SECONDS_BEFORE_ESTIMATE = 2;

/** Estimates from the later part of a job so far, since its first stages go at another pace. */
export class TimeLeft {
  #older = { seconds: 0, fraction: 0 };
  #newer = this.#older;

  /** Takes each report in turn. Null until there is enough to go on. */
  estimate(seconds: number, fraction: number): number | null {
    if (seconds >= 2 * this.#newer.seconds) {
      this.#older = this.#newer;
      this.#newer = { seconds, fraction };
    }
    const pace = (fraction - this.#older.fraction) / (seconds - this.#older.seconds);
    return seconds >= SECONDS_BEFORE_ESTIMATE && pace > 0 ? (1 - fraction) / pace : null;
  }
}

export function describeJob(job: JobKind, progress: Progress | null): string {
  if (!progress || (job !== 'reading' && job !== 'clustering')) return JOBS[job];
  const { stage, k } = progress;
  return stage === 'search' && k ? `${STAGES.search} (K = ${k})` : STAGES[stage];
}

/** Rounds coarsely, because the estimate is no better than that. */
export function describeTimeLeft(seconds: number): string {
  if (seconds < 5) return 'a few seconds left';
  if (seconds < 55) return `about ${Math.round(seconds / 5) * 5} seconds left`;
  if (seconds < 90) return 'about a minute left';
  if (seconds < 90 * 60) return `about ${Math.round(seconds / 60)} minutes left`;
  return `about ${Math.round(seconds / 3600)} hours left`;
}
