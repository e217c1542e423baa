import { join } from 'node:path';
import { closeApps, launchApp, missingForApp } from '../support/app';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { userOf } from '../support/window';
import { markdownTable } from './measuring';
import { peakMegabytes, scrollThrough, timeToCancel, watch } from './window-probes';

const whole = (value) => Math.round(value).toLocaleString('en-GB');

const HEADER = [
  'Work',
  'Result',
  'Frame gap, 95th percentile',
  'Longest frame gap',
  'Longest main-process stall',
];

const SCROLLS = [
  ['wheel, 120 px a frame', { down: 120 }],
  ['dragging the bar from top to bottom', { down: 'all' }],
];

/** Opens a synthetic table in an app of its own, so that the peak memory is this table's. */
async function withTable(shape, measure) {
  const app = await launchApp();
  app.page.setDefaultTimeout(30 * 60_000);
  const path = join(app.folder, 'synthetic.csv');
  writeSyntheticCsv(path, shape);
  await measure(app, userOf(app), path);
  await app.close();
}

/** The real window, on synthetic tables of mixed columns with 10% of the cells missing. */
export default async function benchmarkWindow() {
  if (missingForApp) return `Skipped: this benchmark needs ${missingForApp}.`;
  const lines = [];
  async function record(app, title, work) {
    const { outcome, seconds, frames, stall } = await watch(app, work);
    const gaps = [frames[Math.floor(0.95 * frames.length)], frames.at(-1), stall];
    const cells = [
      title,
      outcome ?? `${seconds.toFixed(1)} s`,
      ...gaps.map((gap) => `${whole(gap)} ms`),
    ];
    lines.push(cells);
  }
  const recordMemory = async (app) =>
    lines.push([
      'Peak memory so far, all processes',
      `${whole(await peakMegabytes(app))} MB`,
      '',
      '',
      '',
    ]);
  const scrolling = (target, motion) => async () =>
    `${whole(await scrollThrough(target, motion))} frames a second`;

  async function cancelling(app, user, delays) {
    const times = [];
    for (const delay of delays) {
      await user.pressRun();
      times.push(await timeToCancel(app.page, delay));
    }
    return `slowest of ${times.length}: ${whole(Math.max(...times))} ms`;
  }

  try {
    await withTable({ rows: 1_000_000 }, async (app, user, path) => {
      await record(app, 'Open 1,000,000 x 20', () => user.open(path));
      for (const [how, motion] of SCROLLS) {
        await record(app, `Scroll its preview, ${how}`, scrolling(user.preview, motion));
      }
      await user.goTo('Cluster');
      await user.setK(5);
      await record(app, 'Cluster it, K = 5, up to the results on screen', user.run);
      await recordMemory(app);
      await user.goTo('Cluster');
      await app.page.getByRole('radio', { name: 'Find K for me' }).check();
      await record(app, 'Cancel a run on it', () =>
        cancelling(app, user, [100, 400, 1_000, 2_000, 4_000]),
      );
      await record(app, 'Cluster it, K = 1 to 8', user.run);
      await record(
        app,
        'Cancel what fills in behind',
        async () => `${whole(await timeToCancel(app.page, 0))} ms`,
      );
      await recordMemory(app);
    });

    await withTable({ rows: 2_000, columns: 1_000 }, async (app, user, path) => {
      await user.open(path);
      await record(
        app,
        'Scroll a preview of 1,000 columns sideways',
        scrolling(user.preview, { right: 120 }),
      );
      await user.goTo('Columns');
      const list = app.page.getByRole('table', { name: 'Columns' }).locator('..');
      for (const [how, motion] of SCROLLS) {
        await record(app, `Scroll its Columns step, ${how}`, scrolling(list, motion));
      }
      await user.goTo('Cluster');
      await user.chooseEndlessSearch();
      await record(app, 'Cancel the published search on it', () =>
        cancelling(app, user, [100, 1_000, 4_000]),
      );
    });
  } finally {
    await closeApps();
  }
  return markdownTable(HEADER, lines);
}
