import { sampleRows } from '../../maths/arrays';
import { Distribution, rank } from '../../maths/ranks';
import { quantile } from '../../maths/summarise-numbers';
import { columnOf, notice, type Notice } from '../../notices/notice';
import { isDecisive } from '../../notices/worst-first';
import type { ColumnSettings } from '../../settings/settings';
import { isSpssFilter } from '../guesses/bookkeeping';
import { pairingNotices } from '../outcomes/pairing-notices';
import { keptRows } from '../prepare/kept-rows';
import { laterVisitKept, layoutDoubts, repeatedRows } from '../reshape/recognise';
import { stepsTaken } from '../steps/step-summary';
import { featureColumns, type Column, type Table } from '../table';
import { extent } from '../value-counts';
import { dummyColumns, itemTotals, unfilledForms } from './column-sets';
import { copiedRows, stackedRows } from './copied-rows';
import { itemSets, oneAnswerRows, wholeNumbers } from './few-values';
import { studyNotices } from './later-columns';
import { twoUnits } from './two-units';
import { tickNotices } from './yes-no';

const SKEW_SAMPLE = 2_000;

/** What concerns the rows or several columns, and not the cells of one. */
export function tableNotices(table: Table, choices: Map<string, ColumnSettings>): Notice[] {
  const cohort = keptRows(table);
  const steps = stepsTaken(table);
  const repeats = repeatedRows(table);
  // The time of a visit is no follow-up.
  const [visitTime] = repeats.map(
    ({ params }) => 'areVisits' in params && params.areVisits && params.time,
  );
  const others = cohort.columns.filter(({ name }) => name !== visitTime);
  const ofStudy = studyNotices({ ...cohort, columns: others }, choices);
  const setAside = new Set(ofStudy.map(columnOf));
  const features = featureColumns(cohort).filter(({ name }) => !setAside.has(name));
  const used = cohort.columns.filter(({ role }) => role !== 'id' && role !== 'ignore');
  const items = itemSets(features);
  const known = new Set(items.flat());
  const untyped = features.filter((one) => !known.has(one) && !choices.get(one.name)?.type);
  // An ID that repeats in many rows explains their likeness.
  const likeRows =
    repeats.some(isDecisive) || used.length === 0
      ? []
      : [...stackedRows(cohort.columns, used), ...copiedRows(used)];
  const filters = cohort.columns.filter((one) => isSpssFilter(one.name) && one.distinctCount > 1);
  return [
    ...repeats,
    ...likeRows.slice(0, 1),
    ...twoUnits(features),
    ...items.flatMap(oneAnswerRows),
    ...untyped.flatMap((one) => wholeNumbers(one, choices.get(one.name)?.missing)),
    ...layoutDoubts(table, steps),
    ...laterVisitKept(table, steps),
    ...filters.map(({ name }) => notice('spss-filter', { column: name })),
    ...unfilledForms(cohort),
    ...dummyColumns(features),
    ...itemTotals(features),
    ...tickNotices(used),
    ...ofStudy,
    ...pairingNotices(table),
  ];
}

/** For distances alone: a long tail takes up the range by which differences are measured. */
export function skewNotices(cohort: Table): Notice[] {
  return featureColumns(cohort)
    .filter((column) => !column.study?.dismissed?.includes('skewed-column') && isSkewed(column))
    .map(({ name }) => notice('skewed-column', { column: name }));
}

function isSkewed({ type, scale, values, distinctCount, notes }: Column): boolean {
  if (type !== 'numeric' || scale || distinctCount < 20 || notes?.isDate) return false;
  const sample = rank(values, sampleRows(values.length, SKEW_SAMPLE));
  const [[low, top], sorted] = [extent(values), new Distribution(sample.values, sample.counts)];
  const [middle, high] = [quantile(sorted, 0.5), quantile(sorted, 0.95)];
  // The last test tells a tail from one wild value, which has a notice of its own.
  return low >= 0 && middle < low + (top - low) / 8 && high - middle > 2.5 * (middle - low);
}
