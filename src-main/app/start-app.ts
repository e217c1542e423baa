import { join, basename, dirname } from 'node:path';
import { app, protocol, safeStorage, Menu, nativeTheme, type BrowserWindow } from 'electron';
import { readFile } from 'node:fs/promises';
import { createParts, type AppParts } from './app-parts';
import { documentActions, type DocumentActions } from './files/document-actions';
import { workRecovery } from './files/work-recovery';
import { SCHEME, serveWindow, WINDOW_URL } from './hardening/app-protocol';
import { serveWindowRequests } from './ipc-bridge';
import { LOCATIONS } from './locations';
import { isSelfCheckLaunch, selfCheckAndExit, selfCheckFromMenu } from './self-check/self-check';
import { recoverRenderer } from './window/messenger';
import type { Handlers } from './answer-request';
import { exportActions } from './files/export-actions';
import { menuState, menuTemplate, type MenuActions } from './menu-template';
import { changeZoom } from './window/main-window';

/** Not in Windows' roaming profile, which a hospital's network copies to its servers. */
function recoveryFolder(): string {
  const isRoaming = process.platform === 'win32' && !app.commandLine.hasSwitch('user-data-dir');
  const local = isRoaming && process.env.LOCALAPPDATA;
  return join(local ? join(local, app.name) : app.getPath('userData'), 'Recovery');
}

/** Joins the parts and opens the window. Gives what to do when Waggle is launched again. */
export function startApp(): (path: string | null) => void {
  const parts = createParts(() => {
    refreshMenu();
    if (!workspace.state.unsaved) void recovery.update();
  });
  const { window, workspace, messenger, dialogs } = parts;
  // Whatever goes wrong here is reported when the user opens a file.
  workspace.warmUp(parts.examples[0].path).catch(() => undefined);
  const documents = documentActions(parts);
  serveWindowRequests(window.webContents, createHandlers(parts, documents));

  const refreshMenu = applicationMenu(parts, documents);
  refreshMenu();

  const recovery = workRecovery(parts, {
    folder: recoveryFolder(),
    release: parts.release,
    keychain: safeStorage,
  });

  recoverRenderer(window, messenger, dialogs);
  guardClosing(window, documents.isWorkAtRisk, async () => {
    // A computer that is shutting down does not wait long for an answer.
    void recovery.update();
    if (!(await messenger.attempt(documents.mayLeaveDocument()))) return false;
    // Electron quits as soon as the window has closed, so the copy is erased first.
    window.hide();
    await messenger.attempt(recovery.finish());
    return true;
  });
  // With one window and one document there is nothing left to do, on macOS either.
  window.on('closed', async () => {
    await workspace.close();
    app.quit();
  });

  protocol.handle(SCHEME, serveWindow(LOCATIONS.renderer));
  void messenger.attempt(window.loadURL(WINDOW_URL));
  if (isSelfCheckLaunch()) {
    void selfCheckAndExit(parts);
    return () => undefined;
  }
  const recovered = messenger.attempt(messenger.firstAnswer.then(recovery.start));
  void recovered.then((carryOn) => carryOn || window.isDestroyed() || window.close());

  return async (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path && (await recovered)) void messenger.attempt(documents.openPath(path));
  };
}

/** Holds the window open until `mayClose` agrees. Quitting closes the window, so it waits too. */
function guardClosing(
  window: BrowserWindow,
  isWorkAtRisk: () => boolean,
  mayClose: () => Promise<boolean>,
): void {
  let asking = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    if (await mayClose()) window.destroy();
    asking = false;
  });
  // A restart or log-off on Windows closes no window. It asks this, and wants an answer at once.
  window.on('query-session-end', (event) => {
    if (!isWorkAtRisk()) return;
    event.preventDefault();
    setImmediate(() => window.isDestroyed() || window.close());
  });
}

/** What each channel does. The type makes leaving one out an error. */
function createHandlers(parts: AppParts, documents: DocumentActions): Handlers {
  const { workspace, messenger, recentFiles, examples } = parts;
  return {
    getState() {
      messenger.pageIsListening();
      return workspace.state;
    },
    getAbout: async () => ({
      version: parts.release,
      licences: JSON.parse(await readFile(LOCATIONS.licences, 'utf8')),
    }),
    listExamples: () =>
      examples.map(({ id, title, description, credit }) => ({ id, title, description, credit })),
    listRecent: () =>
      recentFiles.paths.map((path) => ({ name: basename(path), folder: dirname(path) })),

    ...documents,
    openDropped: documents.openPath,

    ...workspace.requests,
    ...exportActions(parts),
  };
}

/** Gives a function that brings the menu up to date. */
function applicationMenu(parts: AppParts, documents: DocumentActions): () => void {
  const { window, workspace, messenger, preferences, recentFiles, examples } = parts;
  const selfCheck = selfCheckFromMenu(parts);
  const actions: MenuActions = {
    command: (command) => messenger.send('command', command),
    chooseFile: () => messenger.attempt(documents.chooseFile()),
    openRecent: (position) => messenger.attempt(documents.openRecent(position)),
    clearRecent: () => recentFiles.clear(),
    openExample: (id) => messenger.attempt(documents.openExample(id)),
    saveProject: (saveAs) => messenger.attempt(documents.saveProject({ saveAs })),
    cancel: () => messenger.attempt(workspace.requests.cancel()),
    stopAndKeepBest: () => messenger.attempt(workspace.requests.stopAndKeepBest()),
    checkInstallation: () => messenger.attempt(selfCheck()),
    zoom: (change) => changeZoom(window, preferences, change),
    setTheme(theme) {
      nativeTheme.themeSource = theme;
      preferences.update({ theme });
    },
  };

  let shown = '';
  return () => {
    const state = menuState(workspace.state, preferences.values);
    // Replacing the menu closes it under the user's pointer.
    if (JSON.stringify(state) === shown) return;
    shown = JSON.stringify(state);
    const system = { platform: process.platform, isPackaged: app.isPackaged };
    const template = menuTemplate({ ...system, examples, state, actions });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };
}
