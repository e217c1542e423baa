import { countBelow } from '../../../maths/sorted-values';
import type { DistanceName } from '../../../settings/vocabulary';
import type { DistanceModel, FeatureModel } from './distance-model';

/** What one column adds to a distance, before its weight. */
export interface ColumnTerm {
  /** The column's position among the model's features. */
  feature: number;
  weight: number;
  /** Two known values add their difference over this; at 0 they add 1 unless they are equal. */
  range: number;
  low: number;
  /** A known value against a missing one. */
  againstGap(value: number): number;
  betweenGaps: number;
}

type GapRule = Pick<ColumnTerm, 'againstGap' | 'betweenGaps'>;

const HALF_FOR_A_GAP: GapRule = { againstGap: () => 0.5, betweenGaps: 0 };
const SKIP_GAPS: GapRule = { againstGap: () => 0, betweenGaps: 0 };

/** The terms of the columns that count. Under `gower` a constant column counts in the mean. */
export function columnTerms({ name, features }: DistanceModel): ColumnTerm[] {
  return features.flatMap((model, feature) => {
    if (model.low === model.high && name !== 'gower') return [];
    const range = name === 'logic' || model.type === 'categorical' ? 0 : model.high - model.low;
    const { againstGap, betweenGaps } = gapRule(name, model, range);
    return { feature, weight: model.weight, range, low: model.low, againstGap, betweenGaps };
  });
}

function gapRule(name: DistanceName, model: FeatureModel, range: number): GapRule {
  switch (name) {
    case 'logic':
      return HALF_FOR_A_GAP;
    case 'graded':
      return range === 0 ? HALF_FOR_A_GAP : halfwayToFarEnd(model, range);
    case 'expected':
      return averagedOver(model, range === 0 ? meanMismatch(model) : meanDifference(model, range));
    case 'gower':
      return SKIP_GAPS;
  }
}

function halfwayToFarEnd({ low, high }: FeatureModel, range: number): GapRule {
  return { againstGap: (value) => Math.max(value - low, high - value) / range / 2, betweenGaps: 0 };
}

function averagedOver(model: FeatureModel, againstGap: (value: number) => number): GapRule {
  const { values, counts } = model;
  const sum = values.reduce((total, value, index) => total + counts[index] * againstGap(value), 0);
  return { againstGap, betweenGaps: sum / observedCount(model) };
}

function meanMismatch(model: FeatureModel): (value: number) => number {
  const observed = observedCount(model);
  return (value) => {
    const index = countBelow(model.values, value);
    return model.values[index] === value ? 1 - model.counts[index] / observed : 1;
  };
}

function meanDifference(model: FeatureModel, range: number): (value: number) => number {
  const { values, counts, low } = model;
  const last = values.length;
  const countsBefore = new Float64Array(last + 1);
  const sumsBefore = new Float64Array(last + 1);
  for (let index = 0; index < last; index++) {
    countsBefore[index + 1] = countsBefore[index] + counts[index];
    sumsBefore[index + 1] = sumsBefore[index] + (counts[index] * (values[index] - low)) / range;
  }
  return (value) => {
    const index = countBelow(values, value);
    const scaled = (value - low) / range;
    const below = scaled * countsBefore[index] - sumsBefore[index];
    const countAbove = countsBefore[last] - countsBefore[index];
    const above = sumsBefore[last] - sumsBefore[index] - scaled * countAbove;
    return (below + above) / countsBefore[last];
  };
}

function observedCount({ counts }: FeatureModel): number {
  return counts.reduce((sum, count) => sum + count, 0);
}
