import { once } from 'node:events';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron } from 'playwright-core';
import { afterAll } from 'vitest';
import { ensureElectron } from '../../src-main/tooling/electron-runtime';
import {
  unmetNeed,
  electronEnvironment,
  sandboxArguments,
} from '../../src-main/tooling/host-system';
import { projectFolder } from '../../src-main/tooling/project-folder';
import { canShowWindows, openDisplay } from './display';
import { mockNativeDialogs } from './native-dialogs';
import { requestFromPage } from './page-request';
import { describeIf } from './requirements';

/** How long to wait for something that must happen. Only a failing test ever waits this long. */
const PATIENCE = 90_000;

const packagedApp = process.env.WAGGLE_PACKAGED_APP;

async function findRuntime() {
  if (!canShowWindows) return { needed: 'a display or Xvfb' };
  try {
    const executable = packagedApp ? resolve(packagedApp) : await ensureElectron();
    return { executable, needed: unmetNeed(executable) };
  } catch (error) {
    return { needed: `Electron (${error.message})` };
  }
}

const { executable, needed } = await findRuntime();
/** What this machine lacks to run the app, if anything. */
export const missingForApp = needed;

const running = new Set();
const folders = [];
let display;

/** A folder that is removed once the apps that may hold files in it have closed. */
export function folderForApp() {
  folders.push(realpathSync.native(mkdtempSync(join(tmpdir(), 'waggle-test-'))));
  return folders.at(-1);
}

/** Closes whatever was launched, with its display and folders. */
export async function closeApps() {
  for (const app of running) await app.close();
  display?.close();
  display = undefined;
  for (const folder of folders.splice(0)) {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** A suite that drives the real app. */
export const describeWithApp = (title, body) =>
  describeIf(!missingForApp, missingForApp, title, () => {
    afterAll(closeApps);
    return body();
  });

/** An app folder that has the first message box's answer ready before Waggle itself starts. */
function answeringAtStart(button) {
  const folder = folderForApp();
  const manifest = JSON.parse(readFileSync(join(projectFolder, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, main: 'main.cjs' }));
  const lines = [
    `(${mockNativeDialogs})(require('electron'));`,
    `globalThis.nativeDialogs.message.push(${JSON.stringify({ button })});`,
    `require(${JSON.stringify(join(projectFolder, manifest.main))});`,
  ];
  writeFileSync(join(folder, 'main.cjs'), lines.join('\n'));
  return folder;
}

/** The command that starts Waggle: the build in out/, or the app named by WAGGLE_PACKAGED_APP. */
export async function appCommand({ profile, args = [], env = {}, firstAnswer, checkout }) {
  display ??= await openDisplay();
  return {
    executablePath: executable,
    args: [
      ...sandboxArguments,
      `--user-data-dir=${profile}`,
      ...(packagedApp
        ? []
        : [firstAnswer ? answeringAtStart(firstAnswer) : (checkout ?? projectFolder)]),
      ...args,
    ],
    env: { ...electronEnvironment(), ...display.environment, ...env },
  };
}

/** Launches Waggle, on a fresh profile unless given one, with nothing mocked but native dialogs. */
export async function launchApp({ profile = folderForApp(), ...options } = {}) {
  const command = await appCommand({ profile, ...options });
  // Playwright would otherwise force the light scheme on the page.
  const electron = await _electron.launch({ ...command, colorScheme: null, timeout: PATIENCE });
  const exited = once(electron.process(), 'exit').then(() => running.delete(app));
  const queue = (kind, answer) =>
    electron.evaluate((_, next) => globalThis.nativeDialogs[next.kind].push(next.answer), {
      kind,
      answer,
    });

  const app = {
    electron,
    page: undefined,
    profile,
    /** Somewhere for the test's own files. */
    folder: folderForApp(),
    exited,

    answerOpen: (path) => queue('open', path),
    answerSave: (path) => queue('save', path),
    answerMessage: (button, { checked = false } = {}) => queue('message', { button, checked }),
    /** The options of every native dialog so far, each with its `kind`. */
    dialogs: () => electron.evaluate(() => globalThis.nativeDialogs.shown),

    request: (channel, payload) => requestFromPage(app.page, channel, payload),

    /** Follows the beginnings of labels, as in `clickMenu('File', 'Save Project')`. */
    clickMenu: (...labels) =>
      electron.evaluate(({ Menu }, path) => {
        let item: Partial<Electron.MenuItem> = { submenu: Menu.getApplicationMenu() };
        for (const start of path) {
          item = item.submenu.items.find(({ label }) => label.replace('&', '').startsWith(start));
          if (!item?.enabled) throw new Error(`No enabled menu item starts with "${start}".`);
        }
        item.click();
      }, labels),

    /** Sets the size of the page, in screen pixels. */
    resize: (width, height) =>
      electron.evaluate(
        ({ BrowserWindow }, size) =>
          BrowserWindow.fromId(1).setContentSize(size.width, size.height),
        { width, height },
      ),

    /** Quits as a user would, discarding unsaved work. */
    async close() {
      if (!running.has(app)) return;
      await electron.evaluate(mockNativeDialogs);
      await electron.close();
      await exited;
    },
  };
  running.add(app);

  // tsx, which runs the benchmarks, wraps named functions in a helper that the app lacks.
  await electron.evaluate(() => void (globalThis['__name'] = (named) => named));
  if (!options.firstAnswer) await electron.evaluate(mockNativeDialogs);
  electron.context().setDefaultTimeout(PATIENCE);
  app.page = await electron.firstWindow({ timeout: PATIENCE });
  await app.page.locator('main').waitFor();
  return app;
}
