import { countBelow } from '../../../maths/sorted-values';
import type { DistanceName } from '../../../settings/vocabulary';
import { sum } from '../../../maths/arrays';
import type { DistanceModel, RowValues, FeatureModel } from './distance-model';

/** A model's distance in double precision: what is reported, and what the kernels must match. */
export class ExactDistance {
  readonly terms: ColumnTerm[];
  readonly isMean: boolean;

  constructor(model: DistanceModel) {
    this.terms = columnTerms(model);
    this.isMean = model.name === 'gower';
  }

  /** For two different rows: a row is at 0 from itself even where this gives more. */
  between(first: RowValues, second: RowValues): number {
    const { terms } = this;
    let sum = 0;
    let sharedWeight = 0;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index];
      const a = first[term.feature];
      const b = second[term.feature];
      const difference = Math.abs(a - b);
      if (!Number.isNaN(difference)) {
        const unweighted = term.range > 0 ? difference / term.range : +(difference > 0);
        sum += term.weight * unweighted;
        sharedWeight += term.weight;
      } else if (!this.isMean) {
        const known = Number.isNaN(a) ? b : a;
        sum += term.weight * (Number.isNaN(known) ? term.betweenGaps : term.againstGap(known));
      }
    }
    if (!this.isMean) return sum;
    return sharedWeight > 0 ? sum / sharedWeight : 1;
  }

  /** Whether two rows have the same values and the same gaps in every column that counts. */
  alike(first: RowValues, second: RowValues): boolean {
    for (let index = 0; index < this.terms.length; index++) {
      const a = first[this.terms[index].feature];
      const b = second[this.terms[index].feature];
      if (a !== b && !(Number.isNaN(a) && Number.isNaN(b))) return false;
    }
    return true;
  }
}

export function readRow(
  columns: Float64Array[],
  row: number,
  values: Float64Array = new Float64Array(columns.length),
): Float64Array {
  for (let feature = 0; feature < columns.length; feature++)
    values[feature] = columns[feature][row];
  return values;
}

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
function columnTerms({ name, features }: DistanceModel): ColumnTerm[] {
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
  const total = sum(values.map((value, index) => counts[index] * againstGap(value)));
  return { againstGap, betweenGaps: total / sum(counts) };
}

function meanMismatch(model: FeatureModel): (value: number) => number {
  const observed = sum(model.counts);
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
