import { columnTotals, crossTabulate } from '../maths/cross-table';
import { sum } from '../maths/arrays';
import type { Random } from '../maths/random';

/** Draws from `rows` with replacement, and gives each row that was drawn once, in their order. */
export function drawResample(rows: Int32Array, draws: number, random: Random): Int32Array {
  const positions = Int32Array.from({ length: draws }, () => random.below(rows.length)).sort();
  return positions
    .filter((position, index) => position !== positions[index - 1])
    .map((position) => rows[position]);
}

/**
 * For each of the `k` clusters (from 1), its Jaccard index with the most similar of the groups
 * (from 0) found afresh in the same rows. A cluster with no row among them scores 0.
 */
export function bestJaccards(clusters: Int32Array, groups: Int16Array, k: number): number[] {
  const groupNumbers = groups.map((group) => group + 1);
  return jaccardTable(crossTabulate(clusters, k, groupNumbers, k)).map((line) => Math.max(...line));
}

/** For each cell of a cross table, the rows in both its groups as a share of those in either. */
export function jaccardTable(table: number[][]): number[][] {
  const totals = columnTotals(table);
  return table.map((line) => {
    const size = sum(line);
    return line.map((both, at) => both && both / (size + totals[at] - both));
  });
}
