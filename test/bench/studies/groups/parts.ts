import { readFileSync } from 'node:fs';
import { Random } from '../../../../shared/maths/random';
import { WITH_GROUPS, WITHOUT_GROUPS } from '../../../support/planted-tables';
import { randomCohort } from '../../../support/random-cohorts';
import { referencePath } from '../../../support/reference-data';
import { mean } from '../../measuring';
import { blankAtRandom } from '../missingness/blank-cells';
import { columnsOfCsv } from './csv-columns';
import { classesOf, scoreAgainstItself } from './methods';
import { plantedInReal } from './planted-in-real';
import {
  BEHIND_THE_OBVIOUS,
  EASILY_LOST,
  ONLY_LOOK_GROUPED,
  syntheticCohort,
} from './synthetic-cohorts';
import { labelledTables, plantedTables } from './tables';
import { unseenTables } from './unseen-tables';

const REPEATS = Number(process.env.WAGGLE_REPEATS ?? 1);
/** Constants were chosen on lower seeds. */
const seeds = (count) => Array.from({ length: count * REPEATS }, (_, at) => 9_201 + at);
const cohorts = (kinds, count) =>
  Object.keys(kinds).flatMap((name) => seeds(count).map((seed) => syntheticCohort(name, seed)));

/** A built table as cells again, with its label taken out. */
function asCells({ name, table }) {
  const cellsOf = ({ type, values, levels }) =>
    Array.from(values, (v) => (Number.isNaN(v) ? null : type === 'numeric' ? v : levels[v]));
  const features = table.columns.filter(({ role }) => role === 'feature');
  const label = table.columns.find(({ role }) => role === 'label');
  const columns = Object.fromEntries(features.map((column) => [column.name, cellsOf(column)]));
  return { name, columns, truth: label && cellsOf(label) };
}

function withTypes(entry) {
  const named = (wanted) =>
    entry.table.columns
      .filter(({ role, type }) => role === 'feature' && type === wanted)
      .map(({ name }) => name);
  return { ...asCells(entry), categorical: named('categorical'), numeric: named('numeric') };
}

const withK = (table) => ({ ...table, givenK: classesOf(table.truth).length });

const listedTables = (folder) =>
  JSON.parse(readFileSync(referencePath(`${folder}/manifest.json`), 'utf8')).map((entry) => {
    const text = readFileSync(referencePath(`${folder}/${entry.file}`), 'utf8');
    const { [entry.label]: truth, ...columns } = columnsOfCsv(text);
    const published = /log-likelihood (\S+)/.exec(entry.published)?.[1];
    return { name: entry.file.replace('.csv', ''), k: entry.k, columns, truth, published };
  });

const realTables = async () =>
  [...(await labelledTables('uci')), ...(await labelledTables('labelled'))].map(withTypes);

const count = (test) => (runs) => `${runs.filter(test).length} of ${runs.length}`;
const meanAri = (runs) => mean(runs.map(({ ari }) => ari)).toFixed(3);
const isConfident = ({ kind, caution }) => kind === 'groups' && !caution;
const verdicts = (test) => (runs) =>
  runs.some(({ kind }) => kind) ? count(test)(runs) : 'no test';
const rightK = count(({ k, trueK }) => k === trueK);
const bestView = ({ viewAris }) => Math.max(...viewAris);
const meanBestView = (runs) => mean(runs.map(bestView)).toFixed(3);

function worst(runs, figure) {
  const byName = [...new Set(runs.map(({ name }) => name))].map((name) => ({
    name,
    value: mean(runs.filter((run) => run.name === name).map(figure)),
  }));
  const { name, value } = byName.reduce((a, b) => (b.value < a.value ? b : a));
  return `${value.toFixed(2)} (${name})`;
}

/** Groups that are announced with no caution, this far below the possible ARI, are wrong. */
const FAR_BELOW = 0.25;
/** Groups are clear where this ARI is possible. */
const CLEAR = 0.9;
const among = (test, figure) => (runs) => figure(runs.filter(test));
const hasGroups = ({ trueK }) => trueK > 1;
const shortfall = ({ ari, possible }) => possible - ari;

const ACCURACY = { 'mean ARI': meanAri, 'right K': rightK };

