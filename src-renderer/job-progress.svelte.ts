import type { Progress } from '../shared/core/monitor';
import { TimeLeft } from './job-words';

const MOST_POINTS = 400;
const BRIEF_MILLISECONDS = 300;

/** The running job's progress, with what follows from it over time. */
class JobProgress {
  latest: Progress | null = $state.raw(null);
  secondsLeft: number | null = $state(null);
  /** The K being searched, and its best objective against seconds since the job began. */
  search: { k: number; points: { x: number; y: number }[] } | null = $state.raw(null);

  /** False while a job is so young that showing it would be a flicker. */
  noticeable = $state(false);

  #timer: number | undefined;
  #startedAt = 0;
  #timeLeft = new TimeLeft();

  restart(running: boolean): void {
    clearTimeout(this.#timer);
    this.noticeable &&= running;
    if (running)
      this.#timer = window.setTimeout(() => (this.noticeable = true), BRIEF_MILLISECONDS);
    this.latest = this.secondsLeft = this.search = null;
    this.#timeLeft = new TimeLeft();
  }

  record(progress: Progress): void {
    const time = performance.now() / 1000;
    // Measured from the first report, which after a reload comes in mid-job.
    if (!this.latest) this.#startedAt = time;
    this.latest = progress;
    const elapsed = time - this.#startedAt;
    this.secondsLeft = this.#timeLeft.estimate(elapsed, progress.fraction);
    const { k, objective } = progress;
    if (k === undefined || objective === undefined || !Number.isFinite(objective)) return;
    const earlier = this.search?.k === k ? this.search.points : [];
    const kept =
      earlier.length < MOST_POINTS ? earlier : earlier.filter((_, index) => index % 2 === 0);
    this.search = { k, points: [...kept, { x: elapsed, y: objective }] };
  }
}

export const jobProgress = new JobProgress();
