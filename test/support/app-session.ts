import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { DEFAULT_METHOD } from '../../shared/settings/defaults';
import { Random } from '../../shared/maths/random';
import { END_TO_END } from '../../vitest.config';

/** Text that occurs in the sample table's cells and nowhere in Waggle. */
export const SECRET = 'Zebulon';
export const SAMPLE_ROWS = 90;

/** A synthetic table of three plain groups, with gaps. */
export function writeSampleTable(folder, name = 'clinic.csv', rows = SAMPLE_ROWS) {
  const random = new Random(7);
  const lines = Array.from({ length: rows }, (_, row) => {
    const group = row % 3;
    const measure = (step) =>
      random.next() < 0.05 ? '' : (50 + step * group + 4 * random.next()).toFixed(1);
    const ward = `${SECRET} ${'ABC'[group]}`;
    return [`${SECRET}-${row}`, ward, measure(15), measure(30), measure(-12)].join(',');
  });
  const path = join(folder, name);
  writeFileSync(path, ['patient_id,ward,age,pressure,albumin', ...lines].join('\n'));
  return path;
}

/** Waits until the main process's state matches. Unlike `expect.poll`, it works in hooks too. */
export const waitForState = (app, expected) =>
  vi.waitFor(
    async () => expect(await app.request('getState')).toMatchObject(expected),
    END_TO_END.expect.poll,
  );

/** Runs `action` on the main window inside the main process. */
export async function onWindow(app, action, argument) {
  const window = await app.electron.evaluateHandle(({ BrowserWindow }) => BrowserWindow.fromId(1));
  return window.evaluate(action, argument);
}

export async function openFile(app, path) {
  await app.answerOpen(path);
  return app.request('chooseFile');
}

export async function findClusters(app, method = {}) {
  await app.request('setMethod', { ...DEFAULT_METHOD, kMin: 3, kMax: 3, ...method });
  await app.request('run');
  await waitForState(app, { job: null, current: expect.anything() });
}

export async function clusterSample(app, method = {}) {
  const path = writeSampleTable(app.folder);
  await openFile(app, path);
  await findClusters(app, method);
  return path;
}

/** Starts a search that lasts until it is stopped. `outcome` settles with its reply. */
export async function startEndlessRun(app, method = {}) {
  const colony = { search: 'paper', bees: 1_000, passes: 1_000, iterations: 1_000_000 };
  await app.request('setMethod', { ...DEFAULT_METHOD, kMin: 5, kMax: 5, ...colony, ...method });
  const outcome = app.request('run').catch((problem) => problem);
  await waitForState(app, { job: 'clustering' });
  return { outcome };
}

export async function saveTo(app, name, channel, payload) {
  const path = join(app.folder, name);
  await app.answerSave(path);
  expect(await app.request(channel, payload)).toBe(name);
  return path;
}

export const saveProject = (app, name) => saveTo(app, name, 'saveProject', { saveAs: true });

export const exportResult = (app, format, includeRecords = false) =>
  saveTo(app, `result.${format}`, 'exportResult', { format, includeRecords });

export async function messageBoxes(app) {
  return (await app.dialogs()).filter(({ kind }) => kind === 'message').map((box) => box.message);
}
