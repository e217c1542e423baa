import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings';
import { isSpssFilter } from '../guesses/bookkeeping';
import { pairingNotices } from '../outcomes/pairing-notices';
import { keptRows } from '../prepare/kept-rows';
import { laterVisitKept, layoutDoubts, repeatedRows } from '../reshape/recognise';
import { columnsNamed, isRule } from '../steps/edit-steps';
import { stepsTaken } from '../steps/step-summary';
import { featureColumns, type Column, type Table } from '../table';
import { countValues, extent } from '../value-counts';
import { dummyColumns } from './dummy-columns';
import { itemTotals } from './item-totals';
import { leakNotices } from './leaks';
import { likelyOutcomes, outcomeNotices } from './likely-outcomes';
import { unfilledForms } from './unfilled-forms';

const SKEW_SAMPLE = 5_000;

/** What concerns the rows or several columns, and not the cells of one. */
export function tableNotices(table: Table, choices: Map<string, ColumnSettings>): Notice[] {
  const cohort = keptRows(table);
  const steps = stepsTaken(table);
  const ruled = steps.filter(isRule).flatMap(columnsNamed);
  const filters = cohort.columns.filter(
    ({ name, distinctCount }) => isSpssFilter(name) && distinctCount > 1 && !ruled.includes(name),
  );
  const likely = likelyOutcomes(cohort, choices);
  return [
    ...repeatedRows(cohort),
    ...layoutDoubts(table, steps),
    ...laterVisitKept(table, steps),
    ...filters.map(({ name }) => notice('spss-filter', { column: name })),
    ...unfilledForms(cohort),
    ...dummyColumns(cohort),
    ...itemTotals(cohort),
    ...outcomeNotices(likely),
    ...pairingNotices(cohort),
    ...leakNotices(cohort, likely),
  ];
}

/** For distances alone: a long tail takes up the range by which differences are measured. */
export function skewNotices(cohort: Table): Notice[] {
  return featureColumns(cohort)
    .filter((column) => !column.study?.dismissed?.includes('skewed-column') && isSkewed(column))
    .map(({ name }) => notice('skewed-column', { column: name }));
}

function isSkewed({ type, scale, values, distinctCount, missingCount, notes }: Column): boolean {
  if (type !== 'numeric' || scale || distinctCount < 20 || notes?.isDate) return false;
  const [low, top] = extent(values);
  const isLow = (value: number) => value < low + (top - low) / 8;
  if (low < 0 || countValues(values, isLow) * 2 <= values.length - missingCount) return false;
  const sorted = sampleObserved(values).sort();
  const [middle, high] = [0.5, 0.95].map(
    (share) => sorted[Math.floor(share * (sorted.length - 1))],
  );
  // This tells a tail from one wild value, which has a notice of its own.
  return high - middle > 2.5 * (middle - low);
}

function sampleObserved(values: Float64Array): Float64Array {
  const stride = Math.ceil(values.length / SKEW_SAMPLE);
  const sample = new Float64Array(SKEW_SAMPLE);
  let count = 0;
  for (let row = 0; row < values.length; row += stride)
    if (!Number.isNaN(values[row])) sample[count++] = values[row];
  return sample.subarray(0, count);
}
