import { gather } from '../../maths/arrays';
import { countBelow, tally } from '../../maths/sorted-values';
import type { Partition } from '../../models/partition';
import type { Monitor } from '../../core/monitor';
import type { Column } from '../../table/table';
import { sampleByContent } from './row-order';

/**
 * A number is cut into `perRoot` times the root of a cluster's mean size. Fewer slices lose what
 * told the clusters apart, and more fit noise.
 */
const SLICES = { perRoot: 0.75, fewest: 5 };
const MOST_LEVELS = 30;
/** Each class has this many imagined rows, spread as all rows are, so that no bin is impossible. */
const PRIOR_ROWS = 1;
/** These three keep the fit to about a second. */
const MOST_ROWS = 20_000;
const MOST_FEATURES = 30;
const MOST_ITERATIONS = 100;
/** The fit ends when no share of rows, by cluster and class, moves by this much. */
const SETTLED = 1e-5;

/** Each row's level, or the slice of the ranks that its number is in; -1 for a gap. */
function binsOf({ type, values }: Column, rows: Int32Array, slices: number): Int8Array {
  const cells = gather(values, rows);
  const { values: distinct, counts } = tally(cells);
  const observed = counts.reduce((total, count) => total + count, 0);
  let below = 0;
  const bins = counts.map((count, at) =>
    type === 'categorical' || distinct.length <= slices
      ? Math.min(at, MOST_LEVELS - 1)
      : Math.floor((slices * ((below += count) - count / 2)) / observed),
  );
  return Int8Array.from(cells, (cell) =>
    Number.isNaN(cell) ? -1 : bins[countBelow(distinct, cell)],
  );
}

/** Multiplies each row's chances by how much more often each class than all rows has its bin. */
function weighBins(bins: Int8Array, posterior: Float64Array, next: Float64Array, k: number): void {
  const counts = new Float64Array(MOST_LEVELS * k);
  const [inBin, inClass] = [new Float64Array(MOST_LEVELS), new Float64Array(k)];
  for (let row = 0; row < bins.length; row++) {
    if (bins[row] < 0) continue;
    inBin[bins[row]]++;
    for (let own = 0; own < k; own++) counts[bins[row] * k + own] += posterior[row * k + own];
  }
  counts.forEach((count, cell) => (inClass[cell % k] += count));
  const observed = inBin.reduce((total, count) => total + count, 0);
  const ratios = counts.map((count, cell) => {
    const share = inBin[Math.floor(cell / k)] / observed;
    return (count / share + PRIOR_ROWS) / (inClass[cell % k] + PRIOR_ROWS);
  });
  for (let row = 0; row < bins.length; row++)
    for (let own = 0; own < k && bins[row] >= 0; own++)
      next[row * k + own] *= ratios[bins[row] * k + own];
}

/**
 * The share of rows that is in each cluster and truly of each class, by a latent class model that
 * starts from the clusters and gives each feature's distribution no shape.
 */
export function recalibrate(
  features: Column[],
  { cluster, sizes }: Partition,
  monitor: Monitor,
): number[][] {
  const k = sizes.length;
  const used = features.slice(0, MOST_FEATURES);
  const rows = sampleByContent([cluster, ...used.map(({ values }) => values)], MOST_ROWS).filter(
    (row) => cluster[row] > 0,
  );
  const slices = Math.round(SLICES.perRoot * Math.sqrt(rows.length / k));
  const binned = used.map((column) =>
    binsOf(column, rows, Math.max(SLICES.fewest, Math.min(MOST_LEVELS, slices))),
  );
  let posterior = new Float64Array(rows.length * k);
  rows.forEach((row, at) => (posterior[at * k + cluster[row] - 1] = 1));
  let shares = sizes.map(() => sizes.map(() => 0));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    monitor.checkpoint();
    const priors = new Float64Array(k);
    posterior.forEach((chance, cell) => (priors[cell % k] += chance));
    const next = posterior.map((_, cell) => priors[cell % k]);
    for (const bins of binned) weighBins(bins, posterior, next, k);
    const before = shares.flat();
    shares = sizes.map(() => sizes.map(() => 0));
    rows.forEach((row, at) => {
      let total = 0;
      for (let own = 0; own < k; own++) total += next[at * k + own];
      for (let own = 0; own < k; own++)
        shares[cluster[row] - 1][own] += (next[at * k + own] /= total) / rows.length;
    });
    posterior = next;
    if (shares.flat().every((share, cell) => Math.abs(share - before[cell]) < SETTLED)) break;
  }
  return shares;
}
