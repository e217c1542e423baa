import type { Executor } from '../../../compute/map-job';
import { combine, dot, leadingAxes } from '../../../maths/leading-axes';
import { Random } from '../../../maths/random';
import type { PackedRows } from '../../euclidean/descend';
import { scalesUnder } from '../features/feature';
import { binCountOf, binIn, columnOf, rowTotals, type Sample } from '../features/sample';
import { inFours, type Classes, type Start } from '../fit/classes';
import { fitClasses } from '../fit/fit-classes';
import {
  FINE,
  MOST_FACTORS,
  POWER_STEPS,
  REAL_GAIN,
  ROUGH,
  SETTLED_SHARE_OF_GAIN,
  WEAKEST_FACTOR,
} from '../tuning';

/** The few directions in which the features vary together, whether by class or within classes. */
export interface FactorSpace {
  /** Each row's place on the directions, each scaled to a variance of 1. */
  places: PackedRows;
  /**
   * The directions, perpendicular in units of each feature's `noise`, and the variance along each.
   */
  basis: Float64Array[];
  variances: number[];
  noise: number[];
  /** Each feature's scale, as in a `Start`, and its scores. */
  scaleOf?: Uint8Array;
  scores: Float64Array[];
}

/** Adds factors to a single class for as long as each pays. */
export function fitOneClass(executor: Executor, sample: Sample, random: Random): Classes {
  const count = sample.features.length;
  const fit = (loadings: Float64Array, from?: Classes, lastGain = 0) =>
    fitClasses(
      executor,
      sample,
      {
        form: 'correlated',
        k: 1,
        labels: new Uint16Array(sample.rows),
        loadings,
        scaleOf: from?.scaleOf,
        variances: from?.variances.map((variance) => variance / 2),
      },
      { ...ROUGH, tolerance: FINE.tolerance + (SETTLED_SHARE_OF_GAIN * lastGain) / sample.rows },
    ).classes!;
  let best = fit(new Float64Array());
  const columns = centredScores(sample, scoresOf(sample));
  for (let factors = 1, gain = 0; factors <= Math.min(MOST_FACTORS, count - 1); factors++) {
    const fresh = leadingResidual(columns, best, random);
    const loadings = new Float64Array(count * factors);
    for (let at = 0; at < count; at++) {
      loadings.set(
        best.loadings.subarray(at * (factors - 1), (at + 1) * (factors - 1)),
        at * factors,
      );
      loadings[(at + 1) * factors - 1] = fresh[at];
    }
    const next = fit(loadings, best, gain);
    gain = best.cost - next.cost;
    if (gain <= REAL_GAIN) break;
    best = next;
  }
  return fitClasses(executor, sample, best, { ...ROUGH, tolerance: FINE.tolerance }).classes!;
}

const scoresOf = ({ features }: Sample, scaleOf?: Uint8Array) =>
  features.map(
    (feature, at) =>
      (scalesUnder('correlated', feature).at(scaleOf?.[at] ?? 0) ?? feature.ranks).means,
  );

/** Each feature's scores, with 0, their mean, for a gap. That serves to choose a start, no more. */
const centredScores = (sample: Sample, scores: FactorSpace['scores']) =>
  scores.map((own, at) => columnOf(sample, at, own, 0));

/**
 * Loadings along the direction that the factors leave most unexplained, in units of each feature's
 * noise, by power iteration.
 */
function leadingResidual(columns: Float64Array[], fit: Classes, random: Random): Float64Array {
  const { basis, noise } = axesOf(columns.length, fit);
  // The scores' own variances, since gaps and strata make them other than the fit's.
  const units = columns.map((column, at) => {
    const loadings = fit.loadings.subarray(at * fit.factors, (at + 1) * fit.factors);
    const total = dot(loadings, loadings) + noise[at] ** 2;
    return noise[at] * Math.sqrt(dot(column, column) / column.length / total) || 1;
  });
  let direction = Float64Array.from(columns, () => random.next() - 0.5);
  let variance = 0;
  for (let step = 0; step < POWER_STEPS; step++) {
    const rows = combine(
      columns,
      direction.map((value, at) => value / units[at]),
    );
    const image = direction.map((_, at) => dot(columns[at], rows) / rows.length / units[at]);
    for (const known of basis) {
      const overlap = dot(known, image);
      known.forEach((value, at) => (image[at] -= overlap * value));
    }
    variance = Math.sqrt(dot(image, image));
    direction = image.map((value) => value / (variance || 1));
  }
  return direction.map(
    (value, at) => value * noise[at] * Math.sqrt(Math.max(WEAKEST_FACTOR, variance - 1)),
  );
}

