import { join } from 'node:path';
import { app, protocol, safeStorage, type BrowserWindow } from 'electron';
import { COMMIT, releaseName } from '../../shared/core/release';
import { createParts } from './app-parts';
import { applicationMenu } from './application-menu';
import { documentActions } from './files/document-actions';
import { workRecovery } from './files/work-recovery';
import { createHandlers } from './handlers';
import { SCHEME, serveWindow, WINDOW_URL } from './hardening/app-protocol';
import { serveRequests } from './ipc-bridge';
import { LOCATIONS } from './locations';
import { isSelfCheckLaunch, selfCheckAndExit } from './self-check/self-check';
import { recoverRenderer } from './window/renderer-recovery';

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
  workspace.startWorker();
  const documents = documentActions(parts);
  serveRequests(window.webContents, createHandlers(parts, documents));

  const refreshMenu = applicationMenu(parts, documents);
  refreshMenu();

  const recovery = workRecovery(parts, {
    folder: recoveryFolder(),
    release: releaseName({ version: app.getVersion(), commit: COMMIT }),
    keychain: safeStorage,
  });

  recoverRenderer(window, messenger, dialogs);
  guardClosing(window, {
    isWorkAtRisk: documents.isWorkAtRisk,
    async mayClose() {
      // A computer that is shutting down does not wait long for an answer.
      void recovery.update();
      if (!(await messenger.attempt(documents.mayLeaveDocument()))) return false;
      // Electron quits as soon as the window has closed, so the copy is erased first.
      window.hide();
      await messenger.attempt(recovery.finish());
      return true;
    },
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

interface Guard {
  /** Whether closing at this moment would lose anything. */
  isWorkAtRisk(): boolean;
  mayClose(): Promise<boolean>;
}

/** Holds the window open until `mayClose` agrees. Quitting closes the window, so it waits too. */
function guardClosing(window: BrowserWindow, { isWorkAtRisk, mayClose }: Guard): void {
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
