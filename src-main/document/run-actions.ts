import { DEFAULT_RESAMPLES } from '../../shared/defaults';
import type { Problem, RequestOf } from '../../shared/ipc';
import { selectedClustering } from '../../shared/pipeline/run';
import { Cancelled } from '../../shared/problems';
import { shownRun } from '../files/project/project';
import {
  isUntested,
  withClusterNames,
  withDescriptions,
  withEvidence,
  withProof,
  withResult,
  withSelectedK,
} from '../files/project/run-changes';
import { failureOf } from '../worker/failures';
import type { JobBoard } from '../worker/job-board';
import type { DocumentStore } from './document-store';
import { canFollow, followColumns, haveSameMethod } from './follow-columns';
import type { TableEdits } from './table-edits';

/** Clustering, and the work that follows on a result. */
export function runActions(
  store: DocumentStore,
  board: JobBoard,
  edits: TableEdits,
  host: { version: string; onProblem(problem: Problem): void },
) {
  function followWithStability(): void {
    const { run } = store.shown;
    const { k, stability } = selectedClustering(run).result;
    const resamples = run.settings.method.stability;
    if (stability || resamples === 0 || k === 1) return;
    unattended(resample(resamples));
  }

  function unattended(job: Promise<void>): void {
    job.catch((error) => {
      if (!(error instanceof Cancelled)) host.onProblem(failureOf(error));
    });
  }

  async function testForGroups(): Promise<void> {
    const kept = store.shown;
    if (!isUntested(kept.run)) return;
    await board.start('evidence', async (call) => {
      const evidence = await call('weighEvidence', kept);
      store.changeRun(kept.id, (run) => withEvidence(run, evidence));
      if (store.open.project.shownRunId === kept.id && !board.has('clustering'))
        followWithStability();
    });
  }

  async function resample(resamples: number): Promise<void> {
    const kept = store.shown;
    board.cancel('stability');
    await board.start('stability', async (call) => {
      const stability = await call('resample', { kept, resamples });
      store.changeRun(kept.id, (run) =>
        withResult(run, kept.run.selectedK, { stability }, { stability: resamples }),
      );
    });
  }

  return {
    /** Resolves once the clusters are there. Evidence and stability follow as their own jobs. */
    async run(): Promise<void> {
      if (board.has('reading')) await edits.applied();
      const { recipe, method } = store.open.project;
      board.refuseDuringLongJob();
      const shown = shownRun(store.open.project);
      if (shown && canFollow(shown, recipe) && haveSameMethod(shown.run.settings.method, method)) {
        return edits.inTurn(async () => {
          const follow = await board.start('reading', (call) =>
            followColumns(store.runWithId(shown.id), recipe, call),
          );
          store.changeProject({ runs: follow(store.open.project.runs) });
        });
      }
      board.cancel('stability');
      await board.start('clustering', async (call) => {
        const run = await call('cluster', {
          recipe,
          method,
          version: host.version,
          earlier: shown?.run,
        });
        const { runs } = store.open.project;
        const id = Math.max(0, ...runs.map((kept) => kept.id)) + 1;
        store.changeProject({ runs: [...runs, { id, recipe, run }], shownRunId: id });
        if (isUntested(run)) unattended(testForGroups());
        else followWithStability();
      });
    },

    /** Cancels the job that `state.job` names. */
    async cancel(): Promise<void> {
      const kind = board.shownKind;
      if (kind === 'reading') edits.abandonWaiting();
      if (kind) board.cancel(kind);
      store.show({ job: board.shownKind });
    },

    stopAndKeepBest: async () => board.wrapUp('clustering'),

    /** In turn with the edits, so that the clusters are never described by outdated columns. */
    async selectK(k: number): Promise<void> {
      const { id } = store.shown;
      await edits.inTurn(async () => {
        const kept = store.runWithId(id);
        if (k === kept.run.selectedK) return;
        const run = withSelectedK(kept.run, k);
        board.cancel('stability');
        const described = selectedClustering(run).result.isOutline
          ? [await board.start('describing', (call) => call('describe', { ...kept, run }))]
          : [];
        store.changeRun(id, (now) => withSelectedK(withDescriptions(now, described), k));
        if (!board.has('clustering', 'proof', 'evidence') && store.shown.id === id)
          followWithStability();
      });
    },

    async renameCluster(renaming: RequestOf<'renameCluster'>): Promise<void> {
      store.changeRun(store.shown.id, (run) => withClusterNames(run, [renaming]));
    },

    async selectReference(reference: number): Promise<void> {
      await edits.applied();
      const kept = store.shown;
      const changes = await board.start('reading', (call) =>
        call('changeReference', { kept, reference }),
      );
      store.changeRun(kept.id, (run) => withResult(run, kept.run.selectedK, changes));
    },

    async compareCohort(): Promise<void> {
      const { shown: kept, assigned } = store;
      board.refuseDuringLongJob();
      const cohort = await board.start('assigning', (call) =>
        call('secondCohort', { kept, assigned }),
      );
      store.changeRun(kept.id, (run) => withResult(run, kept.run.selectedK, { cohort }));
    },

    async removeCohort(): Promise<void> {
      store.changeRun(store.shown.id, (run) =>
        withResult(run, run.selectedK, { cohort: undefined }),
      );
    },

    async testForGroups(): Promise<void> {
      board.refuseDuringLongJob();
      await testForGroups();
    },

    async assessStability(): Promise<void> {
      board.refuseDuringLongJob();
      await resample(store.open.project.method.stability || DEFAULT_RESAMPLES);
    },

    async prove(): Promise<void> {
      const kept = store.shown;
      board.refuseDuringLongJob();
      await board.start('proof', async (call) => {
        const model = await call('prove', kept);
        store.changeRun(kept.id, (run) => withProof(run, kept.run.selectedK, model));
        // A K that was chosen meanwhile has had to wait for its stability.
        const shown = shownRun(store.open.project);
        if (shown?.id === kept.id && shown.run.selectedK !== kept.run.selectedK)
          followWithStability();
      });
    },
  };
}