export type Factors = Pick<Classes, 'factors' | 'loadings'> & Pick<Start, 'variances' | 'scaleOf'>;

/** In units of each feature's noise, the factors' directions are made perpendicular and of length 1. */
function axesOf(count: number, { factors, loadings, variances }: Factors) {
  const noise = Array.from({ length: count }, (_, at) => Math.sqrt(variances?.[at] ?? 1));
  const scaled = Array.from({ length: factors }, (_, factor) =>
    Float64Array.from(noise, (own, at) => loadings[at * factors + factor] / own),
  );
  const axes = leadingAxes(
    scaled.map((a) => Float64Array.from(scaled, (b) => dot(a, b))),
    factors,
  ).filter(({ variance }) => variance > 1e-6);
  const basis = axes.map(({ direction, variance }) =>
    combine(scaled, direction).map((value) => value / Math.sqrt(variance)),
  );
  return { basis, variances: axes.map(({ variance }) => variance), noise };
}

export function factorSpaceOf(sample: Sample, fit: Factors): FactorSpace {
  const { factors, scaleOf } = fit;
  const scores = scoresOf(sample, scaleOf);
  const columns = factors > 0 ? centredScores(sample, scores) : [];
  const { basis, variances, noise } = axesOf(columns.length, fit);
  const width = inFours(basis.length);
  const values = new Float32Array(sample.rows * width);
  basis.forEach((direction, axis) => {
    const along = combine(
      columns,
      direction.map((value, at) => value / noise[at]),
    );
    const spread = Math.sqrt(dot(along, along) / sample.rows);
    for (let row = 0; row < sample.rows; row++) values[row * width + axis] = along[row] / spread;
  });
  return { places: { values, width }, basis, variances, noise, scaleOf, scores };
}

/**
 * For each row, how much nearer it is to `first` than to `second`, up to a constant, by the
 * Mahalanobis distance. That sees past a common size, which plain distances follow.
 */
export function whitenedLeanings(
  sample: Sample,
  { basis, variances, noise, scores }: FactorSpace,
  first: number,
  second: number,
): Float64Array {
  const scoreIn = (row: number, at: number) => scores[at][binIn(sample, row, at)] ?? 0;
  const step = Float64Array.from(
    noise,
    (own, at) => (scoreIn(second, at) - scoreIn(first, at)) / own,
  );
  basis.forEach((direction, axis) => {
    const along = (dot(direction, step) * variances[axis]) / (1 + variances[axis]);
    direction.forEach((value, at) => (step[at] -= along * value));
  });
  const terms = new Float64Array(binCountOf(sample.features));
  sample.features.forEach(({ firstBin }, at) =>
    scores[at].forEach((score, bin) => (terms[firstBin + bin] = (score * step[at]) / noise[at])),
  );
  return rowTotals(sample, terms);
}

/** The loadings of what is left of the space's directions within these classes. */
export function loadingsWithin(
  sample: Sample,
  { basis, variances, noise, scores }: FactorSpace,
  labels: Uint16Array,
  k: number,
): Float64Array {
  const { cells, features, rows } = sample;
  const count = features.length;
  const sizes = new Float64Array(k);
  const counts = new Int32Array(binCountOf(features) * k);
  for (let row = 0, at = 0; row < rows; row++) {
    const label = labels[row];
    sizes[label]++;
    for (const end = at + count; at < end; at++) counts[cells[at] * k + label]++;
  }
  const offsets = Array.from(sizes, (size, group) =>
    Float64Array.from(features, (feature, at) => {
      const { firstBin } = feature;
      let [seen, total] = [1, 0];
      scores[at].forEach((score, bin) => {
        seen += counts[(firstBin + bin) * k + group];
        total += counts[(firstBin + bin) * k + group] * score;
      });
      return (Math.sqrt(size / rows) * total) / seen / noise[at];
    }),
  );
  const between = basis.map((direction) =>
    Float64Array.from(offsets, (offset) => dot(direction, offset)),
  );
  const within = between.map((a, i) =>
    Float64Array.from(between, (b, j) => (i === j ? variances[i] : 0) - dot(a, b)),
  );
  const left = leadingAxes(within, Math.min(within.length, MOST_FACTORS)).filter(
    ({ variance }, axis) => axis === 0 || variance > WEAKEST_FACTOR,
  );
  const directions = left.map(({ direction, variance }) =>
    combine(basis, direction).map(
      (value, at) => value * noise[at] * Math.sqrt(Math.max(WEAKEST_FACTOR, variance)),
    ),
  );
  return Float64Array.from(
    { length: count * left.length },
    (_, index) => directions[index % left.length][Math.floor(index / left.length)],
  );
}
