import * as z from 'zod';
import { figure } from '../core/schema';

export const numberSummarySchema = z.object({
  median: figure,
  lowerQuartile: figure,
  upperQuartile: figure,
  mean: figure,
  /** Null with one observation. */
  standardDeviation: figure.nullable(),
});
export type NumberSummary = z.infer<typeof numberSummarySchema>;

/** R's default quantile (type 7). */
export function quantile(ascending: Float64Array, share: number): number {
  const position = share * (ascending.length - 1);
  const below = ascending[Math.floor(position)];
  return below + (position % 1) * (ascending[Math.ceil(position)] - below);
}

export function summariseNumbers(ascending: Float64Array): NumberSummary | null {
  const count = ascending.length;
  if (count === 0) return null;
  // Sums about the median stay accurate for large, nearly equal numbers.
  const median = quantile(ascending, 0.5);
  let total = 0;
  let squares = 0;
  for (let index = 0; index < count; index++) {
    const offset = ascending[index] - median;
    total += offset;
    squares += offset * offset;
  }
  const variance = Math.max(0, squares - (total * total) / count) / (count - 1);
  return {
    median,
    lowerQuartile: quantile(ascending, 0.25),
    upperQuartile: quantile(ascending, 0.75),
    mean: median + total / count,
    standardDeviation: Number.isFinite(variance) ? Math.sqrt(variance) : null,
  };
}

/** The distinct values, or null when there are more than `most`. */
export function fewDistinct(ascending: Float64Array, most: number): number[] | null {
  const distinct = [];
  for (let index = 0; index < ascending.length; index++) {
    if (index > 0 && ascending[index] === ascending[index - 1]) continue;
    if (distinct.push(ascending[index]) > most) return null;
  }
  return distinct;
}
