// A feature that is normal within each class: its score is regressed on the classes and on any
// factors. Classes may differ in spread, but share their correlations. The variance within its bins
// stays in the residual, so ties gain nothing.
import { Classification, MOST_FACTORS } from './classification';
import { Lanes } from './lanes';
import { costOf, Feature, Mixture, Scale } from './mixture';
import { Doubles, Floats } from './pointers';

const HEADER = 7;

/** A score times its class's stretch is the class's mean, plus factors, plus noise. */
@unmanaged
export class Regression {
  variance: f64;
  /** Of a discrete feature: the variance before the factors, and what its residuals lack of that. */
  total: f64;
  blur: f64;
  penalty: f64;
  /** Over the column's own histogram, less the penalty. */
  netGain: f64;
  parameters: i32;
  scale: i32;
  k: i32;

  @inline static at(mixture: Mixture, slot: i32): Regression {
    const k = mixture.job.k;
    const fit = changetype<Regression>(
      mixture.regressions.from(slot * (HEADER + MOST_FACTORS + 2 * k)),
    );
    fit.k = k;
    return fit;
  }

  @inline get loadings(): Doubles {
    return changetype<Doubles>(this).from(HEADER);
  }

  @inline get means(): Doubles {
    return this.loadings.from(MOST_FACTORS);
  }

  @inline get stretches(): Doubles {
    return this.means.from(this.k);
  }

  /** How four classes' `residuals` pull on each factor. */
  @inline writePulls(job: Classification, line: Floats, residuals: v128, precision: f64): void {
    for (let i = 0; i < job.factors; i++) {
      const pull = f32x4.splat(<f32>(precision * this.loadings[i]));
      line.setFour((i + 1) * job.lanes, f32x4.mul(residuals, pull));
    }
  }

  @inline writePrecision(job: Classification, line: Floats, precision: f64): void {
    for (let i = 0, entry = job.lanes * (1 + job.factors); i < job.factors; i++)
      for (let j = 0; j <= i; j++, entry++)
        line[entry] = <f32>(precision * this.loadings[i] * this.loadings[j]);
  }
}

/** Cholesky's method, as `solvePositive` has it: the factor replaces the lower triangle. */
export function factorise(matrix: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) {
    const own = matrix.from(i * size);
    for (let j = 0; j <= i; j++) {
      const other = matrix.from(j * size);
      let rest = own[j];
      for (let m = 0; m < j; m++) rest -= own[m] * other[m];
      own[j] = j < i ? rest / other[j] : rest > 1e-10 ? Math.sqrt(rest) : Infinity;
    }
  }
}

export function solve(root: Doubles, vector: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) {
    let rest = vector[i];
    for (let m = 0; m < i; m++) rest -= root[i * size + m] * vector[m];
    vector[i] = rest / root[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    let rest = vector[i];
    for (let m = i + 1; m < size; m++) rest -= root[m * size + i] * vector[m];
    vector[i] = rest / root[i * size + i];
  }
}

/** Sums the feature's counts over its bins, plain and times its scores. */
export function collect(mixture: Mixture, feature: Feature, scale: Scale): void {
  const job = mixture.job;
  const width = job.width;
  const bins = feature.bins;
  const counts = job.counts.from(feature.firstBin * width);
  for (let at = 0; at < job.lanes * (1 + job.factors); at += 4) {
    let sum = f32x4.splat(0);
    let product = sum;
    for (let bin = 0; bin < bins; bin++) {
      const count = counts.four(bin * width + at);
      sum = f32x4.add(sum, count);
      product = f32x4.add(product, f32x4.mul(count, scale.means.splat(bin)));
    }
    mixture.sums.setFour(at, sum);
    mixture.products.setFour(at, product);
    if (at >= job.lanes) continue;
    let square = f32x4.mul(sum, f32x4.splat(feature.addedVariance));
    for (let bin = 0; bin < bins; bin++)
      square = f32x4.add(
        square,
        f32x4.mul(counts.four(bin * width + at), scale.means.splat(bins + bin)),
      );
    mixture.squares.setFour(at, square);
  }
}

/** Leaves the factorised products of the factors, about the classes' means if `onClasses`. */
export function factoriseProducts(mixture: Mixture, feature: Feature, onClasses: bool): void {
  const job = mixture.job;
  const lanes = job.lanes;
  const factors = job.factors;
  const sums = mixture.sums;
  const matrix = mixture.matrix;
  const triangle = job.counts.from(feature.firstBin * job.width + lanes * (1 + factors));
  for (let i = 0, entry = 0; i < factors; i++)
    for (let j = 0; j <= i; j++, entry++) matrix[i * factors + j] = triangle[entry];
  for (let group = 0; onClasses && group < job.k; group++) {
    const own = sums.from(lanes + group);
    const share = 1 / (sums[group] + mixture.priors.rowsOfMean);
    for (let i = 0; i < factors; i++) {
      const mean = own[i * lanes] * share;
      for (let j = 0; j <= i; j++) matrix[i * factors + j] -= mean * own[j * lanes];
    }
  }
  factorise(matrix, factors);
}

