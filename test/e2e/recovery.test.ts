import { afterEach, beforeEach, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import {
  clusterSample,
  waitForState,
  exportResult,
  findClusters,
  messageBoxes,
  onWindow,
  startEndlessRun,
} from '../support/app-session';

describeWithApp('recovery', () => {
  let app;

  // Playwright gives a page up once it has crashed, so the main process asks the new one.
  const inPage = (code) =>
    onWindow(app, (window, script) => window.webContents.executeJavaScript(script), code);
  const stateInPage = async () => (await inPage("window.waggle.request('getState')")).value;

  const crashRenderer = () =>
    onWindow(app, async ({ webContents }) => {
      const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', resolve));
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      await reloaded;
    });

  beforeEach(async () => {
    app = await launchApp();
    await clusterSample(app);
  });
  afterEach(() => app.close());

  it('reopens a crashed window on the same unsaved work, and says so', async () => {
    await app.request('renameCluster', { cluster: 1, name: 'Frail' });
    const before = await app.request('getState');
    await crashRenderer();
    await expect.poll(() => inPage('document.body.innerText')).toContain('was reopened');
    expect(await stateInPage()).toEqual(before);
    expect(before.unsaved).toBe(true);
  });

  it('keeps a run going through a crash of the window', async () => {
    await startEndlessRun(app);
    await crashRenderer();
    expect((await stateInPage()).job).toBe('clustering');
    await app.clickMenu('Cluster', 'Stop and Keep Best');
    await expect.poll(stateInPage).toMatchObject({ job: null, runs: { length: 2 } });
  });

  it('asks before reopening a window that keeps crashing', async () => {
    await crashRenderer();
    await crashRenderer();
    expect(await messageBoxes(app)).toEqual([]);
    await app.answerMessage('Try Again');
    await crashRenderer();
    expect(await messageBoxes(app)).toEqual(['The window keeps stopping']);
  });

  it('keeps the table, settings and results when the worker dies in mid-run', async () => {
    await app.electron.evaluate(() => {
      const { prototype } = process.getBuiltinModule('node:worker_threads').Worker;
      const { postMessage } = prototype;
      prototype.postMessage = function (...message) {
        if (message[0].name === 'cluster') globalThis.lastWorker = this;
        postMessage.apply(this, message);
      };
    });
    const { outcome } = await startEndlessRun(app);
    const { table, settings, current } = await app.request('getState');
    await app.electron.evaluate(() => globalThis.lastWorker.terminate());

    const problem = await outcome;
    expect(problem.code).toBe('worker-crashed');
    expect(problem.message).not.toMatch(/\bat .*:\d+/);
    await waitForState(app, { table, settings, current, job: null });
    await exportResult(app, 'csv');
    await findClusters(app);
    expect((await app.request('getState')).runs).toHaveLength(2);
  });
});
