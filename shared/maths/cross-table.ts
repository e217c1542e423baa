import { linearSumAssignment } from 'linear-sum-assignment';
import { sum } from './arrays';

/** Counts rows by two numberings that start at 1. A row with 0 in either is left out. */
export function crossTabulate(
  first: ArrayLike<number>,
  firstCount: number,
  second: ArrayLike<number>,
  secondCount: number,
): number[][] {
  const table = Array.from({ length: firstCount }, () => new Array<number>(secondCount).fill(0));
  for (let row = 0; row < first.length; row++) {
    if (first[row] > 0 && second[row] > 0) table[first[row] - 1][second[row] - 1]++;
  }
  return table;
}

export function columnTotals(table: number[][]): number[] {
  return table[0].map((_, column) => table.reduce((total, line) => total + line[column], 0));
}

/** Hubert and Arabie's index: 1 for the same grouping, about 0 for unrelated ones. */
export function adjustedRand(table: number[][]): number {
  const pairsIn = (counts: number[]) => sum(counts.map((count) => (count * (count - 1)) / 2));
  const lineTotals = table.map(sum);
  const allPairs = pairsIn([sum(lineTotals)]);
  const inFirst = pairsIn(lineTotals);
  const inSecond = pairsIn(columnTotals(table));
  const inBoth = sum(table.map(pairsIn));
  if (inBoth === inFirst && inBoth === inSecond) return 1;
  const byChance = (inFirst * inSecond) / allPairs;
  return (inBoth - byChance) / ((inFirst + inSecond) / 2 - byChance);
}

/** How strongly lines and columns are associated, from 0 to 1. Empty ones are passed over. */
export function cramersV(table: number[][]): number {
  const lineTotals = table.map(sum);
  const totals = columnTotals(table);
  const freedom = Math.min(lineTotals.filter(Boolean).length, totals.filter(Boolean).length) - 1;
  if (freedom < 1) return 0;
  const terms = table.map((line, index) =>
    sum(line.map((count, column) => count && count ** 2 / (lineTotals[index] * totals[column]))),
  );
  return Math.sqrt(Math.min(1, Math.max(0, sum(terms) - 1) / freedom));
}

/** The largest total of `table` with at most one cell from each line and column. */
export const bestMatchingTotal = (table: number[][]): number => linearSumAssignment(table).gain;
