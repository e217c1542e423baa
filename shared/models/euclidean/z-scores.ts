import * as z from 'zod';
import { sum } from '../../maths/arrays';
import type { Monitor } from '../../core/monitor';
import { figure } from '../../core/schema';
import { featureColumns, type Column, type Table } from '../../table/table';
import { pointsOfColumns, type Points } from '../content-order';
import { codingOf, featureCodingSchema } from '../model';

/**
 * A number, an ordinal rank or a yes/no answer is one coordinate, its z-score. A category of more
 * levels has a 0/1 coordinate for each, and one SD that gives them together the variance of a
 * z-score. So every feature counts alike, but for its weight.
 */
export const scoredFeatureSchema = featureCodingSchema.extend({
  /** One for each coordinate; none if the feature does not vary. */
  means: z.array(figure),
  sd: figure,
});
export type ScoredFeature = z.infer<typeof scoredFeatureSchema>;

/** Rows, and what turns them into coordinates. */
export interface Scores {
  features: ScoredFeature[];
  columns: Float64Array[];
}

export const widthOf = (features: ScoredFeature[]) =>
  sum(features.map(({ means }) => means.length));

export const weightsOf = (features: ScoredFeature[]) =>
  features.map(({ means, weight }) => (means.length > 0 ? weight : 0));

/** The table's features by their own means and sample SDs, as R's `scale` gives. */
export function scoreTable(table: Table, monitor: Monitor): Scores & Points {
  const all = featureColumns(table);
  const columns = all.map(({ values }) => values);
  const varying = columns.filter((_, at) => all[at].distinctCount > 1);
  const points = pointsOfColumns(columns, varying, () => true, monitor);
  const features = all.map((column) => {
    monitor.checkpoint();
    return scoreColumn(column, points.rows);
  });
  return { ...points, features, columns };
}

/** Sums in the order of `rows`, so that the order of the file cannot change a last digit. */
function scoreColumn(column: Column, rows: Int32Array): ScoredFeature {
  const coding = codingOf(column);
  const { type, levels, low, high } = coding;
  if (low === high) return { ...coding, means: [], sd: 0 };
  const seen = new Float64Array(rows.length);
  let n = 0;
  for (const row of rows) if (!Number.isNaN(column.values[row])) seen[n++] = column.values[row];
  if (type === 'categorical' && levels.length > 2) {
    const counts = levels.map(() => 0);
    for (let at = 0; at < n; at++) counts[seen[at]]++;
    const means = counts.map((count) => count / n);
    const variance = sum(means.map((share) => share * (1 - share)));
    return { ...coding, means, sd: Math.sqrt((variance * n) / (n - 1)) };
  }
  // In parts of the range, where no square overflows.
  const range = high - low;
  let [mean, squares] = [0, 0];
  for (let at = 0; at < n; at++) mean += (seen[at] - low) / range / n;
  for (let at = 0; at < n; at++) squares += ((seen[at] - low) / range - mean) ** 2;
  return { ...coding, means: [low + mean * range], sd: range * Math.sqrt(squares / (n - 1)) };
}

/**
 * Writes a row's coordinates, with NaN for a gap or an unknown category. Gives the weight of the
 * features that it has, or null if it has no value at all.
 */
export function writeScores(
  { features, columns }: Scores,
  row: number,
  out: Float64Array | Float32Array,
  at = 0,
): number | null {
  let seen: number | null = null;
  for (let index = 0; index < features.length; index++) {
    const { type, means, sd, weight } = features[index];
    const cell = columns[index][row];
    const value = cell < 0 && type === 'categorical' ? NaN : cell;
    if (!Number.isNaN(value)) seen = (seen ?? 0) + (means.length > 0 ? weight : 0);
    const root = Math.sqrt(weight);
    for (let level = 0; level < means.length; level++) {
      const own = means.length === 1 || Number.isNaN(value) ? value : +(value === level);
      out[at++] = (root * (own - means[level])) / sd;
    }
  }
  return seen;
}
