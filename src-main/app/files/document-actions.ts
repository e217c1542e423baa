import { access } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import type { AppParts } from '../app-parts';
import type { BundledExample } from '../locations';
import { DOCUMENT_FILTERS, TABLE_FILTERS } from './file-types';

export type DocumentActions = ReturnType<typeof documentActions>;

/** Opening and saving, for the page and the menu alike. False or null: the user backed out. */
export function documentActions(parts: AppParts) {
  const { workspace, dialogs, preferences, recentFiles, suggestions, writes, examples } = parts;

  async function chooseProjectPath(): Promise<string | null> {
    if (preferences.values.warnThatProjectsHoldData) {
      const { proceed, warnAgain } = await dialogs.warnThatProjectHoldsData();
      if (!proceed) return null;
      preferences.update({ warnThatProjectsHoldData: warnAgain });
    }
    const title = 'Save project (it will contain your data)';
    return dialogs.chooseTarget(title, suggestions.file('', 'waggle'), 'waggle');
  }

  async function saveProject({ saveAs }: { saveAs: boolean }): Promise<string | null> {
    if (!workspace.state.file) throw new InputError('no-table', 'Open a table first.');
    const path = (saveAs ? null : workspace.projectPath) ?? (await chooseProjectPath());
    if (!path) return null;
    await writes.track(workspace.saveProject(path));
    recentFiles.add(path);
    return basename(path);
  }

  /** True once nothing would be lost by closing or replacing the document. */
  async function mayLeaveDocument(): Promise<boolean> {
    await writes.finished();
    if (workspace.state.job === 'clustering' && !(await dialogs.confirmAbandoningRun()))
      return false;
    const { unsaved, projectName, file } = workspace.state;
    if (!unsaved || !file) return true;
    const choice = await dialogs.askAboutUnsavedWork(projectName ?? file.name);
    if (choice !== 'save') return choice === 'discard';
    return (await saveProject({ saveAs: false })) !== null;
  }

  async function replaceDocument(path: string, example?: BundledExample): Promise<boolean> {
    if (!(await mayLeaveDocument())) return false;
    await workspace.openPath(path, example?.columns, example?.steps);
    return true;
  }

  async function openPath(path: string): Promise<boolean> {
    const opened = await replaceDocument(path);
    if (opened) recentFiles.add(path);
    return opened;
  }

  const chooseTables = (title: string) =>
    dialogs.chooseFiles(title, suggestions.folder(), TABLE_FILTERS);

  return {
    saveProject,
    mayLeaveDocument,
    openPath,
    chooseSources: async () =>
      workspace.addSources(await chooseTables('Choose one or more further files')),

    isWorkAtRisk(): boolean {
      const { unsaved, job } = workspace.state;
      return unsaved || job === 'clustering' || writes.areUnderWay;
    },

    async chooseFile(): Promise<boolean> {
      const title = 'Open a table or a project';
      const path = await dialogs.chooseFile(title, suggestions.folder(), DOCUMENT_FILTERS);
      return path !== null && openPath(path);
    },

    async openExample(id: string): Promise<boolean> {
      const example = examples.find((candidate) => candidate.id === id);
      if (!example) throw new InputError('unknown-example', 'There is no such example.');
      return replaceDocument(example.path, example);
    },

    async openRecent(position: number): Promise<boolean> {
      const path = recentFiles.paths.at(position);
      if (!path) throw new InputError('unknown-recent-file', 'That file is no longer on the list.');
      await access(path).catch(() => {
        recentFiles.remove(path);
        throw new InputError(
          'file-not-found',
          `"${basename(path)}" has been moved or deleted, or is on a drive that is not connected.`,
        );
      });
      return openPath(path);
    },

    async retryUnread(reading: ReadingSettings | null): Promise<void> {
      const before = workspace.sourcePath;
      await workspace.retryUnread(reading);
      const opened = workspace.sourcePath;
      if (opened && opened !== before) recentFiles.add(opened);
    },

    async chooseCentres() {
      const title = 'Choose a table of published centres';
      const path = await dialogs.chooseFile(title, suggestions.folder(), TABLE_FILTERS);
      return path === null ? null : workspace.readCentres(path);
    },

    async repeatOnFiles(): Promise<string[] | null> {
      const paths = await chooseTables('Choose all the files of the newer export together');
      if (paths.length === 0 || !(await mayLeaveDocument())) return null;
      return workspace.repeatOnPaths(paths);
    },

    async assignFile(): Promise<boolean> {
      const paths = await chooseTables('Choose the new rows to assign, with any files to merge');
      if (paths.length > 0) await workspace.assignPath(...paths);
      return paths.length > 0;
    },
  };
}
