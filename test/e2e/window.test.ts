import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import manifest from '../../package.json';
import { describeWithApp, launchApp } from '../support/app';
import {
  waitForState,
  onWindow,
  openFile,
  saveTo,
  startEndlessRun,
  writeSampleTable,
} from '../support/app-session';

describeWithApp('the window and its menus', () => {
  let app;
  const zoom = () => onWindow(app, (window) => window.webContents.getZoomFactor());
  const size = () => onWindow(app, (window) => window.getSize());
  const isDark = () => app.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);

  // Unlike Playwright's key presses, these go on to the menu when the page leaves them alone.
  const pressControl = (keyCode) =>
    onWindow(
      app,
      ({ webContents }, key) =>
        webContents.sendInputEvent({ type: 'keyDown', keyCode: key, modifiers: ['control'] }),
      keyCode,
    );

  beforeAll(async () => {
    app = await launchApp();
  });

  it('remembers its size, zoom and appearance', async () => {
    await onWindow(app, (window) => window.setSize(900, 620));
    await expect.poll(size).toEqual([900, 620]);
    await app.clickMenu('View', 'Zoom In');
    await app.clickMenu('View', 'Zoom In');
    await app.clickMenu('View', 'Appearance', 'Dark');
    await app.close();

    app = await launchApp({ profile: app.profile });
    await expect.poll(size).toEqual([900, 620]);
    await expect.poll(zoom).toBeCloseTo(1.25);
    await expect.poll(isDark).toBe(true);
    await app.clickMenu('View', 'Actual Size');
    await expect.poll(zoom).toBeCloseTo(1);
  });

  it('enables a menu item once it has something to act on', async () => {
    await expect(app.clickMenu('File', 'Save Project')).rejects.toThrow('No enabled menu item');
    await openFile(app, writeSampleTable(app.folder));
    await app.clickMenu('File', 'Save Project');
    await expect.poll(async () => (await app.dialogs()).at(-1).kind).toBe('save');
    await expect(app.clickMenu('File', 'Export')).rejects.toThrow('No enabled menu item');
  });

  it('undoes and redoes a column tag from the Edit menu', async () => {
    const columns = [{ name: 'age', role: 'ignore' }];
    await app.request('setChoices', { columns });
    await app.clickMenu('Edit', 'Undo');
    await waitForState(app, { settings: { columns: [] }, job: null });
    await app.clickMenu('Edit', 'Redo');
    await waitForState(app, { settings: { columns }, job: null });
    expect(await app.request('getState')).toMatchObject({ canUndo: true, canRedo: false });
  });

  // On macOS the system handles shortcuts before any window sees the keys.
  it.skipIf(process.platform === 'darwin')('follows keyboard shortcuts', async () => {
    await pressControl('3');
    await app.page.locator('[aria-current=step]', { hasText: 'Cluster' }).waitFor();
    await pressControl('-');
    await expect.poll(zoom).toBeCloseTo(0.9);
  });

  it('shows a run in the taskbar until it is cancelled from the menu', async () => {
    await onWindow(app, (window) => {
      const show = window.setProgressBar.bind(window);
      globalThis.shownProgress = [];
      window.setProgressBar = (fraction) =>
        show(fraction, void globalThis.shownProgress.push(fraction));
    });
    const lastShown = () => app.electron.evaluate(() => globalThis.shownProgress.at(-1));
    const { outcome } = await startEndlessRun(app);
    await expect.poll(lastShown).toSatisfy((fraction) => fraction >= 0 && fraction < 1);
    await app.clickMenu('Cluster', 'Cancel');
    expect((await outcome).code).toBe('cancelled');
    await expect.poll(lastShown).toBe(-1);
  });

  it('saves an image under a name that cannot choose a folder', async () => {
    const icon = readFileSync('assets/icons/icon.png');
    const path = await saveTo(app, 'chart.png', 'saveImage', {
      title: '../mg/dl: <b>',
      png: new Uint8Array(icon),
    });
    expect(readFileSync(path).equals(icon)).toBe(true);
    const { defaultPath } = (await app.dialogs()).at(-1);
    expect(defaultPath).toBe(join(app.folder, 'clinic .. mg dl b.png'));
    await expect(
      app.request('saveImage', { title: 'text', png: new Uint8Array([1, 2, 3]) }),
    ).rejects.toThrow('could not be turned into an image');
  });

  it('credits the libraries that it ships, and no build tool', async () => {
    const { version, licences } = await app.request('getAbout');
    expect(version.split(' ')[0]).toBe(manifest.version);
    const names = licences.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['electron', 'svelte', 'chart.js', 'csv-parse']));
    expect(names).not.toContain('vitest');
    expect(new Set(names).size).toBe(names.length);
    for (const { name, text } of licences) expect(text, name).toMatch(/copyright/i);
  });
});
