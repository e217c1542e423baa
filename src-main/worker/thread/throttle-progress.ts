import type { Progress } from '../../../shared/core/monitor';

const INTERVAL_MILLISECONDS = 50;

/** Passes on twenty reports a second at most, but always the first of each stage and each K. */
export function throttleProgress(show: (progress: Progress) => void): (progress: Progress) => void {
  const seen = new Set<string>();
  let last: Progress | undefined;
  let shownAt = 0;
  return (progress) => {
    let isFirst = false;
    if (progress.stage !== last?.stage || progress.k !== last.k) {
      const part = `${progress.stage} ${progress.k}`;
      isFirst = !seen.has(part);
      seen.add(part);
    }
    last = progress;
    const now = performance.now();
    if (!isFirst && now - shownAt < INTERVAL_MILLISECONDS) return;
    shownAt = now;
    show(progress);
  };
}
