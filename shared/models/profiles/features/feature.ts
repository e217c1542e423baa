import { gather } from '../../../maths/gather';
import { ascendingOf, tally } from '../../../maths/sorted-values';
import type { Column } from '../../../table/table';
import {
  ADDED_VARIANCE,
  BIN_WIDTH,
  FEW_BINS,
  MOST_CREDIT_FOR_SHAPE,
  MOST_TIED_IN_A_HUMP,
  MOST_TIED_SHARE,
} from '../tuning';
import { binCategories, binNumbers, binOfValue, type Binning } from './bins';
import { rankScores, transformsOf, valueScores, type Scores, type ValueScores } from './scores';
import { valleyOf } from './two-humps';

/** A column as the model sees it. */
export interface Feature extends Binning {
  /** Its position among the table's features. */
  column: number;
  /** Scaled to a mean of 1, since only the ratios of weights have a meaning. */
  weight: number;
  /** Each bin's share of the observed cells. */
  shares: Float64Array;
  /** Null for more than two unordered categories. */
  ranks: Scores | null;
  /** The scales of a measurement's own values, the likelier first. */
  values: ValueScores[];
  /** Added to its variance, so that no class can shrink onto tied values or a near copy. */
  addedVariance: number;
  /** For a measurement with two humps, the first bin of the upper one. */
  valley?: number;
  /** Set on every feature of a short categorical table, which gets classic latent class analysis. */
  isClassic?: boolean;
}

export const isClassic = (features: Feature[]): boolean => features[0].isClassic === true;

/** Under `independent`, features are unrelated within a class. Under `correlated`, they share factors. */
export const FORMS = ['independent', 'correlated'] as const;
export type Form = (typeof FORMS)[number];

/** The scales on which a feature may be normal within each class; none where its shares are free. */
export function scalesUnder(form: Form, { ranks, values, shares, valley }: Feature): Scores[] {
  if (!ranks || (form === 'independent' && shares.length <= FEW_BINS)) return [];
  if (values.length === 0 || shares.some((share) => share > MOST_TIED_SHARE)) return [ranks];
  if (form === 'correlated' && !valley) return [...values, ranks];
  // Here a tail or a second hump is some evidence of classes, so only the rest is charged for.
  const credit = Math.min(MOST_CREDIT_FOR_SHAPE, ...values.map(({ negentropy }) => negentropy));
  return values.map((scale) => ({ ...scale, negentropy: scale.negentropy - credit }));
}

export function featureOf(
  columns: Pick<Column, 'type' | 'levels' | 'values' | 'weight' | 'distinctCount'>[],
  position: number,
  rows: Int32Array,
  binWidth = BIN_WIDTH,
): Feature {
  const { type, levels, values, weight, distinctCount } = columns[position];
  const ascending = ascendingOf(rows.length === values.length ? values : gather(values, rows));
  const distinct = tally(ascending);
  const transforms = type === 'numeric' ? transformsOf(ascending) : [];
  const binning =
    type === 'categorical'
      ? binCategories(distinct, levels.length)
      : binNumbers(distinct, binWidth, transforms[0]);
  const sizes: number[] = [];
  for (let at = 0; at < distinct.values.length; at++) {
    const bin = binOfValue(distinct.values[at], binning);
    sizes[bin] = (sizes[bin] ?? 0) + distinct.counts[at];
  }
  const shares = Float64Array.from(sizes, (size) => size / ascending.length);
  // Taking background out of a short scale leaves a hump at each of its values.
  const isShortScale = distinctCount < Math.min(distinct.values.length, 1 / MOST_TIED_IN_A_HUMP);
  const scales =
    shares.length > FEW_BINS && !isShortScale
      ? transforms.map((transform) => valueScores(distinct, binning.cuts, transform))
      : [];
  return {
    ...binning,
    column: position,
    weight,
    shares,
    ranks: type !== 'categorical' || shares.length === 2 ? rankScores(shares) : null,
    values: scales,
    addedVariance: ADDED_VARIANCE * (binWidth / BIN_WIDTH) ** 2,
    valley: scales.length > 0 ? valleyOf(distinct, binning.cuts, transforms[0]) : undefined,
  };
}