/** `tuned` says whether the tables were in view while the method's constants were chosen. */
export const PARTS = {
  random: {
    title: 'Random synthetic cohorts',
    tuned: 'cohorts of a like design',
    tables: () =>
      seeds(100)
        .map((seed) => randomCohort(seed))
        .map((cohort) => ({ ...cohort, best: cohort.bestRule?.() })),
    figures: {
      'mean ARI below possible': among(hasGroups, (runs) => mean(runs.map(shortfall)).toFixed(3)),
      'right K': among(hasGroups, rightK),
      'confidently wrong': among(
        hasGroups,
        verdicts((run) => isConfident(run) && shortfall(run) > FAR_BELOW),
      ),
      'false groups': among((run) => !hasGroups(run), verdicts(isConfident)),
      'clear groups announced': among(({ possible }) => possible >= CLEAR, verdicts(isConfident)),
    },
  },
  cohorts: {
    title: 'Synthetic cohorts with groups behind the obvious',
    tuned: 'yes, on other seeds',
    tables: () => cohorts(BEHIND_THE_OBVIOUS, 3),
    figures: {
      ...ACCURACY,
      'mean ARI less the possible': (runs) => mean(runs.map((r) => r.ari - r.possible)).toFixed(3),
      'the same, worst kind': (runs) => worst(runs, ({ ari, possible }) => ari - possible),
      'mean ARI of the best view': meanBestView,
      '`groups`, no caution': verdicts(isConfident),
      '`groups`, no caution, but ARI under 0.5': verdicts((r) => isConfident(r) && r.ari < 0.5),
    },
  },
  lost: {
    title: 'Synthetic groups that are easily lost',
    tuned: 'the kinds, not this generator',
    tables: () => cohorts(EASILY_LOST, 1),
    figures: ACCURACY,
  },
  planted: {
    title: 'A group planted in NHANES or SUPPORT2',
    tuned: 'the cohorts, not these plantings',
    tables: () => seeds(1).flatMap(plantedInReal),
    figures: {
      'mean ARI of the best view': meanBestView,
      'a view reaches 0.70': count((run) => bestView(run) >= 0.7),
      'the first view does': count(({ ari }) => ari >= 0.7),
    },
  },
  unseen: {
    title: 'Real tables from R’s packages',
    tuned: 'yes',
    tables: unseenTables,
    figures: ACCURACY,
  },
  'unseen-k': {
    title: 'Real tables from R’s packages, K given',
    tuned: 'yes',
    tables: () => unseenTables().map(withK),
    figures: { 'mean ARI': meanAri },
  },
  families: {
    title: 'Earlier synthetic families',
    tuned: 'yes, on other seeds',
    tables: () => plantedTables(WITH_GROUPS, seeds(1)).map(asCells),
    figures: {
      ...ACCURACY,
      'worst family': (runs) => worst(runs, ({ ari }) => ari),
      '`groups`, no caution': verdicts(isConfident),
    },
  },
  real: { title: 'The 17 real tables', tuned: 'yes', tables: realTables, figures: ACCURACY },
  varied: {
    title: 'Varied real tables',
    tuned: 'yes',
    tables: () => listedTables('varied'),
    figures: ACCURACY,
  },
  'varied-k': {
    title: 'Varied real tables, K given',
    tuned: 'yes',
    tables: () => listedTables('varied').map(withK),
    figures: { 'mean ARI': meanAri },
  },
  dropped: {
    title: 'The 17 and the varied real tables, 5% of rows dropped',
    tuned: 'yes',
    tables: async () =>
      [...(await realTables()), ...listedTables('varied')].flatMap((table) =>
        seeds(2).map((seed) => ({ ...table, droppedShare: 0.05, seed })),
      ),
    score: scoreAgainstItself,
    figures: {
      'mean ARI with its own clusters on all rows': meanAri,
      'K changes': (runs) => `${(100 * mean(runs.map(({ k, trueK }) => k !== trueK))).toFixed(0)}%`,
    },
  },
  blanked: {
    title: 'Nine UCI tables, 40% blanked, K given',
    tuned: 'yes',
    async tables() {
      const tables = await labelledTables('uci');
      const blanked = (seed) => (entry) =>
        withK(withTypes({ ...entry, table: blankAtRandom(entry.table, 0.4, new Random(seed)) }));
      return [1, 2, 3].flatMap((seed) => tables.map(blanked(seed)));
    },
    figures: { 'mean ARI': meanAri },
  },
  further: {
    title: 'Further labelled tables',
    tuned: 'yes',
    tables: () => listedTables('further').filter(({ truth }) => truth),
    figures: ACCURACY,
  },
  categorical: {
    title: 'Short categorical tables',
    tuned: 'yes',
    tables: () => listedTables('further').filter(({ truth }) => !truth),
    figures: {
      'the published K': rightK,
      'called `none`': verdicts(({ kind }) => kind === 'none'),
      'log-likelihood within 1 of the published': (runs) =>
        count((run) => Math.abs(run.logLikelihood - run.published) < 1)(
          runs.filter(({ published }) => published),
        ),
    },
  },
  none: {
    title: 'Synthetic tables with no groups',
    tuned: 'the kinds; nine of the generators',
    tables: () => [
      ...plantedTables(WITHOUT_GROUPS, seeds(1)).map(asCells),
      ...cohorts(ONLY_LOOK_GROUPED, 1),
    ],
    figures: {
      '`groups`, no caution': verdicts(isConfident),
      'the same, in any view': verdicts((run) => [run, ...(run.views ?? [])].some(isConfident)),
    },
  },
};
