import { join } from 'node:path';
import { closeApps, launchApp, missingForApp } from '../support/app';
import { referencePath } from '../support/reference-data';
import { userOf } from '../support/window';
import { markdownTable, median } from './measuring';
import { LAST_RELEASE, releasedCli } from './released-build';

const LAUNCHES = 5;
/** Nobody picks a file faster than this. */
const CHOOSING_MILLISECONDS = 1_000;

/** From the dialog's answer to pbc.sav on screen, in a fresh window. The two builds take turns. */
export default async function openingBench() {
  if (missingForApp) return `Skipped: this benchmark needs ${missingForApp}.`;
  const checkouts = [undefined, join(releasedCli(LAST_RELEASE), '../../..')];
  const times = checkouts.map(() => []);
  try {
    for (let launch = 0; launch < 2 * LAUNCHES; launch++)
      times[launch % 2].push(await timeOpening(checkouts[launch % 2]));
  } finally {
    await closeApps();
  }
  const [today, released] = times.map(median);
  return markdownTable(
    ['Today, seconds', `${LAST_RELEASE}, seconds`, 'Ratio'],
    [[today, released, released / today].map((figure) => figure.toFixed(2))],
  );
}

async function timeOpening(checkout) {
  const app = await launchApp({ checkout });
  await userOf(app).sees('Wisconsin');
  await app.answerOpen(referencePath('wild/pbc.sav'));
  await app.page.waitForTimeout(CHOOSING_MILLISECONDS);
  // Timed in the page, since the test driver looks only at growing intervals.
  const milliseconds = await app.page.evaluate(async () => {
    const started = performance.now();
    void window.waggle.request('chooseFile');
    while (!document.querySelector('main')?.textContent.includes('pbc.sav ·'))
      await new Promise(requestAnimationFrame);
    return performance.now() - started;
  });
  await app.close();
  return milliseconds / 1_000;
}
