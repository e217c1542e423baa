import * as z from 'zod';
import { figure } from '../core/schema';
import type { Distribution } from './ranks';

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
export function quantile(ascending: Float64Array | Distribution, share: number): number {
  const position = share * (ascending.length - 1);
  const below = ascending.at(Math.floor(position))!;
  return below + (position % 1) * (ascending.at(Math.ceil(position))! - below);
}

export function summariseNumbers(ascending: Float64Array | Distribution): NumberSummary | null {
  const count = ascending.length;
  if (count === 0) return null;
  const { values, counts } = 'counts' in ascending ? ascending : { values: ascending };
  // Sums about the median stay accurate for large, nearly equal numbers.
  const median = quantile(ascending, 0.5);
  let total = 0;
  let squares = 0;
  for (let index = 0; index < values.length; index++) {
    const offset = values[index] - median;
    const weighted = offset * (counts?.[index] ?? 1);
    total += weighted;
    squares += offset * weighted;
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
