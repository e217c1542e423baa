import { gather, sum } from '../../../maths/arrays';
import { tally } from '../../../maths/sorted-values';
import type { Column } from '../../../table/table';
import { binOf } from './latent-classes';

/** Enough bins to show a column's shape. */
const MOST_BINS = 24;
/** A value's count spreads so many standard deviations to neighbouring bins, which smooths them. */
const BANDWIDTH = 0.35;
/** Many levels take more imaginary rows, lest a rare one tie a row to the class it began in. */
const [PRIOR_ROWS, PRIOR_ROWS_PER_LEVEL] = [4, 0.5];

export interface BinnedFeature extends FeatureBins {
  /** The bins of all features are numbered in one series. */
  firstBin: number;
  /** Scaled to a mean of 1, since only the ratios of weights have a meaning. */
  weight: number;
}

/** The rows that a model is fitted to. A missing cell is simply absent. */
export interface BinnedRows {
  features: BinnedFeature[];
  binCount: number;
  /** The bins of row i are those from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  bins: Int32Array;
}

export function binRows(columns: Column[], rows: Int32Array, binsOf = binFeature): BinnedRows {
  const varying = columns.filter(({ distinctCount }) => distinctCount > 1);
  const meanWeight = sum(varying.map(({ weight }) => weight)) / varying.length;
  let binCount = 0;
  const features = columns.map((column) => {
    const binned = binsOf(column, rows);
    const firstBin = binCount;
    binCount += binned.shares.length;
    return { ...binned, firstBin, weight: column.weight / meanWeight };
  });
  const starts = new Int32Array(rows.length + 1);
  const bins = new Int32Array(rows.length * columns.length);
  let filled = 0;
  rows.forEach((row, index) => {
    for (let feature = 0; feature < columns.length; feature++) {
      const bin = binOf(columns[feature].values[row], features[feature].cuts);
      if (bin >= 0) bins[filled++] = features[feature].firstBin + bin;
    }
    starts[index + 1] = filled;
  });
  return { features, binCount, starts, bins };
}

/** A feature as a few bins, whatever its type. */
export interface FeatureBins {
  /** See `LatentClasses`. */
  cuts: Float64Array | null;
  /** Each bin's share of the observed cells. */
  shares: Float64Array;
  /** For each bin of an ordered feature, the part of its count that goes to each bin; else null. */
  spread: Float64Array[] | null;
  /** Each class starts with this many imaginary rows, spread like the whole table. */
  priorRows: number;
}

function binFeature(column: Column, rows: Int32Array): FeatureBins {
  const { values, counts } = tally(gather(column.values, rows));
  const observed = sum(counts);
  const shares = counts.map((count) => count / observed);
  if (column.type !== 'categorical')
    return { ...binOrdered(values, shares), priorRows: PRIOR_ROWS };
  const levelShares = new Float64Array(column.levels.length);
  values.forEach((level, index) => (levelShares[level] = shares[index]));
  const priorRows = Math.max(PRIOR_ROWS, PRIOR_ROWS_PER_LEVEL * levelShares.length);
  return { cuts: null, shares: levelShares, spread: null, priorRows };
}

function binOrdered(values: Float64Array, valueShares: Float64Array) {
  if (values.length < 2)
    return { cuts: new Float64Array(), shares: Float64Array.of(1), spread: null };
  const places = placeValues(values, valueShares);
  const slotOf = (index: number) =>
    values.length <= MOST_BINS ? index : Math.floor(places[index] * MOST_BINS);
  const cuts: number[] = [];
  const shares = [0];
  const placeSums = [0];
  values.forEach((value, index) => {
    if (index > 0 && slotOf(index) > slotOf(index - 1)) {
      const halfway = values[index - 1] / 2 + value / 2;
      cuts.push(halfway < value ? halfway : values[index - 1]);
      shares.push(0);
      placeSums.push(0);
    }
    shares[cuts.length] += valueShares[index];
    placeSums[cuts.length] += valueShares[index] * places[index];
  });
  const centres = placeSums.map((placeSum, bin) => placeSum / shares[bin]);
  return {
    cuts: Float64Array.from(cuts),
    shares: Float64Array.from(shares),
    spread: shares.length > 2 ? spreadAmong(centres, shares) : null,
  };
}

/**
 * Each value's place between 0 and 1: the mean of its rank and its position in the range. Ranks
 * tame skew and outliers, while the range keeps a real gap between two groups wide.
 */
function placeValues(values: Float64Array, shares: Float64Array): Float64Array {
  const range = values[values.length - 1] - values[0];
  let shareSoFar = 0;
  return values.map((value, index) => {
    shareSoFar += shares[index];
    return (shareSoFar - shares[index] / 2 + (value - values[0]) / range) / 2;
  });
}

/** A Gaussian kernel that puts weight only where there are rows. */
function spreadAmong(centres: number[], shares: number[]): Float64Array[] {
  const average = (term: (centre: number) => number) =>
    centres.reduce((total, centre, bin) => total + shares[bin] * term(centre), 0);
  const mean = average((centre) => centre);
  const width = BANDWIDTH * Math.sqrt(average((centre) => (centre - mean) ** 2));
  return centres.map((from) => {
    const closeness = (to: number) => Math.exp(-(((to - from) / width) ** 2) / 2);
    const total = average(closeness);
    return Float64Array.from(centres, (to, bin) => (shares[bin] * closeness(to)) / total);
  });
}