/** Fits what `collect` and, with factors, `factoriseProducts` left. */
export function regress(
  mixture: Mixture,
  feature: Feature,
  scale: Scale,
  fit: Regression,
  onClasses: bool,
  factors: i32,
  hasSpreads: bool,
): void {
  const k = fit.k;
  const lanes = mixture.job.lanes;
  const loadings = fit.loadings;
  for (let i = 0; i < mixture.job.factors; i++) loadings[i] = 0;
  for (let group = 0; group < k; group++) {
    const sums = mixture.sums.from(group);
    const products = mixture.products.from(group);
    const stretch = (fit.stretches[group] = hasSpreads ? mixture.stretches[group] : 1);
    const mean = onClasses ? products[0] / (sums[0] + mixture.priors.rowsOfMean) : 0;
    for (let i = 1; i <= factors; i++)
      loadings[i - 1] += stretch * (products[i * lanes] - mean * sums[i * lanes]);
  }
  solve(mixture.matrix, loadings, factors);
  let observed: f64 = 0;
  let residual: f64 = 0;
  let unfitted: f64 = 0;
  let logStretch: f64 = 0;
  for (let group = 0; group < k; group++) {
    const sums = mixture.sums.from(group);
    const products = mixture.products.from(group);
    const stretch = fit.stretches[group];
    let rest = stretch * products[0];
    let explained: f64 = 0;
    for (let i = 1; i <= factors; i++) {
      rest -= loadings[i - 1] * sums[i * lanes];
      explained += loadings[i - 1] * products[i * lanes];
    }
    const mean = (fit.means[group] = onClasses ? rest / (sums[0] + mixture.priors.rowsOfMean) : 0);
    residual += stretch * (stretch * mixture.squares[group] - explained - mean * products[0]);
    unfitted += mixture.squares[group];
    observed += sums[0];
    if (hasSpreads) logStretch += sums[0] * Lanes.log(stretch);
  }
  const whole = 1 + <f64>feature.addedVariance;
  const least = <f64>feature.addedVariance / 2;
  // Momentum and rounding can leave counts in which factors explain more than there is.
  residual = max(residual, least * observed);
  const variance = observed > 0 ? residual / observed : whole;
  const gain =
    logStretch -
    observed * scale.negentropy +
    (unfitted / whole - residual / variance - observed * Lanes.log(variance / whole)) / 2;
  const sets = <i32>onClasses + <i32>hasSpreads;
  fit.variance = variance;
  fit.parameters = sets * (k - 1) + factors;
  fit.penalty = <f64>sets * costOf(k - 1, observed) + costOf(factors, observed);
  fit.netGain = feature.weight * gain - fit.penalty;
}

/** The likeliest stretch for each class, given the loadings and variance of a fit without any. */
export function findStretches(mixture: Mixture, fit: Regression): void {
  const lanes = mixture.job.lanes;
  const priors = mixture.priors;
  for (let group = 0; group < fit.k; group++) {
    const sums = mixture.sums.from(group);
    const products = mixture.products.from(group);
    const mean = products[0] / (sums[0] + priors.rowsOfMean);
    const square =
      mixture.squares[group] - mean * products[0] + priors.rowsOfVariance * fit.variance;
    let product: f64 = 0;
    for (let i = 1; i <= mixture.job.factors; i++)
      product += fit.loadings[i - 1] * (products[i * lanes] - mean * sums[i * lanes]);
    const rows = sums[0] + priors.rowsOfVariance;
    mixture.stretches[group] =
      (product + Math.sqrt(product * product + 4 * square * rows * fit.variance)) / (2 * square);
  }
}

/** Writes the feature's lines of the table. */
export function write(mixture: Mixture, feature: Feature, scale: Scale, fit: Regression): void {
  const job = mixture.job;
  const width = job.width;
  const lanes = job.lanes;
  const bins = feature.bins;
  const table = job.table.from(feature.firstBin * width);
  if (fit.parameters === 0) {
    table.clear(bins * width);
    return;
  }
  const whole = 1 + <f64>feature.addedVariance;
  const precision = feature.weight / fit.variance;
  const own: Floats = job.scratch;
  for (let at = 0; at < lanes; at += 4) {
    // The lanes past the last class stay 0.
    own.clear(16);
    for (let lane = 0; lane < min(4, fit.k - at); lane++) {
      const stretch = fit.stretches[at + lane];
      const constant = Lanes.log(fit.variance / whole / (stretch * stretch)) + 2 * scale.negentropy;
      own[lane] = <f32>fit.means[at + lane];
      own[4 + lane] = <f32>stretch;
      own[8 + lane] = <f32>((feature.weight * constant) / 2);
      own[12 + lane] = <f32>(feature.weight / whole / 2);
    }
    const stretches = own.four(4);
    for (let bin = 0; bin < bins; bin++) {
      const score = scale.means[bin];
      const square = scale.means[bins + bin] + feature.addedVariance;
      const step = f32x4.sub(f32x4.mul(stretches, f32x4.splat(score)), own.four(0));
      const blur = f32x4.mul(f32x4.mul(stretches, stretches), f32x4.splat(square - score * score));
      const misfit = f32x4.mul(
        f32x4.add(f32x4.mul(step, step), blur),
        f32x4.splat(<f32>(precision / 2)),
      );
      const unfitted = f32x4.sub(f32x4.mul(own.four(12), f32x4.splat(square)), own.four(8));
      const line = table.from(bin * width + at);
      line.setFour(0, f32x4.sub(unfitted, misfit));
      fit.writePulls(job, line, step, precision);
    }
  }
  fit.writePrecision(job, table, precision);
}
