import * as z from 'zod';
import { tally } from '../../../maths/sorted-values';
import type { Monitor } from '../../../core/monitor';
import { float64s } from '../../../core/schema';
import type { Column } from '../../../table/table';
import type { DistanceName } from '../../../settings/vocabulary';
import { featureCodingSchema, codingOf } from '../../model';

/** From this share of missing cells on, nearly empty rows start to win as `graded` medoids. */
const EXPECTED_FROM_MISSING_SHARE = 0.2;

/** What a distance has learnt about one column from the training rows. */
export const featureModelSchema = featureCodingSchema.extend({
  /** For `expected` only, else empty: the distinct observed values, ascending, and their counts. */
  values: float64s,
  counts: float64s,
});
export type FeatureModel = z.infer<typeof featureModelSchema>;

/** Plain data from which the distance between any two rows follows, new rows included. */
export interface DistanceModel {
  name: DistanceName;
  features: FeatureModel[];
}

/** A row's value for each feature: NaN when missing, -1 for a category that training never saw. */
export type RowValues = ArrayLike<number>;

export function fitDistanceModel(
  features: Column[],
  choice: DistanceName | 'auto',
  monitor: Monitor,
): DistanceModel {
  const name = choice === 'auto' ? automaticDistance(features) : choice;
  const fit = (column: Column): FeatureModel => {
    monitor.checkpoint();
    return {
      ...codingOf(column),
      ...tally(name === 'expected' ? column.values : new Float64Array()),
    };
  };
  return { name, features: features.map(fit) };
}

function automaticDistance(features: Column[]): DistanceName {
  const missing = features.reduce((sum, column) => sum + column.missingCount, 0);
  const cells = features.length * features[0].values.length;
  return missing / cells < EXPECTED_FROM_MISSING_SHARE ? 'graded' : 'expected';
}
