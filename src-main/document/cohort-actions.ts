import { withoutSummarisedCohort } from '../../shared/pipeline/run-changes';
import type { NewRowChoices } from '../../shared/settings/settings';
import { addedFiles } from '../files/project/assign-file';
import { pathFrom } from '../files/project/describe-kept';
import type { NewRows, SecondCohort } from '../files/project/project';
import type { CallWorker, JobBoard } from '../worker/job-board';
import type { DocumentStore } from './document-store';

const added = (before: NewRowChoices, change: NewRowChoices): NewRowChoices => ({
  ...before,
  ...change,
  events: [...(before.events ?? []), ...(change.events ?? [])],
});

/** What can be done with the rows of another file, once they are assigned. */
export function cohortActions(store: DocumentStore, board: JobBoard) {
  const setCohort = (call: CallWorker, id: number, cohort?: SecondCohort) =>
    store.changeKept(call, id, (kept) => ({
      ...kept,
      run: withoutSummarisedCohort(kept.run),
      cohort,
    }));

  async function compare(call: CallWorker, rows: NewRows, path: string): Promise<void> {
    const kept = store.shown;
    await setCohort(call, kept.id, await call('secondCohort', { kept, rows, path }));
  }

  return {
    async changeAssignment(change: NewRowChoices): Promise<void> {
      const { shown: kept, assigned } = store;
      const { file, reading } = assigned.recipe;
      const files = addedFiles(assigned.recipe, kept.recipe);
      const choices = added(assigned.choices, change);
      await board.startIfFree('assigning', async (call) => {
        const rows = await call('assign', { kept, file, files, reading, choices });
        store.change({ assigned: { ...assigned, ...rows } });
      });
    },

    async compareCohort(): Promise<void> {
      const { recipe, choices, path } = store.assigned;
      const { sourcePath, projectPath } = store.open;
      const way = pathFrom(sourcePath ?? projectPath ?? path, path);
      await board.startIfFree('assigning', (call) => compare(call, { recipe, choices }, way));
    },

    async changeCohort(change: NewRowChoices): Promise<void> {
      const { id, cohort } = store.shown;
      if (!cohort) return;
      const changed = { ...cohort, choices: added(cohort.choices, change) };
      // Other rows must be clustered afresh, but an event plays no part in that.
      await board.startIfFree('assigning', (call) =>
        'liftWhere' in change ? compare(call, changed, cohort.path) : setCohort(call, id, changed),
      );
    },

    removeCohort: async () => board.start('describing', (call) => setCohort(call, store.shown.id)),
  };
}
