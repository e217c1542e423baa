import { correlation } from '../../maths/correlation';
import { groupBy } from '../../maths/group-by';
import { tally } from '../../maths/sorted-values';
import { sum } from '../../maths/sum';
import { notice, type Notice } from '../../notices/notice';
import { nameInFormula } from '../formula/formula-names';
import { isNamedAsAmount } from '../guesses/guess-codes';
import { isNamedAsUnordered } from '../guesses/ordinal-scales';
import type { Column } from '../table';
import { countValues, extent, forEachValue } from '../value-counts';
import { MOST_ANSWERS, namesOf } from './yes-no';

const FEWEST_ITEMS = 6;
const FEWEST_ROWS = 5;
const [MOST_CODES, MOST_NAMED_CODES] = [9, 20];

/** The sets of columns that share a scale of four answers or more, as a questionnaire's items do. */
export function itemSets(columns: Column[]): Column[][] {
  const items = columns.filter((one) => one.distinctCount > 3 && one.distinctCount <= MOST_ANSWERS);
  const sets = groupBy(items, ({ levels, values }) => [...levels, ...extent(values)].join());
  return [...sets.values()].filter((set) => set.length >= FEWEST_ITEMS);
}

export const hasOneAnswer = (items: Column[]) => (row: number) =>
  items.every(({ values }) => values[row] === items[0].values[row]);

/** Rows with one answer to every item, where far fewer rows come near to that. */
export function oneAnswerRows(items: Column[]): Notice[] {
  const first = items[0].values;
  const isFlat = hasOneAnswer(items);
  const flat = tally(first.filter((_, row) => isFlat(row)));
  const varied = first.map((value, row) => (isFlat(row) ? NaN : value));
  // Unless some items are reversed, an end of the scale throughout is good health, or the worst.
  const areReversed = items.some(
    ({ values }) => correlation(varied, values) < -3 / Math.sqrt(first.length),
  );
  const isSuspect = flat.values.some((answer, at) => {
    if (flat.counts[at] < FEWEST_ROWS || (!areReversed && extent(first).includes(answer)))
      return false;
    const isNear = (row: number) =>
      items.filter(({ values }) => values[row] !== answer).length === 1;
    return first.filter((_, row) => isNear(row)).length * 2 < flat.counts[at];
  });
  const names = namesOf(items);
  const found = { column: names[0], items: names, terms: names.map(nameInFormula) };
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
  const areCodes = isNamedAsUnordered(title);
  const most = Math.min(areCodes ? MOST_NAMED_CODES : MOST_CODES, values.length / FEWEST_ROWS);
  if (type !== 'numeric' || distinctCount > most || notes?.cellUnit || study?.unit) return [];
  const held = new Set<number>();
  forEachValue(values, (value) => notes?.suggestedMissing.includes(`${value}`) || held.add(value));
  const [lowest, highest] = [Math.min(...held), Math.max(...held)];
  if (held.size < 3 || lowest < 0 || ![...held].every(Number.isInteger)) return [];
  // A count starts at zero and thins out.
  const rowsOf = (wanted: number) => countValues(values, (value) => value === wanted);
  const isCount = !areCodes && held.size > 3 && rowsOf(highest) * 2 < rowsOf(0);
  return isCount || isNamedAsAmount(title)
    ? []
    : [notice('whole-numbers', { column: name, lowest, highest, areCodes })];
}
