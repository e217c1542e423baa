import { randomUUID } from 'node:crypto';
import type { RequestOf } from '../../shared/ipc/channels';
import { InputError } from '../../shared/core/problems';
import type { StepSource } from '../../shared/settings/steps';
import type { DraftRecipe } from '../files/project/project';
import type { JobBoard } from '../worker/job-board';
import type { DocumentStore } from './document-store';
import { draftWith, furtherFiles } from './open-document';
import { loadTables } from './opening';

/** What the dialog of a step needs before that step is applied. None of it changes the project. */
export function stepActions(store: DocumentStore, board: JobBoard) {
  function attempt(purpose: 'steps' | 'source', draft: DraftRecipe) {
    board.refuseDuringLongJob();
    store.trials[purpose] = draft;
    return board.start('reading', (call) => call('trySteps', draft));
  }

  return {
    requests: {
      async trySteps(choices: RequestOf<'trySteps'>) {
        const { reading } = store.open.project.recipe;
        return attempt('steps', draftWith(store.open, { reading, ...choices }));
      },

      async describeSource({ file, reading = {} }: StepSource) {
        const { recipe } = store.open.project;
        const own = file === undefined ? recipe.file : furtherFiles(store.open)[file];
        if (!own) throw new InputError('no-such-file', 'That file is not in this project.');
        return (await attempt('source', { file: own, reading, columns: [] })).table;
      },
    },

    /** Loads files for steps to name. */
    addSources: (paths: string[]): Promise<StepSource[]> =>
      board.start('reading', async (call) => {
        const added = await loadTables(paths, call);
        const files = furtherFiles(store.open);
        const sources = added.map((file) => {
          const known = Object.keys(files).find((key) => files[key].sha256 === file.sha256);
          const key = known ?? randomUUID();
          files[key] ??= file;
          return { file: key, name: files[key].name };
        });
        store.change({ files, addedPaths: [...store.open.addedPaths, ...paths] });
        return sources;
      }),
  };
}
