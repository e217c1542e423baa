import { wasCutShort } from '../../shared/colony/colony';
import type { Problem, RequestOf } from '../../shared/ipc/channels';
import { withRobustness } from '../../shared/pipeline/check-robustness';
import { isUnfinished, withAmendment } from '../../shared/pipeline/follow-up';
import { selectedClustering, type Run } from '../../shared/pipeline/run';
import { Cancelled } from '../../shared/core/problems';
import { sameSettings } from '../../shared/settings/same-settings';
import { withChanges } from '../../shared/table/decisions/advice';
import { CHECKS, type JobKind } from '../../shared/ipc/workspace-state';
import {
  withAxisName,
  withClusterNames,
  withReference,
  withResult,
  withSelectedK,
  withGrouping,
} from '../../shared/pipeline/run-changes';
import type { RuleRequest, Rule } from '../../shared/analysis/rule/schema';
import { shownRun, type KeptRun, type TableRecipe } from '../files/project/project';
import { failureOf } from '../worker/failures';
import type { CallWorker, JobBoard } from '../worker/job-board';
import type { DocumentStore } from './document-store';
import { canFollow, followColumns, haveSameMethod, inForce } from './follow-columns';
import type { TableEdits } from './table-edits';

/** Clustering, and the work that follows on a result. */
export function runActions(
  store: DocumentStore,
  board: JobBoard,
  edits: TableEdits,
  { version, onProblem }: { version: string; onProblem(problem: Problem): void },
) {
  /** Starts a job only if something has to be described. */
  const describing: CallWorker = (name, input) =>
    board.start('describing', (call) => call(name, input));

  async function followUp(kept: KeptRun, call: CallWorker): Promise<void> {
    const amendment = await call('followUp', kept);
    await store.changeRun(call, kept.id, (run) =>
      withAmendment(run, kept.run.selectedK, amendment),
    );
  }

  function followWithChecks(): void {
    const { run } = store.shown;
    const { method } = run.settings;
    const { k, stability, robustness, search } = selectedClustering(run).result;
    // Whoever could not wait for one search does not want many more.
    if (method.robustness && !robustness && !wasCutShort(search.stopReason))
      unattended(checkRobustness());
    if (method.stability > 0 && !stability && k > 1) unattended(resample());
  }

  function unattended(job: Promise<void>): void {
    job.catch((error) => {
      if (!(error instanceof Cancelled)) onProblem(failureOf(error));
    });
  }

  /** A check of the clusters on show. `work` answers with its change to their run. */
  async function check(
    kind: JobKind,
    work: (kept: KeptRun, call: CallWorker) => Promise<(run: Run) => Run>,
  ): Promise<void> {
    const kept = store.shown;
    await board.restart(kind, async (call) => {
      const change = await work(kept, call);
      await store.changeRun(call, kept.id, (run) => {
        // Another grouping may have been put on show just as this ended.
        if (run.rank !== kept.run.rank) throw new Cancelled();
        return change(run);
      });
    });
  }

  const resample = () =>
    check('stability', async (kept, call) => {
      const stability = await call('resample', kept);
      return (run) => withResult(run, kept.run.selectedK, { stability });
    });

  const checkRobustness = () =>
    check('robustness', async (kept, call) => {
      const found = await call('robustness', kept);
      return (run) => withRobustness(run, kept.run.selectedK, found);
    });

  /** Puts other clusters of the run on show. In turn, so that of quick choices the last holds. */
  async function show(choose: (run: Run) => Run): Promise<void> {
    const { id } = store.shown;
    await edits.inTurn(async () => {
      const { run } = store.runWithId(id);
      if (selectedClustering(choose(run)) === selectedClustering(run)) return;
      board.cancel(...CHECKS);
      await store.changeRun(describing, id, choose);
      if (!board.has('clustering', 'proof', 'evidence') && store.shown.id === id)
        followWithChecks();
    });
  }

  async function setRule(call: CallWorker, kept: KeptRun, rule?: Rule): Promise<void> {
    const { membership } = selectedClustering(kept.run);
    await store.changeRun(call, kept.id, (run) => {
      // Other clusters may have been put on show meanwhile, and the rule is not theirs.
      if (selectedClustering(run).membership !== membership) throw new Cancelled();
      return withResult(run, run.selectedK, { rule });
    });
    if (store.open.assigned?.choices.byRule) store.change({ assigned: null });
  }

  async function follow(id: number, recipe: TableRecipe, call: CallWorker): Promise<void> {
    const retag = await followColumns(id, recipe, call);
    await store.commitProject(call, ({ runs }) => ({ runs: retag(runs) }));
  }

  return {
    /** Resolves once the clusters are there. Evidence and checks follow as their own jobs. */
    async run(): Promise<void> {
      if (board.has('reading')) await edits.applied();
      const { recipe, method } = inForce(store.open.project);
      board.refuseDuringLongJob();
      const shown = shownRun(store.open.project);
      if (shown && canFollow(shown, recipe) && haveSameMethod(shown.run.settings.method, method)) {
        return edits.inTurn(() => board.start('reading', (call) => follow(shown.id, recipe, call)));
      }
      board.cancel(...CHECKS);
      await board.start('clustering', async (call) => {
        const run = await call('cluster', { recipe, method, version, earlier: shown?.run });
        await store.commitProject(call, ({ runs }) => {
          const id = Math.max(0, ...runs.map((kept) => kept.id)) + 1;
          return { runs: [...runs, { id, recipe, run }], shownRunId: id };
        });
        followWithChecks();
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

    selectGrouping: (rank: number) => show((run) => withGrouping(run, rank)),
    selectK: (k: number) => show((run) => withSelectedK(run, k)),

    renameCluster: async (renaming: RequestOf<'renameCluster'>) =>
      store.changeRun(describing, store.shown.id, (run) => withClusterNames(run, [renaming])),
    renameAxis: async (renaming: RequestOf<'renameAxis'>) =>
      store.changeRun(describing, store.shown.id, (run) => withAxisName(run, renaming)),

    async selectReference(reference: number): Promise<void> {
      const { id } = store.shown;
      await edits.inTurn(() =>
        store.changeRun(describing, id, (run) => withReference(run, reference)),
      );
    },

    async selectHorizon({ name, horizon }: RequestOf<'selectHorizon'>): Promise<void> {
      const { id } = store.shown;
      await edits.inTurn(() =>
        board.start('reading', async (call) => {
          const { pinned: before, ...draft } = store.runWithId(id).recipe;
          const columns = withChanges(draft.columns, [{ name, horizon }]);
          const { pinned } = await call('interpret', { ...draft, columns });
          if (sameSettings(pinned, before)) return;
          await follow(id, { ...draft, columns, pinned }, call);
        }),
      );
    },

    async testForGroups(): Promise<void> {
      board.refuseDuringLongJob();
      const kept = store.shown;
      if (!isUnfinished(kept.run)) return;
      await board.start('evidence', async (call) => {
        await followUp(kept, call);
        if (store.open.project.shownRunId === kept.id && !board.has('clustering'))
          followWithChecks();
      });
    },

    async checkRobustness(): Promise<void> {
      board.refuseDuringLongJob();
      await checkRobustness();
    },

    async fitRule(request: RuleRequest): Promise<void> {
      const kept = store.shown;
      await board.startIfFree('rule', async (call) =>
        setRule(call, kept, await call('fitRule', { kept, request })),
      );
    },

    removeRule: async () => board.start('describing', (call) => setRule(call, store.shown)),

    async prove(): Promise<void> {
      const kept = store.shown;
      await board.startIfFree('proof', async (call) => {
        await followUp(kept, call);
        // A K that was chosen meanwhile has had to wait for its checks.
        const shown = shownRun(store.open.project);
        if (shown?.id === kept.id && shown.run.selectedK !== kept.run.selectedK) followWithChecks();
      });
    },
  };
}
