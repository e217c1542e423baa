import type { RequestOf } from '../../shared/ipc/channels';
import { CHECKS } from '../../shared/ipc/workspace-state';
import { JobBoard } from '../worker/job-board';
import { collectGarbage } from '../worker/node-platform';
import { DocumentStore } from './document-store';
import type { TableEdits } from './table-edits';

/** Looking after the runs of a project. */
export function keptRuns(
  store: DocumentStore,
  board: JobBoard,
  edits: TableEdits,
  freeTables: () => void,
) {
  function show(id: number): void {
    store.runWithId(id);
    if (id === store.shown.id) return;
    board.cancel(...CHECKS);
    store.changeProject({ shownRunId: id });
  }

  return {
    selectRun: async (id: number) => show(id),

    async renameRun({ id, name }: RequestOf<'renameRun'>): Promise<void> {
      const renamed = { ...store.runWithId(id), name: name.trim() || undefined };
      store.changeProject({
        runs: store.open.project.runs.map((kept) => (kept.id === id ? renamed : kept)),
      });
    },

    async deleteRun(id: number): Promise<void> {
      store.runWithId(id);
      board.refuseDuringLongJob();
      const { project, saved } = store.open;
      const runs = project.runs.filter((kept) => kept.id !== id);
      const wasShown = id === project.shownRunId;
      if (wasShown) board.cancel(...CHECKS, 'assigning');
      const shownRunId = wasShown ? (runs.at(-1)?.id ?? null) : project.shownRunId;
      // The saved project is kept only to tell that this one differs, and must not hold the run.
      store.change({ project: { ...project, runs, shownRunId }, saved: { ...saved, runs: [] } });
      freeTables();
      collectGarbage();
    },

    /** Shows the run, and makes its settings the current ones. */
    async restoreRun(id: number): Promise<void> {
      board.refuseDuringLongJob();
      await edits.applied();
      show(id);
      const { recipe, run } = store.shown;
      await edits.restore(recipe);
      store.changeProject({ method: run.settings.method });
    },
  };
}
