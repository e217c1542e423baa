import { tally } from '../../maths/sorted-values';
import type { Warning } from '../../problems';
import type { ColumnSettings } from '../../settings';
import { counted, quoted } from '../../wording';
import { nameWords } from '../cells/cell-text';
import { isSpssFilter } from '../guesses/bookkeeping';
import { isNamedAsIdentifier, isNamedAsPerson } from '../guesses/guess-identifier';
import { featureColumns, type Column, type Table } from '../table';
import { extent, forEachValue } from '../value-counts';
import { decision } from './decision';

const VISIT = /^(visit|visitnum|avisit|timepoint|wave|occasion|session|event|instance|week)$/;
const MOST_VISITS = 50;
const SKEW_SAMPLE = 5_000;

/** What concerns the rows of the cohort, and not the cells of one column. */
export function rowDecisions(cohort: Table, choices: Map<string, ColumnSettings>): Warning[] {
  const filters = cohort.columns.filter(
    ({ name, distinctCount }) =>
      isSpssFilter(name) && distinctCount > 1 && !choices.get(name)?.where,
  );
  return [
    ...repeatedId(cohort),
    ...filters.map(({ name }) =>
      decision(
        'spss-filter',
        name,
        `${quoted(name)} shows that some cases were filtered out in SPSS. Here every row is used.`,
        ['Keep the selected cases', { where: [{ test: '=', values: ['1'] }] }],
      ),
    ),
  ];
}

function repeatedId({ columns, rowCount }: Table): Warning[] {
  const ids = columns.filter(({ role }) => role === 'id');
  // A surname or a hospital's number may repeat among different patients.
  const id =
    ids.find(({ name }) => isNamedAsPerson(name)) ??
    ids.find((column) => column === columns[0] || !isNamedAsIdentifier(column.name));
  const rows = rowCount - (id?.missingCount ?? 0);
  if (!id || id.distinctCount === rows) return [];
  const message = `${quoted(id.name)} repeats: ${counted(rows, 'row')} are ${counted(id.distinctCount, 'patient')}. Each row is clustered as if it were another patient.`;
  const found = decision(
    'repeated-id',
    id.name,
    message,
    ['Keep the first row of each', { oneRow: 'first' }],
    ['Keep the last', { oneRow: 'last' }],
  );
  const visit = columns.find(
    ({ name, role, distinctCount, missingCount, notes }) =>
      nameWords(name).some((word) => VISIT.test(word)) &&
      !/complete/i.test(name) &&
      role !== 'id' &&
      !notes?.isDate &&
      distinctCount > 1 &&
      distinctCount <= MOST_VISITS &&
      missingCount === 0,
  );
  if (visit) {
    const { name, type, values, levels } = visit;
    const first = type === 'numeric' ? String(tally(values).values[0]) : levels[values[0]];
    found.remedies?.push({
      label: `Keep ${name} ${first}`,
      columns: [{ name, where: [{ test: '=', values: [first] }] }],
    });
  }
  return [found];
}

/** For distances alone: a long tail takes up the range by which differences are measured. */
export function skewDecisions(cohort: Table): Warning[] {
  return featureColumns(cohort)
    .filter((column) => !column.study?.dismissed?.includes('skewed-column') && isSkewed(column))
    .map(({ name }) =>
      decision(
        'skewed-column',
        name,
        `${quoted(name)} is skewed: a few large values take up most of its range, so distances hardly tell the other rows apart.`,
        ['Use logarithms', { scale: 'log' }],
        ['Use ranks', { scale: 'rank' }],
      ),
    );
}

function isSkewed({ type, scale, values, distinctCount, notes }: Column): boolean {
  if (type !== 'numeric' || scale || distinctCount < 20 || notes?.isDate) return false;
  const [low, top] = extent(values);
  if (low < 0 || shareBelow(values, low + (top - low) / 8) <= 0.5) return false;
  const sorted = sampleObserved(values).sort();
  const [middle, high] = [0.5, 0.95].map(
    (share) => sorted[Math.floor(share * (sorted.length - 1))],
  );
  // This tells a tail from one wild value, which has a warning of its own.
  return high - middle > 2.5 * (middle - low);
}

function shareBelow(cells: Float64Array, limit: number): number {
  let below = 0;
  let observed = 0;
  forEachValue(cells, (value, rows) => {
    observed += rows;
    if (value < limit) below += rows;
  });
  return below / observed;
}

function sampleObserved(values: Float64Array): Float64Array {
  const stride = Math.ceil(values.length / SKEW_SAMPLE);
  const sample = new Float64Array(SKEW_SAMPLE);
  let count = 0;
  for (let row = 0; row < values.length; row += stride)
    if (!Number.isNaN(values[row])) sample[count++] = values[row];
  return sample.subarray(0, count);
}

/** The readers know nothing of settings, so the remedy for what a sheet hides is added here. */
export function withReadingRemedy(warning: Warning, isChosen: boolean): Warning {
  if (isChosen || !['hidden-rows', 'hidden-columns'].includes(warning.code)) return warning;
  return {
    ...warning,
    remedies: [
      { label: 'Skip what is hidden', reading: { hidden: 'skip' } },
      { label: 'Use it', reading: { hidden: 'use' } },
    ],
  };
}
