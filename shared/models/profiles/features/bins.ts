import * as z from 'zod';
import { normalQuantile } from '../../../maths/normal';
import type { Tally } from '../../../maths/sorted-values';
import { float64s } from '../../../core/schema';
import { BIN_WIDTH, FURTHEST_RANK_SCORE, MOST_CATEGORIES } from '../tuning';

/** Normal scores at even steps of rank, since working one out for every value is slow. */
const RANK_SCORES = Float64Array.from({ length: 1_000 }, (_, at) =>
  normalQuantile((at + 0.5) / 1_000),
);

/** How a column's values fall into bins. */
export const binningSchema = z.object({
  /** Bin i ends at `cuts[i]`, inclusive. */
  cuts: float64s,
  /** For categories, each level's bin instead, or -1 for one that was not seen. */
  binOfLevel: z.array(z.int()).nullable(),
});
export type Binning = z.infer<typeof binningSchema>;

/** Among so few cuts, counting beats bisection, whose branches cannot be predicted. */
export function countCutsBelow(cuts: Float64Array, value: number): number {
  let count = 0;
  for (let at = 0; at < cuts.length; at++) count += +(cuts[at] < value);
  return count;
}

/** A value's bin, or -1 for a missing value or a category that was never seen. */
export function binOfValue(value: number, { cuts, binOfLevel }: Binning): number {
  if (Number.isNaN(value)) return -1;
  return binOfLevel ? (binOfLevel[value] ?? -1) : countCutsBelow(cuts, value);
}

/**
 * Bins `width` standard deviations wide, by the mean of a value's normal score and its `transform`:
 * ranks keep the tails, and values a gap. Ties and detection limits only make one bin larger.
 */
export function binNumbers(
  { values, counts }: Tally,
  width = BIN_WIDTH,
  transform?: (value: number) => number,
): Binning {
  const observed = counts.reduce((total, count) => total + count, 0);
  const cuts: number[] = [];
  let below = 0;
  let lastSlot = 0;
  values.forEach((value, index) => {
    const score =
      RANK_SCORES[Math.floor((RANK_SCORES.length * (below + counts[index] / 2)) / observed)];
    const byRank = Math.max(-FURTHEST_RANK_SCORE, Math.min(FURTHEST_RANK_SCORE, score));
    const slot = Math.round((transform ? (byRank + transform(value)) / 2 : byRank) / width);
    if (index > 0 && slot > lastSlot) {
      const halfway = values[index - 1] / 2 + value / 2;
      cuts.push(halfway < value ? halfway : values[index - 1]);
    }
    below += counts[index];
    lastSlot = slot;
  });
  return { cuts: Float64Array.from(cuts), binOfLevel: null };
}

/** The commonest level first, and of equally common ones that which comes first in `cells`. */
export function binCategories(cells: Float64Array, levelCount: number): Binning {
  const counts = new Map<number, number>();
  for (const level of cells) if (level >= 0) counts.set(level, (counts.get(level) ?? 0) + 1);
  const binOfLevel = new Array<number>(levelCount).fill(-1);
  [...counts]
    .sort((first, second) => second[1] - first[1])
    .forEach(([level], rank) => (binOfLevel[level] = Math.min(rank, MOST_CATEGORIES)));
  return { cuts: new Float64Array(), binOfLevel };
}

export function divide(values: Float64Array, binning: Binning) {
  const labels = new Int16Array(values.length);
  let last = 0;
  for (let row = 0; row < labels.length; row++)
    last = Math.max(last, (labels[row] = binOfValue(values[row], binning)));
  return { k: 1 + last, labels };
}
