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

function sumsAbout(centre: number, values: Float64Array, counts?: Float64Array): Float64Array {
  const sums = new Float64Array(2);
  for (let at = 0; at < values.length; at++) {
    const weighted = (values[at] - centre) * (counts?.[at] ?? 1);
    sums[0] += weighted;
    sums[1] += weighted * (values[at] - centre);
  }
  return sums;
}

export function summariseNumbers(ascending: Float64Array | Distribution): NumberSummary | null {
  const count = ascending.length;
  if (count === 0) return null;
  const { values, counts } = 'counts' in ascending ? ascending : { values: ascending };
  // Sums about the median stay accurate for large, nearly equal numbers.
  const median = quantile(ascending, 0.5);
  const [total, squares] = sumsAbout(median, values, counts);
  const variance = Math.max(0, squares - (total * total) / count) / (count - 1);
  return {
    median,
    lowerQuartile: quantile(ascending, 0.25),
    upperQuartile: quantile(ascending, 0.75),
    mean: median + total / count,
    standardDeviation: Number.isFinite(variance) ? Math.sqrt(variance) : null,
  };
}
