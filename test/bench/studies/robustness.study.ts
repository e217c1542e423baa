import { readFileSync } from 'node:fs';
import { RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import { adjustedRand, crossTabulate } from '../../../shared/maths/cross-table';
import { silentMonitor as monitor } from '../../../shared/core/monitor';
import { checkRobustness } from '../../../shared/pipeline/check-robustness';
import { selectedClustering } from '../../../shared/pipeline/run';
import { Random } from '../../../shared/maths/random';
import { platform } from '../../support/platform';
import { randomCohort } from '../../support/random-cohorts';
import { referencePath } from '../../support/reference-data';
import { runOnText } from '../../support/text-run';
import { markdownTable } from '../measuring';
import { columnsOfCsv, csvOfColumns } from './groups/csv-columns';

// Whether the grade tells results that a slightly different table overturns from clear groups.
// WAGGLE_REPEATS is the number of synthetic cohorts. The grade's limits were tuned on nothing.

const COHORTS = Number(process.env.WAGGLE_REPEATS ?? 20);
const FIRST_SEED = 32_001;
/** Each table is analysed about twenty times, so the largest are left out. */
const MOST_CELLS = 12_000;

const agreement = (one, other) =>
  adjustedRand(crossTabulate(one, Math.max(...one), other, Math.max(...other)));
const cellsIn = (columns) => Object.values(columns).flat().length;

async function discovered(columns) {
  const { table, run } = await runOnText(csvOfColumns(columns), { method: RECOMMENDED_METHOD });
  return {
    cluster: selectedClustering(run).membership.cluster,
    grade: () =>
      checkRobustness({ table, run, k: run.selectedK, platform, monitor }).robustness.grade,
  };
}

/** The grades of the real tables on which one drop of 5% of the rows leaves an agreement under 0.6. */
async function overturnedTables() {
  const grades = [];
  for (const folder of ['varied', 'labelled', 'further', 'uci']) {
    const manifest = JSON.parse(readFileSync(referencePath(`${folder}/manifest.json`), 'utf8'));
    for (const { file, label, ignore = [] } of manifest) {
      const columns = columnsOfCsv(readFileSync(referencePath(`${folder}/${file}`), 'utf8'));
      for (const name of [label, ...ignore]) delete columns[name];
      if (cellsIn(columns) > MOST_CELLS) continue;
      const { cluster, grade } = await discovered(columns);
      const kept = [...new Random(FIRST_SEED).sample(cluster.length, 0.95 * cluster.length).sort()];
      const some = (cells) => kept.map((row) => cells[row]);
      const fewer = await discovered(
        Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, some(cells)])),
      );
      const left = agreement(some(cluster), fewer.cluster);
      if (left < 0.6) grades.push(grade());
      console.error(`${file}: ${left.toFixed(2)} ${left < 0.6 ? grades.at(-1) : ''}`);
    }
  }
  return grades;
}

/** The grades of cohorts whose groups the true model recovers to 0.9, and Waggle to 0.8. */
async function clearCohorts() {
  const grades = [];
  for (let seed = FIRST_SEED; grades.length < COHORTS; seed++) {
    const { columns, truth, bestRule } = randomCohort(seed);
    if (!truth || cellsIn(columns) > 2 * MOST_CELLS) continue;
    const fromOne = (groups) => groups.map((group) => group + 1);
    if (agreement(fromOne(truth), fromOne(bestRule())) < 0.9) continue;
    const { cluster, grade } = await discovered(columns);
    if (agreement(fromOne(truth), cluster) < 0.8) continue;
    grades.push(grade());
    console.error(`seed ${seed}: ${grades.at(-1)}`);
  }
  return grades;
}

export default async function study() {
  const names = ['firm', 'mixed', 'fragile'];
  const counts = (grades) => names.map((name) => grades.filter((grade) => grade === name).length);
  return markdownTable(
    ['Tables', ...names],
    [
      ['Real, and overturned by a 5% drop', ...counts(await overturnedTables())],
      ['Synthetic, with clear groups that were found', ...counts(await clearCohorts())],
    ],
  );
}
