import { columnTotals, crossTabulate } from '../maths/cross-table';
import { sum } from '../maths/sum';
import type { Random } from '../random';
import type { StabilityGrade } from './result';

/** Hennig's bands, applied to the two decimals that a reader sees. */
export function gradeStability(jaccard: number): StabilityGrade {
  const hundredths = Math.round(100 * jaccard);
  if (hundredths >= 85) return 'highly stable';
  if (hundredths >= 75) return 'stable';
  return hundredths >= 60 ? 'doubtful' : 'untrustworthy';
}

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
  const table = crossTabulate(clusters, k, groupNumbers, k);
  const groupSizes = columnTotals(table);
  return table.map((line) => {
    const size = sum(line);
    return Math.max(...line.map((both, group) => both && both / (size + groupSizes[group] - both)));
  });
}
