import type { Executor } from '../../../compute/map-job';
import { correlation, correlationMatrix } from '../../../maths/correlation';
import { dot, leadingAxes } from '../../../maths/leading-axes';
import { fillNormal } from '../../../maths/normal';
import { Random } from '../../../maths/random';
import { resolvedShare } from '../features/feature';
import {
  findPatterns,
  binCountOf,
  columnOf,
  type Sample,
  type SampleFeature,
} from '../features/sample';
import { negentropyOf, rankScores, strataOf, thresholdsOf } from '../features/scores';
import { inFours } from '../fit/classes';

/**
 * Draws tables from one population with the sample's correlations and gaps: a Gaussian copula with
 * one-humped marginals (Hennig and Lin, 2015; Helgeson and others, 2021). A discrete feature is
 * drawn within each row's own stratum of the background.
 */
export function nullTables(
  { arena, kernels }: Executor,
  sample: Sample,
): (random: Random) => Sample {
  const { rows, features } = sample;
  const count = features.length;
  const marginals = features.map((feature, at) => marginalOf(sample, feature, at));
  // Cutting into bins weakens a correlation, which Spearman's correction for attenuation undoes.
  const correlations = correlationMatrix(count, (i, j) => {
    const [first, second] = [marginals[i], marginals[j]];
    const found = correlation(first.scores, second.scores);
    return Math.max(-1, Math.min(1, found / Math.sqrt(first.resolved * second.resolved)));
  });
  const axes = leadingAxes(correlations, count).filter(({ variance }) => variance > 0);
  const padded = inFours(count);
  const loadings = new Float32Array(axes.length * padded);
  for (let at = 0; at < count; at++) {
    const own = axes.map(({ direction, variance }) => direction[at] * Math.sqrt(variance));
    own.forEach((loading, axis) => (loadings[axis * padded + at] = loading / Math.hypot(...own)));
  }
  const simulated = features.map((feature, at) => ({
    ...feature,
    shares: marginals[at].shares,
    values: feature.values.map((scale) => ({
      ...scale,
      negentropy: negentropyOf(scale, marginals[at].shares, rows),
    })),
    ranks: rankScores(marginals[at].shares, feature.levels),
  }));
  const normals = new Float32Array(rows * axes.length);
  const firstBins = new Uint16Array(binCountOf(features));
  const thresholds = new Float32Array(firstBins.length).fill(Infinity);
  simulated.forEach(({ firstBin, shares, levels }) =>
    strataOf(shares, levels).forEach((own, stratum) => {
      const first = firstBin + stratum * levels;
      firstBins.fill(first, first, first + levels);
      thresholds.set(thresholdsOf(own), first);
    }),
  );
  return (random) => {
    fillNormal(normals, random);
    const cells = arena.scope(() => {
      const drawn = arena.zeros(Uint16Array, sample.cells.length);
      // In the order of the kernel's `Copula`.
      const copula = arena.struct([
        rows,
        count,
        axes.length,
        arena.placed(loadings),
        arena.placed(normals),
        arena.placed(firstBins),
        arena.placed(thresholds),
        arena.placed(sample.cells),
        drawn,
        arena.reserve(4 * padded),
      ]);
      kernels.drawRows(copula);
      return drawn.slice();
    });
    return {
      rows,
      features: simulated,
      cells,
      patterns: sample.patterns && findPatterns(cells, rows),
    };
  };
}

const marginalOf = (sample: Sample, feature: SampleFeature, at: number) => ({
  shares:
    feature.values.length > 0 ? oneHumped(feature.shares, feature.values[0].edges) : feature.shares,
  scores: columnOf(sample, at, feature.ranks.means),
  resolved: resolvedShare(feature),
});

/** The shares nearest to these whose histogram, on bins that end at `edges`, has a single hump. */
export function oneHumped(shares: Float64Array, edges: Float64Array): Float64Array {
  const widths = shares.map((_, bin) => Math.max(edges[bin + 1] - edges[bin], 1e-3));
  const bins = [...shares.keys()];
  /** Pools neighbours until the density no longer falls along `run`, as in isotonic regression. */
  const rising = (run: number[], pooled: Float64Array) => {
    const blocks: { bins: number[]; share: number; width: number }[] = [];
    for (const bin of run) {
      let block = { bins: [bin], share: shares[bin], width: widths[bin] };
      for (
        let last;
        (last = blocks.at(-1)) && last.share / last.width > block.share / block.width;
        blocks.pop()
      ) {
        block = {
          bins: [...last.bins, ...block.bins],
          share: last.share + block.share,
          width: last.width + block.width,
        };
      }
      blocks.push(block);
    }
    for (const block of blocks)
      for (const bin of block.bins) pooled[bin] = (block.share * widths[bin]) / block.width;
  };
  const fit = (pooled: Float64Array) => dot(shares, pooled.map(Math.log));
  return bins
    .map((peak) => {
      const pooled = new Float64Array(shares.length);
      rising(bins.slice(0, peak + 1), pooled);
      rising(bins.slice(peak + 1).reverse(), pooled);
      return pooled;
    })
    .reduce((best, next) => (fit(next) > fit(best) ? next : best));
}
