import { correlation } from '../../maths/correlation';
import { groupBy } from '../../maths/group-by';
import { tally } from '../../maths/sorted-values';
import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings';
import { nameInFormula } from '../formula/formula-names';
import { isNamedAsAmount } from '../guesses/guess-codes';
import { isNamedAsUnordered } from '../guesses/ordinal-scales';
import type { Column } from '../table';
import { extent } from '../value-counts';
import { MOST_ANSWERS, namesOf } from './yes-no';

const FEWEST_ITEMS = 6;
const FEWEST_ROWS = 5;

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
  const rows = flat.counts.reduce((total, count) => total + count, 0);
  return isSuspect
    ? [
        notice('one-answer', {
          column: items[0].name,
          items: namesOf(items),
          terms: namesOf(items).map(nameInFormula),
          rows,
        }),
      ]
    : [];
}

/** Whole numbers that may be amounts, a scale or codes, where the user has not said which. */
export function wholeNumbers(
  columns: Column[],
  items: Column[],
  choices: Map<string, ColumnSettings>,
): Notice[] {
  return columns.flatMap((column) => {
    const { name, type, values, distinctCount, notes, study } = column;
    if (type !== 'numeric' || choices.get(name)?.type || notes?.cellUnit || study?.unit) return [];
    const title = `${name} ${study?.title ?? ''}`;
    const areCodes = isNamedAsUnordered(title);
    if (distinctCount > (areCodes ? 2 * MOST_ANSWERS : MOST_ANSWERS - 2) || isNamedAsAmount(title))
      return [];
    const held = tally(values.filter((value) => !notes?.suggestedMissing.includes(String(value))));
    const [lowest, highest] = extent(held.values);
    const isFew = held.values.length > 2 && held.values.length * FEWEST_ROWS <= values.length;
    if (!isFew || lowest < 0 || !held.values.every(Number.isInteger)) return [];
    // A count starts at zero and thins out.
    const isCount =
      lowest === 0 && held.counts.at(-1)! * 2 < held.counts[0] && held.values.length > 3;
    const found = { column: name, lowest, highest, areCodes };
    return (isCount || items.includes(column)) && !areCodes ? [] : notice('whole-numbers', found);
  });
}
