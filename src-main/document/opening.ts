import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { InputError } from '../../shared/core/problems';
import type { ColumnSettings, ReadingSettings } from '../../shared/settings/settings';
import type { Step, StepSource } from '../../shared/settings/steps';
import { ReadingError } from '../../shared/table/source-table';
import { CHECKS } from '../../shared/ipc/workspace-state';
import type { DataFile, DraftRecipe, Project } from '../files/project/project';
import { furtherRecipes } from '../files/project/recipe-table';
import type { CallWorker, JobBoard } from '../worker/job-board';
import type { InputOf } from '../worker/job-protocol';
import { collectGarbage } from '../worker/node-platform';
import type { DocumentStore } from './document-store';
import { APP_METHOD, clustersKey, furtherFiles, type OpenDocument } from './open-document';
import type { TableEdits } from './table-edits';

type Kind = 'reading' | 'assigning';
type Origin = Partial<Pick<OpenDocument, 'sourcePath' | 'projectPath' | 'addedPaths' | 'saved'>>;
type Attempt = (reading: ReadingSettings, call: CallWorker) => Promise<void>;

const placeOf = (file: DataFile, files: DataFile[]) =>
  files.findIndex(({ sha256 }) => sha256 === file.sha256);

export async function loadTables(paths: string[], call: CallWorker): Promise<DataFile[]> {
  const files = [];
  for (const path of paths) {
    const loaded = await call('load', path);
    const refusal = `"${basename(path)}" is a Waggle project. Choose a table.`;
    if ('project' in loaded) throw new InputError('not-a-table', refusal);
    files.push(loaded.file);
  }
  return files;
}

/** Brings files in. Nothing that is open changes until the new file has been read to the end. */
export function openingActions(store: DocumentStore, board: JobBoard, edits: TableEdits) {
  let retry: ((reading: ReadingSettings) => Promise<void>) | null = null;

  function giveUp(): void {
    retry = null;
    store.show({ unread: null });
  }

  function offeringRetry(kind: Kind, { name }: DataFile, firstCall: CallWorker, attempt: Attempt) {
    const tryWith: Attempt = async (reading, call) => {
      try {
        await attempt(reading, call);
        giveUp();
      } catch (error) {
        // Once on offer, the options stay on offer, however the next try fails.
        const report = error instanceof ReadingError ? error.reading : store.state.unread?.report;
        if (!(error instanceof InputError) || !report) throw error;
        retry = (next) => board.restart(kind, (call) => tryWith(next, call));
        store.show({ unread: { name, message: error.message, reading, report } });
        throw new InputError('unread', error.message);
      }
    };
    return tryWith({}, firstCall);
  }

  async function install(
    draft: Omit<Project, 'recipe'> & { recipe: DraftRecipe },
    origin: Origin,
    call: CallWorker,
  ): Promise<void> {
    const { summary, ...tags } = await call('interpret', draft.recipe);
    const project = { ...draft, recipe: { ...draft.recipe, ...tags } };
    const fresh = {
      sourcePath: null,
      projectPath: null,
      files: {},
      addedPaths: [],
      saved: project,
    };
    const unedited = { undo: [], redo: [], assigned: null };
    await store.commit(call, () => ({ ...fresh, ...origin, ...unedited, project, summary }));
    // These would bring their results to the wrong document.
    board.cancel('clustering', 'proof', 'describing', 'evidence', ...CHECKS, 'assigning');
    store.show({ openings: store.state.openings + 1 });
    // The closed file can wait until the window has the new one's first page.
    setTimeout(collectGarbage, 500).unref();
  }

  return {
    /** Opens a project, or a table with these column tags. */
    async openPath(path: string, columns: ColumnSettings[] = [], steps?: Step[]): Promise<void> {
      edits.abandonWaiting();
      await board.restart('reading', async (call) => {
        giveUp();
        const loaded = await call('load', path);
        if ('project' in loaded) return install(loaded.project, { projectPath: path }, call);
        const { file } = loaded;
        await offeringRetry('reading', file, call, (reading, call) => {
          const recipe = { file, reading, columns, ...(steps && { steps }) };
          const project = { recipe, method: APP_METHOD, report: {}, runs: [], shownRunId: null };
          return install(project, { sourcePath: path }, call);
        });
      });
    },

    /** Opens a recovery copy, as work that is still to be saved. */
    recover: (copy: InputOf<'readRecoveryCopy'>, origin: Origin): Promise<void> =>
      board.restart('reading', async (call) => {
        const project = await call('readRecoveryCopy', copy);
        await install(project, { ...origin, saved: { ...project, runs: [] } }, call);
      }),

    /** Opens a newer export with the same choices and no runs. Gives the files that it did not replace. */
    async repeatOnPaths(paths: string[]): Promise<string[]> {
      await edits.applied();
      const { recipe: old, method, report } = store.open.project;
      return board.start('reading', async (call) => {
        const files = await loadTables(paths, call);
        const recipe = await call('nextExport', { recipe: old, files });
        const project = { recipe, method, report, runs: [], shownRunId: null };
        const sourcePath = paths[placeOf(recipe.file, files)] ?? store.open.sourcePath;
        // The choices are the user's work, and are not yet saved with these files.
        const saved = { ...project, recipe: old, runs: [] };
        await install(project, { sourcePath, addedPaths: paths, saved }, call);
        const used = [recipe, ...furtherRecipes(recipe).values()].map(({ file }) => file);
        return [...new Set(used.flatMap((file) => (placeOf(file, files) < 0 ? file.name : [])))];
      });
    },

    /** Of several files, the others stand in for those that the clustered one was merged with. */
    async assignPath(...paths: string[]): Promise<void> {
      const kept = store.shown;
      await board.restart('assigning', async (call) => {
        giveUp();
        const files = await loadTables(paths, call);
        const several =
          files.length > 1 && (await call('nextExport', { recipe: kept.recipe, files }));
        const place = several ? placeOf(several.file, files) : 0;
        if (place < 0) {
          const message = `Choose the new rows’ counterpart of "${kept.recipe.file.name}" too.`;
          throw new InputError('no-such-file', message);
        }
        const [path, [file]] = [paths[place], files.splice(place, 1)];
        await offeringRetry('assigning', file, call, async (reading, call) => {
          const rows = await call('assign', { kept, file, files, reading, choices: {} });
          store.change({ assigned: { ...rows, path, clusters: clustersKey(kept) } });
        });
      });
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

    readCentres: (path: string) => board.start('reading', (call) => call('centres', path)),

    /** Tries `state.unread` again with other options; null gives it up. */
    async retryUnread(reading: ReadingSettings | null): Promise<void> {
      if (reading) await retry?.(reading);
      else giveUp();
    },
  };
}
