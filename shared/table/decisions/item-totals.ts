import { notice, type Notice } from '../../notices/notice';
import type { Column } from '../table';
import { byStem, MOST_ANSWERS, namesOf, runsOf } from './yes-no';

const FEWEST_ITEMS = 3;
const FEWEST_ROWS = 15;
const MOST_ROWS = 300;
/** A total that was added up by hand is wrong now and then. */
const MOST_SLIPS = 0.1;
/** A mean is written with two decimals. */
const ROUNDING = 0.0051;

/** An item's score in a row. Answers in words count by their place on the scale. */
function scoreOf({ levels, values }: Column, row: number): number {
  const number = Number(levels[values[row]]);
  return Number.isNaN(number) ? values[row] : number;
}

function isNearlyAlways({ values }: Column, expected: Float64Array): boolean {
  let [rows, slips] = [0, 0];
  // Most columns are no total, and show it at once.
  for (let row = 0; row < expected.length && slips <= 3 + MOST_SLIPS * rows; row++) {
    // Rare findings agree in being absent.
    if (!(Math.abs(expected[row]) + Math.abs(values[row]) > 0)) continue;
    rows++;
    if (Math.abs(values[row] - expected[row]) > ROUNDING) slips++;
  }
  return rows >= FEWEST_ROWS && slips <= MOST_SLIPS * rows;
}

/** Features that only add up a questionnaire's items, which are features too. */
export function itemTotals(features: Column[]): Notice[] {
  const isItem = ({ distinctCount, type }: Column) =>
    distinctCount <= (type === 'categorical' ? 2 : MOST_ANSWERS);
  const totals = features.filter(
    (one) => one.type === 'numeric' && one.distinctCount > FEWEST_ITEMS,
  );
  const sets = [...byStem(features.filter(isItem)), ...runsOf(features, isItem)];
  const found = new Map<Column, Notice>();
  // The last of a set may be its total, or like the PHQ's tenth question no part of it.
  for (const items of sets.flatMap((set) => [set, set.slice(0, -1), set.slice(1)])) {
    if (items.length < FEWEST_ITEMS) continue;
    const sums = items[0].values
      .subarray(0, MOST_ROWS)
      .map((_, row) => items.reduce((sum, item) => sum + scoreOf(item, row), 0));
    if (new Set(sums).size <= FEWEST_ITEMS) continue;
    // The sum, give or take where the scale starts, or the mean.
    const scores = [0, 1, -1].map((start) => sums.map((sum) => sum + start * items.length));
    scores.push(sums.map((sum) => sum / items.length));
    for (const total of totals)
      if (scores.some((score) => isNearlyAlways(total, score)) && !items.includes(total))
        found.set(total, notice('total-of-items', { column: total.name, items: namesOf(items) }));
  }
  return [...found.values()];
}
