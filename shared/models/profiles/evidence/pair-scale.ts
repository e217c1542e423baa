import { sum } from '../../../maths/cross-table';
import { dot } from '../../../maths/leading-axes';
import { normalQuantile } from '../../../maths/normal';
import { type Sample, type SampleFeature } from '../features/sample';
import { rankScores } from '../features/scores';
import { PILE_SHARE } from './tuning';

/** Its multiples fill an interval more evenly than random numbers do. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The rows of two classes. */
export type Pair = [number[], number[]];

/** One feature as numbers, for the rows of two classes in turn. */
export interface PairScale {
  /** The mean of each row's bin; NaN for a gap. */
  scores: Float64Array;
  /** The variance within bins. */
  blur: number;
  /** The squared difference of the two classes' means, as a share of the variance. */
  contrast: number;
  /** A value within the row's bin. A bin's rows are spread evenly over it. */
  spread(row: number): number;
}

/**
 * A measurement keeps its scale, and so any gap. All else gets normal scores, on which no column
 * has a valley alone: neither a yes/no answer nor a pile at a limit makes two groups.
 */
export function pairScale(sample: Sample, at: number, pair: Pair): PairScale {
  const feature = sample.features[at];
  const bins = new Int16Array(pair[0].length + pair[1].length);
  // How many rows of its bin have come, up to each row.
  const turns = new Int32Array(bins.length);
  const counts = pair.map(() => new Float64Array(feature.shares.length));
  const { cells } = sample;
  const [width, { firstBin }] = [sample.features.length, feature];
  for (let side = 0, row = 0; side < 2; side++) {
    const [members, own, before] = [pair[side], counts[side], counts[0]];
    for (let turn = 0; turn < members.length; turn++, row++) {
      const bin = (bins[row] = cells[members[turn] * width + at] - firstBin);
      if (bin >= 0) turns[row] = ++own[bin] + side * before[bin];
    }
  }
  const [first, second] = counts.map(asShares);
  const shares = asShares(counts[0].map((count, bin) => count + counts[1][bin]));
  const order = [...shares.keys()].filter((bin) => shares[bin] > 0);
  if (!feature.ranks) order.sort((a, b) => second[a] * first[b] - second[b] * first[a]);
  const { means, squares, within } = measured(feature) ?? ranked(shares, order);
  const variance = dot(shares, squares) - dot(shares, means) ** 2;
  const scores = new Float64Array(bins.length);
  for (let row = 0; row < bins.length; row++) scores[row] = bins[row] < 0 ? NaN : means[bins[row]];
  return {
    scores,
    blur: sum(order.map((bin) => shares[bin] * Math.max(0, squares[bin] - means[bin] ** 2))),
    contrast: (dot(second, means) - dot(first, means)) ** 2 / variance || 0,
    spread: (row) => within(bins[row], (turns[row] * GOLDEN_RATIO) % 1),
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
  const isPile = (bin: number) => shares[bin] > PILE_SHARE && squares[bin] - means[bin] ** 2 < 1e-9;
  if (isPile(0) || isPile(last)) return null;
  // An end bin reaches as far beyond its mean as it does before it.
  const ends = edges.with(0, 2 * means[0] - edges[1]).with(-1, 2 * means[last] - edges[last]);
  const within = (bin: number, share: number) => ends[bin] + share * (ends[bin + 1] - ends[bin]);
  const blur = (bin: number) => (ends[bin + 1] - ends[bin]) ** 2 / 12;
  return { means, squares: means.map((mean, bin) => mean ** 2 + blur(bin)), within };
}

/** `order` holds the bins that have rows. */
function ranked(shares: Float64Array, order: number[]) {
  const scores = rankScores(Float64Array.from(order, (bin) => shares[bin]));
  const [means, squares, starts] = [0, 1, 2].map(() => shares.map(() => 0));
  let below = 0;
  order.forEach((bin, place) => {
    [means[bin], squares[bin], starts[bin]] = [scores.means[place], scores.squares[place], below];
    below += shares[bin];
  });
  const within = (bin: number, share: number) => normalQuantile(starts[bin] + share * shares[bin]);
  return { means, squares, within };
}
