import { onTestFinished, vi } from 'vitest';
import { createWorkspace } from '../../src-main/document/workspace';
import { buildFolder } from './platform';

/** A search that outlasts any test. */
export const ENDLESS = { kMin: 5, kMax: 5, search: 'paper', iterations: 1_000_000 };

export const ALL_MEMBERS = {
  source: 'result',
  start: 0,
  count: 1_000,
  sortBy: 'row',
  descending: false,
  flaggedOnly: false,
  text: '',
};

/** A workspace on the real worker, closed after the test. `mirror` is what a window would hold. */
export function startWorkspace(folder = buildFolder) {
  const progress = [];
  const problems = [];
  const workspace = createWorkspace({
    buildFolder: folder,
    version: '0.0.0-test',
    onState: (patch) => Object.assign(mirror, structuredClone(patch)),
    onProgress: (report) => progress.push(report),
    onProblem: (problem) => problems.push(problem),
  });
  // A test plays both the window and the file dialogs, so it calls everything on one object.
  Object.assign(workspace, workspace.requests, {
    setReading: (reading) => workspace.setChoices({ reading }),
    setColumns: (columns) => workspace.setChoices({ columns }),
  });
  const mirror = structuredClone(workspace.state);
  onTestFinished(() => workspace.close());

  const setMethod = (changes) =>
    workspace.setMethod({ ...workspace.state.settings.method, ...changes });
  return {
    workspace,
    mirror,
    progress,
    problems,
    setMethod,
    /** Runs with two clusters and no checks, unless told otherwise. */
    async run(changes = {}) {
      const { seed, distance, effort } = workspace.state.settings.method;
      const plain = {
        model: 'medoids',
        seed,
        distance,
        effort,
        search: 'swap',
        prove: false,
        refine: false,
        robustness: undefined,
      };
      await workspace.setMethod({ ...plain, kMin: 2, kMax: 2, stability: 0, ...changes });
      await workspace.run();
    },
    async untilStage(stage) {
      progress.length = 0;
      await until(() => progress.some((report) => report.stage === stage));
    },
  };
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

/** The error that a promise will reject with, caught at once so that it can be awaited later. */
export const failureFrom = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  );
