import type { Problem, RequestOf } from '../../shared/ipc/channels';
import type { Progress } from '../../shared/core/monitor';
import type { CsvOptions, FileFormat } from '../../shared/report/export-formats';
import type { ReportOptions } from '../../shared/report/report-options';
import { isBackground, type WorkspaceState } from '../../shared/ipc/workspace-state';
import type { Project } from '../files/project/project';
import { JobBoard } from '../worker/job-board';
import type { InputOf } from '../worker/job-protocol';
import { WorkerClient } from '../worker/worker-client';
import { cohortActions } from './cohort-actions';
import { DocumentStore } from './document-store';
import { keptRuns } from './kept-runs';
import { openingActions, loadTables } from './opening';
import { rowPages } from './row-pages';
import { runActions } from './run-actions';
import { tableEdits } from './table-edits';

interface WorkspaceOptions {
  /** Holds the bundled worker and the compiled kernels. */
  buildFolder: string;
  version: string;
  onState(patch: Partial<WorkspaceState>): void;
  onProgress(progress: Progress): void;
  /** For a failure that no caller is waiting on. */
  onProblem(problem: Problem): void;
}

export type Workspace = ReturnType<typeof createWorkspace>;

/**
 * The open document and all that can be done with it. The work happens in a worker thread, so no
 * method blocks. Failures reject with `InputError` or `Cancelled`, and change nothing.
 */
export function createWorkspace(options: WorkspaceOptions) {
  const { buildFolder, version, onState, onProgress } = options;
  const store = new DocumentStore(onState);
  const worker = new WorkerClient(buildFolder, restoreTable);
  const board = new JobBoard({ buildFolder, worker, onChange: jobsChanged, onProgress });
  const edits = tableEdits(store, board);

  let restoring = false;

  function jobsChanged(): void {
    const job = board.shownKind;
    store.show({ job });
    if (!job || isBackground(job)) freeTables(false);
  }

  function freeTables(collect: boolean): void {
    worker.job('keepOnly', { recipes: store.recipesInUse, collect }).catch(() => undefined);
  }

  /** If restoring is what ends the worker, it is not tried again until the table is asked for. */
  async function restoreTable(): Promise<void> {
    const recipe = store.document?.project.recipe;
    if (!recipe || restoring) return;
    restoring = true;
    await worker.job('restore', recipe).catch(() => undefined);
    restoring = false;
  }

  /** The files that no export may replace. */
  function openPaths(): string[] {
    const { sourcePath, projectPath, addedPaths = [], assigned } = store.document ?? {};
    return [sourcePath, projectPath, addedPaths, assigned?.path].flatMap((path) => path ?? []);
  }

  return {
    get state(): WorkspaceState {
      return store.state;
    },

    get projectPath(): string | null {
      return store.document?.projectPath ?? null;
    },

    get sourcePath(): string | null {
      return store.document?.sourcePath ?? null;
    },

    get unsavedProject(): Project | null {
      return store.state.unsaved ? store.open.project : null;
    },

    /** The channels that name no file, which the window may therefore call as they are. */
    requests: {
      ...edits.requests,

      ...runActions(store, board, edits, options),
      ...cohortActions(store, board),

      ...keptRuns(store, board, edits, () => freeTables(true)),
      ...rowPages(store, worker),
    },

    ...openingActions(store, board, edits),
    /** Starting the worker and compiling its code take longer than reading a small file does. */
    async warmUp(example: string): Promise<void> {
      const [file] = await loadTables([example], (name, input) => worker.job(name, input));
      await worker.job('interpret', { file, reading: {}, columns: [] });
    },

    openPaths,

    async saveProject(path: string): Promise<void> {
      await board.start('saving', async (call) => {
        await edits.applied();
        const { project, projectPath } = store.open;
        const protect = openPaths().filter((other) => other !== projectPath);
        await call('save', { path, protect, project, version });
        const isStillOpen = store.open.project.recipe.file === project.recipe.file;
        if (isStillOpen) store.change({ projectPath: path, saved: project });
      });
    },

    /** In a thread of its own, so that it neither waits for a job nor shows as one. */
    async writeRecoveryCopy(input: InputOf<'writeRecoveryCopy'>): Promise<void> {
      const writer = new WorkerClient(buildFolder);
      await writer.job('writeRecoveryCopy', input).finally(() => writer.close());
    },

    async exportResult(
      path: string,
      { format, ...options }: ReportOptions & CsvOptions & { format: FileFormat },
    ) {
      const input = { format, options, path, protect: openPaths(), ...store.described };
      await board.start('exporting', (call) => call('exportResult', input));
    },

    async reportHtml(options: ReportOptions): Promise<string> {
      const input = { ...store.described, options };
      return board.start('exporting', (call) => call('report', input));
    },

    async exportAssignment(path: string, request: RequestOf<'exportAssignment'>): Promise<void> {
      const { assigned, shown: kept } = store;
      const input = { ...request, path, protect: openPaths(), kept, assigned };
      await board.start('exporting', (call) => call('exportAssignment', input));
    },

    /** Lets a save finish, cancels all else, and ends the worker. */
    async close(): Promise<void> {
      edits.abandonWaiting();
      await board.drain();
      await worker.close();
    },
  };
}
