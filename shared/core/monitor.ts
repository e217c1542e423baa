/** What the window and the terminal call each stage of the work. */
export const STAGES = {
  reading: 'Reading the file',
  columns: 'Working out what each column holds',
  distances: 'Measuring how alike the rows are',
  search: 'Searching for clusters',
  proof: 'Checking how near the best possible this is',
  refining: 'Refining the clusters',
  evidence: 'Comparing with tables that have no groups',
  analysis: 'Describing the clusters',
  stability: 'Checking how stable the clusters are',
  robustness: 'Repeating the analysis under other choices',
  writing: 'Writing the file',
};
export type Stage = keyof typeof STAGES;

export interface Progress {
  stage: Stage;
  /** How much of the whole job is done, 0 to 1. */
  fraction: number;
  /** While searching: the K being worked on and its best objective so far. */
  k?: number;
  objective?: number;
}

/** How long work talks to whoever waits for it. Every method is cheap enough for a loop. */
export interface Monitor {
  report(progress: Progress): void;
  /** Throws `Cancelled` once the user has cancelled. Call it at least every 100 ms. */
  checkpoint(): void;
  /** True once the user has asked to stop searching and keep the best so far. */
  shouldWrapUp(): boolean;
}

export const silentMonitor: Monitor = {
  report: () => undefined,
  checkpoint: () => undefined,
  shouldWrapUp: () => false,
};

/** For inner work that can be cancelled, but neither reports nor wraps up early. */
export function cancelOnly(whole: Monitor): Monitor {
  return { ...silentMonitor, checkpoint: () => whole.checkpoint() };
}

/** A monitor for one part of a job: the part's 0 to 1 becomes `from` to `to` of the whole. */
export function monitorPart(whole: Monitor, from: number, to: number): Monitor {
  return {
    report: (progress) =>
      whole.report({ ...progress, fraction: from + (to - from) * progress.fraction }),
    checkpoint: () => whole.checkpoint(),
    shouldWrapUp: () => whole.shouldWrapUp(),
  };
}
