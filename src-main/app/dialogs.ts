import type { BrowserWindow, Dialog, FileFilter, MessageBoxOptions } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { WRITTEN_TYPES, type WrittenType } from './files/file-types';

const PROJECT_HOLDS_DATA =
  'A project holds a full copy of your table, IDs included, and is not encrypted. ' +
  'Store and share it as carefully as the original file.';

/** Every question that Waggle puts in a native dialog. A path is null if the user backed out. */
export class Dialogs {
  constructor(
    private readonly native: Dialog,
    private readonly window: BrowserWindow,
    private readonly installFolder = dirname(process.execPath),
  ) {}

  async chooseFile(title: string, folder: string, filters: FileFilter[]): Promise<string | null> {
    return (await this.chooseFiles(title, folder, filters, false))[0] ?? null;
  }

  async chooseFiles(title: string, folder: string, filters: FileFilter[], several = true) {
    const { canceled, filePaths } = await this.native.showOpenDialog(this.window, {
      title,
      message: title,
      defaultPath: folder,
      filters,
      properties: ['openFile', 'dontAddToRecent', ...(several ? ['multiSelections' as const] : [])],
    });
    return canceled ? [] : filePaths;
  }

  async chooseTarget(title: string, suggestion: string, type: WrittenType): Promise<string | null> {
    const { canceled, filePath } = await this.native.showSaveDialog(this.window, {
      title,
      // macOS shows a message where the others show a title.
      message: title,
      defaultPath: suggestion,
      filters: [{ name: WRITTEN_TYPES[type], extensions: [type] }],
      properties: ['createDirectory', 'showOverwriteConfirmation', 'dontAddToRecent'],
    });
    if (canceled) return null;
    const isInstallFolder = filePath
      .toLowerCase()
      .startsWith(this.installFolder.toLowerCase() + sep);
    if (isInstallFolder && (await this.confirmChoosingAgain()))
      return this.chooseTarget(title, suggestion, type);
    if (extname(filePath).toLowerCase() === `.${type}`) return filePath;
    // The dialog asked about replacing the name as typed, not this one.
    const path = `${filePath}.${type}`;
    return !existsSync(path) || (await this.confirmReplacing(path)) ? path : null;
  }

  async askAboutUnsavedWork(name: string): Promise<'save' | 'discard' | 'cancel'> {
    const { response } = await this.ask({
      message: `Save your work on "${name}" as a project?`,
      detail:
        'A project holds your data, column choices and results. Changes that you do not save will be lost.',
      buttons: ['Save', "Don't Save", 'Cancel'],
    });
    return (['save', 'discard', 'cancel'] as const)[response];
  }

  /** Escape recovers too, since that alone can be taken back. */
  offerRecovery(name: string, keptAt: number, isOtherRelease: boolean): Promise<boolean> {
    const time = new Date(keptAt).toLocaleString('en-GB', {
      dateStyle: 'long',
      timeStyle: 'short',
    });
    const caution = ' Another release of Waggle kept them, so run again before you rely on them.';
    return this.confirm({
      type: 'question',
      message: `Recover your unsaved work on "${name}"?`,
      detail:
        `Waggle was closed before you could save. It kept your table, choices and results as they were on ${time}.` +
        (isOtherRelease ? caution : ''),
      buttons: ['Recover', 'Discard'],
      cancelId: 0,
    });
  }

  async askAfterFailedRecovery(cause: string, needsTable: boolean) {
    const remedy = ' Your work is locked with the table as it was opened: any exact copy will do.';
    const { response } = await this.ask({
      message: 'Your unsaved work could not be recovered',
      detail: `${cause}${needsTable ? remedy : ''} If you close Waggle, it asks again at the next start.`,
      buttons: [needsTable ? 'Find the Table…' : 'Try Again', 'Discard', 'Close Waggle'],
    });
    return (['retry', 'discard', 'close'] as const)[response];
  }

  async warnThatProjectHoldsData(): Promise<{ proceed: boolean; warnAgain: boolean }> {
    const { response, checkboxChecked } = await this.ask({
      type: 'info',
      message: 'A project file contains your data',
      detail: PROJECT_HOLDS_DATA,
      checkboxLabel: 'Do not remind me again',
      buttons: ['Continue', 'Cancel'],
    });
    return { proceed: response === 0, warnAgain: !checkboxChecked };
  }

  confirmAbandoningRun(): Promise<boolean> {
    return this.confirm({
      message: 'Waggle is still finding clusters',
      detail: 'If you continue, this run will be cancelled.',
      buttons: ['Continue', 'Keep Running'],
    });
  }

  confirmReloadAfterCrashes(): Promise<boolean> {
    return this.confirm({
      message: 'The window keeps stopping',
      detail: 'Your work is intact. If you close Waggle, you can save it first.',
      buttons: ['Try Again', 'Close Waggle'],
    });
  }

  confirmReloadOfFrozenWindow(signal: AbortSignal): Promise<boolean> {
    return this.confirm({
      message: 'The window is not responding',
      detail: 'Reopening it keeps your table, settings and results.',
      buttons: ['Reopen', 'Wait'],
      signal,
    });
  }

  /** Stays until `work` has ended, or the user dismisses it. */
  async showWhile(work: Promise<unknown>, words: { message: string; detail: string }) {
    const ended = new AbortController();
    const end = () => ended.abort();
    work.then(end, end);
    await this.ask({ ...words, type: 'info', buttons: ['Hide'], signal: ended.signal });
  }

  async showCheck(check: { passed: boolean; headline: string; details: string }): Promise<void> {
    const type = check.passed ? 'info' : 'error';
    await this.ask({ type, message: check.headline, detail: check.details, buttons: ['OK'] });
  }

  private confirmChoosingAgain(): Promise<boolean> {
    return this.confirm({
      message: 'Waggle is installed in that folder',
      detail: 'Updating or removing Waggle deletes the folder, and every file that you save in it.',
      buttons: ['Choose Another Folder', 'Save There Anyway'],
      cancelId: 0,
    });
  }

  private confirmReplacing(path: string): Promise<boolean> {
    return this.confirm({
      message: `"${basename(path)}" already exists. Replace it?`,
      buttons: ['Replace', 'Cancel'],
      defaultId: 1,
    });
  }

  private async confirm(options: MessageBoxOptions & { buttons: string[] }): Promise<boolean> {
    return (await this.ask(options)).response === 0;
  }

  /** The first button is the default, and Escape means the last. */
  private async ask(options: MessageBoxOptions & { buttons: string[] }) {
    const answer = await this.native.showMessageBox(this.window, {
      type: 'warning',
      title: 'Waggle',
      defaultId: 0,
      cancelId: options.buttons.length - 1,
      noLink: true,
      ...options,
    });
    // On Linux, closing the window in the turn in which its dialog answers crashes Electron.
    await nextTurn();
    return answer;
  }
}
