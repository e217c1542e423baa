import type { Executor } from '../../../compute/map-job';
import { sum } from '../../../maths/arrays';
import { correlation, correlationMatrix } from '../../../maths/correlation';
import { dot, leadingAxes } from '../../../maths/leading-axes';
import { fillNormal, normalDensity } from '../../../maths/normal';
import { Random } from '../../../maths/random';
import { findPatterns } from '../features/patterns';
import { binCountOf, columnOf, type Sample, type SampleFeature } from '../features/sample';
import { acrossBins, negentropyOf, rankScores, strataOf, thresholdsOf } from '../features/scores';
import { inFours } from '../fit/classes';
import { COPULA_AXES, HERMITE_TERMS, MOST_CORRELATION } from './tuning';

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
  const correlations = correlationMatrix(count, (i, j) =>
    latentCorrelation(marginals[i], marginals[j]),
  );
  const axes = leadingAxes(correlations, Math.min(count, COPULA_AXES)).filter(
    ({ variance }) => variance > 0,
  );
  const mixes = features.map((_, at) => {
    const loadings = Float64Array.from(
      axes,
      ({ direction, variance }) => direction[at] * Math.sqrt(variance),
    );
    const common = dot(loadings, loadings);
    return {
      loadings: loadings.map((loading) => loading / Math.sqrt(Math.max(1, common))),
      own: Math.sqrt(Math.max(0, 1 - common)),
    };
  });
  const simulated = features.map((feature, at) => ({
    ...feature,
    shares: marginals[at].shares,
    values: feature.values.map((scale) => ({
      ...scale,
      negentropy: negentropyOf(scale, marginals[at].shares, rows),
    })),
    ranks: rankScores(marginals[at].shares, feature.levels),
  }));
  const hasOwn = count > COPULA_AXES;
  const normals = new Float32Array(rows * (axes.length + (hasOwn ? count : 0)));
  const padded = inFours(count);
  /** So many lines with an entry for each feature, as the kernel takes them. */
  const byFeature = (lines: number, entry: (at: number, line: number) => number) =>
    new Float32Array(lines * padded).map((_, place) =>
      place % padded < count ? entry(place % padded, Math.floor(place / padded)) : 0,
    );
  const loadings = byFeature(axes.length, (at, axis) => mixes[at].loadings[axis]);
  const own = byFeature(1, (at) => mixes[at].own);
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
        +hasOwn,
        arena.placed(own),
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

function marginalOf(sample: Sample, { shares, levels, ranks, values }: SampleFeature, at: number) {
  const strata = strataOf(shares, levels).map((own, stratum) => ({
    share: shares[stratum * levels] / own[0],
    terms: hermiteTerms(own, ranks.means.subarray(stratum * levels, (stratum + 1) * levels)),
  }));
  const deviation = Math.sqrt(
    dot(
      shares,
      ranks.means.map((mean) => mean * mean),
    ),
  );
  return {
    shares: values.length > 0 ? oneHumped(shares, values[0].edges) : shares,
    scores: columnOf(sample, at, ranks.means),
    terms: strata[0].terms.map(
      (_, degree) => sum(strata.map(({ share, terms }) => share * terms[degree])) / deviation,
    ),
  };
}

/**
 * The scores as a series in the Hermite polynomials of the normal number behind them.
 */
function hermiteTerms(shares: Float64Array, means: Float64Array): number[] {
  const thresholds = thresholdsOf(shares);
  const polynomial = (degree: number, x: number) => {
    let [before, value] = [0, 1];
    for (let n = 0; n < degree; n++)
      [before, value] = [value, (x * value - Math.sqrt(n) * before) / Math.sqrt(n + 1)];
    return value;
  };
  return Array.from({ length: HERMITE_TERMS }, (_, degree) => {
    const parts = acrossBins(thresholds, (edge) => polynomial(degree, edge) * normalDensity(edge));
    return dot(parts, means) / Math.sqrt(degree + 1);
  });
}

type Marginal = ReturnType<typeof marginalOf>;

/**
 * The correlation of two normal numbers which, cut into these bins, would correlate as observed.
 */
function latentCorrelation(first: Marginal, second: Marginal): number {
  const observed = correlation(first.scores, second.scores);
  let [low, high] = [-MOST_CORRELATION, MOST_CORRELATION];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    const implied = first.terms.reduceRight(
      (rest, term, degree) => middle * (rest + term * second.terms[degree]),
      0,
    );
    if (implied < observed) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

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
