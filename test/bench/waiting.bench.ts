import { closeApps, launchApp, missingForApp } from '../support/app';
import { referencePath } from '../support/reference-data';
import { userOf } from '../support/window';
import { markdownTable, median } from './measuring';

const LAUNCHES = 5;

/** What a user waits for in a study of pbc with the default method, each time on a fresh profile. */
export default async function waitingBench() {
  if (missingForApp) return `Skipped: this benchmark needs ${missingForApp}.`;
  const studies = [];
  try {
    while (studies.length < LAUNCHES) studies.push(await timeStudy());
  } finally {
    await closeApps();
  }
  const lines = Object.keys(studies[0]).map((wait) => [
    wait,
    (median(studies.map((study) => study[wait])) / 1_000).toFixed(2),
  ]);
  return markdownTable(['Wait', 'Seconds'], lines);
}

async function timeStudy() {
  const app = await launchApp();
  const user = userOf(app);
  await user.sees('Wisconsin');
  // From the creation of the process, so that the test driver's own start does not count.
  const launch = await app.electron.evaluate(() => Date.now() - process.getCreationTime());
  const opening = performance.now();
  await user.open(referencePath('wild/pbc.sav'));
  const opened = performance.now() - opening;
  await app.request('setChoices', {
    reading: { missing: ['-9'] },
    columns: ['TIME', 'STATUS', 'TRT'].map((name) => ({ name, role: 'describe' })),
  });
  await user.goTo('Cluster');
  await app.request('confirmStudy');
  const [clusters, evidence, robustness] = await user.button('Run').evaluate(async (run) => {
    const started = performance.now();
    const times = [];
    run.click();
    for (const awaited of [/./, /^(?![^]*not yet tested)/, /reruns/]) {
      while (!awaited.test(document.querySelector('[aria-label=Verdict]')?.textContent ?? ''))
        await new Promise(requestAnimationFrame);
      times.push(performance.now() - started);
    }
    return times;
  });
  await app.close();
  return {
    'Launch to a usable window': launch,
    'Open to the table on screen': opened,
    'Run to the clusters on screen': clusters,
    'Run to the verdict of the test for groups': evidence,
    'Run to the grade of robustness': robustness,
  };
}
