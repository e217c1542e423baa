import { sum } from '../../../maths/arrays';
import { dot } from '../../../maths/leading-axes';
import { normalQuantile } from '../../../maths/normal';
import { binCountOf, type Sample, type SampleFeature } from '../features/sample';
import { rankScores } from '../features/scores';
import { SMALLEST_SIDE } from '../tuning';

/** Its multiples fill an interval more evenly than random numbers do. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A class's rows, and how many of them are in each bin. */
export interface Members {
  rows: Int32Array;
  counts: Float64Array;
}
export type Pair = [Members, Members];

export function membersOf({ features, cells }: Sample, rows: Int32Array): Members {
  const counts = new Float64Array(binCountOf(features));
  for (const row of rows)
    for (let at = row * features.length; at < (row + 1) * features.length; at++)
      counts[cells[at]]++;
  return { rows, counts };
}

/** One feature as numbers, for the rows of two classes in turn. */
export interface PairScale {
  /** The mean of each row's bin; NaN for a gap. */
  scores: Float64Array;
  /** The variance within bins. */
  blur: number;
  /** A value within the row's bin. A bin's rows are spread evenly over it. */
  spread(row: number): number;
}

/**
 * A measurement keeps its scale, and so any gap. All else gets normal scores, on which no column
 * has a valley alone: neither a yes/no answer nor a pile at a limit makes two groups.
 */
export function pairScale(sample: Sample, at: number, pair: Pair): PairScale {
  const { shares, order, means, squares, within } = scaleWithin(sample.features[at], pair);
  const { cells } = sample;
  const [width, { firstBin }] = [sample.features.length, sample.features[at]];
  const scores = new Float64Array(pair[0].rows.length + pair[1].rows.length).fill(NaN);
  const bins = new Int16Array(scores.length);
  // How many rows of its bin have come, up to each row.
  const [turns, counts] = [scores.length, shares.length].map((size) => new Int32Array(size));
  let row = 0;
  for (const { rows } of pair) {
    for (let turn = 0; turn < rows.length; turn++, row++) {
      const bin = (bins[row] = cells[rows[turn] * width + at] - firstBin);
      if (bin < 0) continue;
      turns[row] = ++counts[bin];
      scores[row] = means[bin];
    }
  }
  return {
    scores,
    blur: sum(order.map((bin) => shares[bin] * Math.max(0, squares[bin] - means[bin] ** 2))),
    spread: (own) => within(bins[own], (turns[own] * GOLDEN_RATIO) % 1),
  };
}

/** The squared difference of two classes' means on that scale, as a share of the variance. */
export function contrastOf({ features }: Sample, at: number, pair: Pair): number {
  const { first, second, shares, means, squares } = scaleWithin(features[at], pair);
  const variance = dot(shares, squares) - dot(shares, means) ** 2;
  return (dot(second, means) - dot(first, means)) ** 2 / variance || 0;
}

function scaleWithin(feature: SampleFeature, pair: Pair) {
  const { firstBin } = feature;
  const counts = pair.map((side) =>
    side.counts.subarray(firstBin, firstBin + feature.shares.length),
  );
  const [first, second] = counts.map(asShares);
  const shares = asShares(counts[0].map((count, bin) => count + counts[1][bin]));
  const order = [...shares.keys()].filter((bin) => shares[bin] > 0);
  if (feature.isNominal) order.sort((a, b) => second[a] * first[b] - second[b] * first[a]);
  return {
    first,
    second,
    shares,
    order,
    ...(measured(feature) ?? ranked(shares, order, feature.levels)),
  };
}

function asShares(counts: Float64Array): Float64Array {
  const total = sum([...counts]);
  return counts.map((count) => count && count / total);
}

function measured({ values: scales, shares }: SampleFeature) {
  const values = scales.at(0);
  if (!values) return null;
  const { means, squares, edges } = values;
  const last = shares.length - 1;
  const isPile = (bin: number) =>
    shares[bin] > SMALLEST_SIDE && squares[bin] - means[bin] ** 2 < 1e-9;
  if (isPile(0) || isPile(last)) return null;
  // An end bin reaches as far beyond its mean as it does before it.
  const ends = edges.with(0, 2 * means[0] - edges[1]).with(-1, 2 * means[last] - edges[last]);
  const within = (bin: number, share: number) => ends[bin] + share * (ends[bin + 1] - ends[bin]);
  const blur = (bin: number) => (ends[bin + 1] - ends[bin]) ** 2 / 12;
  return { means, squares: means.map((mean, bin) => mean ** 2 + blur(bin)), within };
}

/** `order` holds the bins that have rows. Each stratum of so many `levels` is ranked by itself. */
function ranked(shares: Float64Array, order: number[], levels: number) {
  const [means, squares, starts, widths] = [0, 1, 2, 3].map(() => shares.map(() => 0));
  for (let first = 0; first < shares.length; first += levels) {
    const bins = order.filter((bin) => bin >= first && bin < first + levels);
    if (bins.length === 0) continue;
    const own = asShares(Float64Array.from(bins, (bin) => shares[bin]));
    const scores = rankScores(own);
    let below = 0;
    bins.forEach((bin, place) => {
      [means[bin], squares[bin]] = [scores.means[place], scores.squares[place]];
      [starts[bin], widths[bin]] = [below, own[place]];
      below += own[place];
    });
  }
  const within = (bin: number, share: number) => normalQuantile(starts[bin] + share * widths[bin]);
  return { means, squares, within };
}
