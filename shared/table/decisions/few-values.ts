import { correlation } from '../../maths/correlation';
import { groupBy, sum } from '../../maths/arrays';
import { tally } from '../../maths/sorted-values';
import { notice, type Notice } from '../../notices/notice';
import { termsOf } from '../formula/formula-names';
import { isNamedAsAmount } from '../guesses/guess-codes';
import { isNamedAsUnordered } from '../guesses/ordinal-scales';
import type { Column } from '../table';
import { countValues, extent, forEachValue } from '../value-counts';
import { byStem, MOST_ANSWERS, namesOf, runsOf } from './yes-no';

const FEWEST_ITEMS = 6;
const FEWEST_ROWS = 5;
const [MOST_CODES, MOST_NAMED_CODES] = [9, 20];

/** A questionnaire's items: columns with one scale of four answers or more, named alike or side by side. */
export function itemSets(columns: Column[], fewest = FEWEST_ITEMS): Column[][] {
  const items = columns.filter((one) => one.distinctCount > 3 && one.distinctCount <= MOST_ANSWERS);
  const sets = groupBy(items, ({ levels, values }) => [...levels, ...extent(values)].join());
  const areEnough = (set: Column[]) => set.length >= fewest;
  return [...sets.values()].filter(areEnough).flatMap((set) => {
    const named = byStem(set).filter(areEnough);
    return named.length > 0 ? named : runsOf(columns, (one) => set.includes(one)).filter(areEnough);
  });
}

export const hasOneAnswer = (items: Column[]) => (row: number) =>
  items.every(({ values }) => values[row] === items[0].values[row]);

/** Rows with one answer to every item, where far fewer rows come near to that. */
export function oneAnswerRows(items: Column[]): Notice[] {
  const first = items[0].values;
  const isFlat = hasOneAnswer(items);
  const flat = tally(first.filter((_, row) => isFlat(row)));
  const varied = first.map((value, row) => (isFlat(row) ? NaN : value));
  const areReversed = items.some(
    ({ values }) => correlation(varied, values) < -3 / Math.sqrt(first.length),
  );
  const [lowest, highest] = extent(first);
  const lean = sum(varied.map((value) => value - (lowest + highest) / 2 || 0));
  // Good health is the lowest answer throughout, or the highest if the others lean to that.
  const healthy = areReversed ? [] : [lowest, lean > 0 ? highest : lowest];
  const isSuspect = flat.values.some((answer, at) => {
    const othersIn = (row: number) => items.filter(({ values }) => values[row] !== answer).length;
    const near = () => first.filter((_, row) => [1, 2].includes(othersIn(row))).length;
    return !healthy.includes(answer) && flat.counts[at] >= FEWEST_ROWS + 2 * near();
  });
  const found = { column: items[0].name, items: namesOf(items), terms: termsOf(items) };
  return isSuspect ? [notice('one-answer', { ...found, rows: sum(flat.counts) })] : [];
}

/** Whole numbers that may be amounts, a scale or codes. */
export function wholeNumbers({
  name,
  type,
  values,
  distinctCount,
  notes,
  study,
}: Column): Notice[] {
  const title = `${name} ${study?.title ?? ''}`;
  const isNamed = isNamedAsUnordered(title);
  const most = Math.min(isNamed ? MOST_NAMED_CODES : MOST_CODES, values.length / FEWEST_ROWS);
  if (type !== 'numeric' || distinctCount > most || notes?.cellUnit || study?.unit) return [];
  const held = new Set<number>();
  forEachValue(values, (value) => notes?.suggestedMissing.includes(`${value}`) || held.add(value));
  const [lowest, highest] = [Math.min(...held), Math.max(...held)];
  if (held.size < 3 || lowest < 0 || ![...held].every(Number.isInteger)) return [];
  // A count starts at zero and thins out.
  const rowsOf = (wanted: number) => countValues(values, (value) => value === wanted);
  const isCount = !isNamed && held.size > 3 && rowsOf(highest) * 2 < rowsOf(0);
  // A survey's yes and no, beside a rare third answer and its codes for missing.
  const areYesNo =
    lowest === 1 && held.size < distinctCount && rowsOf(highest) * 10 < rowsOf(1) + rowsOf(2);
  const areCodes = isNamed || (areYesNo && highest === 3);
  return isCount || isNamedAsAmount(title)
    ? []
    : [notice('whole-numbers', { column: name, areCodes })];
}
