// A discrete feature: yes/no, a scale, a category, or a number with many ties. Its bins are its
// levels within each stratum of the background. Their probabilities follow a log-linear model with
// no three-way term: strata and classes each change the odds, and a class tilts an ordered feature
// along its scores (Goodman's uniform association). Factors act on the residuals of the scores, as
// in a Gaussian copula.
import { Lanes } from './lanes';
import { costOf, Feature, Mixture } from './mixture';
import { Floats } from './pointers';
import { factoriseProducts, Regression, solve } from './regression';

/** Of proportional fitting in each M-step, which goes on from where the last one ended. */
const CYCLES = 2;

/** By class, then stratum, then level, as is the scratch space `smoothed`. */
function probabilitiesOf(mixture: Mixture, feature: Feature): Floats {
  return mixture.probabilities.from(feature.firstBin * mixture.job.k);
}

function totalOf(run: Floats, levels: i32): f32 {
  let total: f32 = 0;
  for (let level = 0; level < levels; level++) total += run[level];
  return total;
}

function meanScoreOf(run: Floats, feature: Feature): f32 {
  let total: f32 = 0;
  for (let level = 0; level < feature.levels; level++) total += run[level] * feature.scores[level];
  return total;
}

/** Gives each class the same total in each stratum as in `observed`, or else a total of 1. */
function matchTotals(fitted: Floats, observed: Floats | null, size: i32, levels: i32): void {
  for (let at = 0; at < size; at += levels) {
    const wanted = observed ? totalOf(observed.from(at), levels) : 1;
    const ratio = wanted / totalOf(fitted.from(at), levels);
    for (let level = at; level < at + levels; level++)
      fitted[level] = max<f32>(1e-20, ratio * fitted[level]);
  }
}

/** Makes the sum of every `step`th entry the observed one. */
function matchMargins(fitted: Floats, observed: Floats, size: i32, step: i32): void {
  for (let first = 0; first < step; first++) {
    let wanted: f32 = 0;
    let total: f32 = 0;
    for (let at = first; at < size; at += step) {
      wanted += observed[at];
      total += fitted[at];
    }
    for (let at = first; at < size; at += step) fitted[at] *= wanted / total;
  }
}

/** One step of Newton's method towards a class's observed mean score. */
function tilt(fitted: Floats, observed: Floats, feature: Feature): void {
  const levels = feature.levels;
  let shortfall: f32 = 0;
  let information: f32 = 1e-9;
  for (let at = 0; at < feature.bins; at += levels) {
    const mean = meanScoreOf(fitted.from(at), feature) / totalOf(fitted.from(at), levels);
    for (let level = 0; level < levels; level++) {
      const residual = feature.scores[level] - mean;
      shortfall += observed[at + level] * residual;
      information += fitted[at + level] * residual * residual;
    }
  }
  // A longer step could overshoot, where a class has nearly all its rows at one end.
  const step = max<f32>(-2, min<f32>(2, shortfall / information));
  for (let level = 0; level < levels; level++) {
    const odds = f32x4.extract_lane(Lanes.exp(f32x4.splat(step * feature.scores[level])), 0);
    for (let at = level; at < feature.bins; at += levels) fitted[at] *= odds;
  }
}

/** Fits the probabilities, and leaves their logarithms in `smoothed`. */
export function fitLevels(mixture: Mixture, feature: Feature): void {
  const job = mixture.job;
  const bins = feature.bins;
  const levels = feature.levels;
  const size = job.k * bins;
  const counts = job.counts.from(feature.firstBin * job.width);
  const fitted = probabilitiesOf(mixture, feature);
  const observed = mixture.smoothed;
  const priorRows = (<f32>mixture.priors.rowsPerBin * <f32>(levels * levels)) / <f32>bins;
  for (let group = 0, at = 0; group < job.k; group++) {
    for (let first = 0; first < bins; first += levels) {
      let rows: f32 = 0;
      for (let bin = first; bin < first + levels; bin++) rows += counts[bin * job.width + group];
      const prior = priorRows + <f32>mixture.priors.strayShare * rows;
      for (let bin = first; bin < first + levels; bin++, at++) {
        observed[at] = counts[bin * job.width + group] + prior * feature.shares[bin];
        if (fitted[at] === 0) fitted[at] = feature.shares[bin];
      }
    }
  }
  if (!feature.isTilted && levels === bins) {
    for (let at = 0; at < size; at++) fitted[at] = observed[at];
  } else {
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      matchTotals(fitted, observed, size, levels);
      matchMargins(fitted, observed, size, bins);
      matchTotals(fitted, observed, size, levels);
      for (let at = 0; at < size; at += bins) {
        if (feature.isTilted) tilt(fitted.from(at), observed.from(at), feature);
        else matchMargins(fitted.from(at), observed.from(at), bins, levels);
      }
    }
  }
  matchTotals(fitted, null, size, levels);
  for (let at = 0; at < size; at++) observed[at] = <f32>Lanes.log(fitted[at]);
}

function varianceOf(run: Floats, feature: Feature, mean: f32): f32 {
  let variance = -mean * mean;
  for (let level = 0; level < feature.levels; level++)
    variance += run[level] * feature.scores[level] * feature.scores[level];
  return variance;
}

/**
 * Leaves each bin's residual in each class at the start of its line of the table. None is larger than
 * one whose normal density is the answer's probability, which factors cannot raise past 1.
 */
function findResiduals(mixture: Mixture, feature: Feature, total: f32, onClasses: bool): void {
  const width = mixture.job.width;
  const bins = feature.bins;
  const levels = feature.levels;
  const table = mixture.job.table.from(feature.firstBin * width);
  for (let group = 0; group < mixture.job.k; group++) {
    const logs = onClasses ? mixture.smoothed.from(group * bins) : feature.logShares;
    const fitted = onClasses
      ? probabilitiesOf(mixture, feature).from(group * bins)
      : feature.shares;
    for (let first = 0; first < bins; first += levels) {
      const mean = meanScoreOf(fitted.from(first), feature);
      for (let bin = first; bin < first + levels; bin++) {
        const residual = feature.scores[bin - first] - mean;
        const most = total * logs[bin] * -2;
        table[bin * width + group] =
          residual * residual > most
            ? copysign<f32>(sqrt<f32>(max<f32>(0, most)), residual)
            : residual;
      }
    }
  }
}

/** Scores what `fitLevels` left, or the whole table's shares, with loadings if those pay. */
export function regressLevels(
  mixture: Mixture,
  feature: Feature,
  fit: Regression,
  onClasses: bool,
): void {
  const job = mixture.job;
  const bins = feature.bins;
  const levels = feature.levels;
  const fitted = probabilitiesOf(mixture, feature);
  const counts = job.counts.from(feature.firstBin * job.width);
  let observed: f64 = 0;
  let gain: f64 = 0;
  let logPrior: f64 = 0;
  let variances: f64 = 1e-9;
  let squaredVariances: f64 = 1e-9;
  for (let group = 0; group < job.k; group++) {
    for (let first = 0; first < bins; first += levels) {
      let rows: f64 = 0;
      for (let bin = first; bin < first + levels; bin++) {
        const count = counts[bin * job.width + group];
        rows += count;
        if (!onClasses) continue;
        const logRatio = mixture.smoothed[group * bins + bin] - feature.logShares[bin];
        gain += count * logRatio;
        logPrior += feature.shares[bin] * logRatio;
      }
      observed += rows;
      const run = onClasses ? fitted.from(group * bins + first) : feature.shares.from(first);
      const variance = varianceOf(run, feature, meanScoreOf(run, feature));
      variances += rows * variance;
      squaredVariances += rows * variance * variance;
    }
  }
  const parameters = onClasses ? (job.k - 1) * (feature.isTilted ? 1 : levels - 1) : 0;
  const priorRows = (mixture.priors.rowsPerBin * levels * levels) / bins;
  fit.parameters = parameters;
  fit.penalty = mixture.isClassic
    ? (parameters * Lanes.log(max(observed, 2))) / 2
    : costOf(parameters, observed) - feature.weight * priorRows * logPrior;
  fit.netGain = feature.weight * gain - fit.penalty;
  // That of the classes in which it varies: factors earn nothing where all give one answer.
  fit.variance = fit.total = squaredVariances / variances;
  fit.blur = 0;
  if (job.factors > 0)
    addLoadings(mixture, feature, fit, onClasses, observed, feature.entropy - gain / observed);
}

function addLoadings(
  mixture: Mixture,
  feature: Feature,
  fit: Regression,
  onClasses: bool,
  observed: f64,
  entropy: f64,
): void {
  const job = mixture.job;
  const lanes = job.lanes;
  const factors = job.factors;
  const width = job.width;
  const end = feature.bins * width;
  const counts = job.counts.from(feature.firstBin * width);
  const residuals = job.table.from(feature.firstBin * width);
  const loadings = fit.loadings;
  const products = mixture.products;
  findResiduals(mixture, feature, <f32>fit.total, onClasses);
  // The sum of the residuals' squares, and then of their products with each factor.
  for (let i = 0; i <= factors; i++) {
    let product = f32x4.splat(0);
    for (let at = 0; at < lanes; at += 4) {
      let sum = f32x4.splat(0);
      for (let line = at; line < end; line += width) {
        const count = counts.four(line + i * lanes);
        const term = f32x4.mul(count, residuals.four(line));
        sum = f32x4.add(sum, count);
        product = f32x4.add(product, i > 0 ? term : f32x4.mul(term, residuals.four(line)));
      }
      mixture.sums.setFour(i * lanes + at, sum);
    }
    products[i] = f32x4.extract_lane(Lanes.sum(product), 0);
  }
  const squares = <f64>products[0];
  factoriseProducts(mixture, feature, onClasses);
  for (let i = 0; i < factors; i++) loadings[i] = products[i + 1];
  solve(mixture.matrix, loadings, factors);
  let explained: f64 = 0;
  for (let i = 0; i < factors; i++) explained += (loadings[i] * products[i + 1]) / observed;
  fit.variance = fit.total = max(fit.total, squares / observed);
  explained = min(explained, fit.total);
  // So that factors tell about no more of an answer than the entropy that the classes leave it.
  const least = f32x4.extract_lane(Lanes.exp(f32x4.splat(<f32>-max(0, entropy))), 0);
  const variance = max(fit.total - explained, least * fit.total);
  const cost = costOf(factors, observed);
  const misfit = Lanes.log(variance / fit.total) + (fit.total - explained) / variance - 1;
  const netGain = (-feature.weight * observed * misfit) / 2 - cost;
  if (!(netGain > 0)) {
    for (let i = 0; i < factors; i++) loadings[i] = 0;
    return;
  }
  fit.variance = variance;
  fit.blur = fit.total - squares / observed;
  fit.parameters += factors;
  fit.penalty += cost;
  fit.netGain += netGain;
}

/** Writes the feature's lines of the table. */
export function writeLevels(
  mixture: Mixture,
  feature: Feature,
  fit: Regression,
  onClasses: bool,
): void {
  const job = mixture.job;
  const lanes = job.lanes;
  const bins = feature.bins;
  const table = job.table.from(feature.firstBin * job.width);
  table.clear(bins * job.width);
  if (fit.parameters === 0) return;
  const precision = feature.weight / fit.variance;
  const bySquare = (1 / fit.variance - 1 / fit.total) / 2;
  const constant = Lanes.log(fit.variance / fit.total) / 2 + bySquare * fit.blur;
  if (job.factors > 0) findResiduals(mixture, feature, <f32>fit.total, onClasses);
  for (let bin = 0; bin < bins; bin++) {
    const line = table.from(bin * job.width);
    for (let at = 0; at < lanes; at += 4)
      fit.writePulls(job, line.from(at), line.four(at), precision);
    for (let group = 0; group < job.k; group++) {
      const logRatio = onClasses
        ? mixture.smoothed[group * bins + bin] - feature.logShares[bin]
        : 0;
      line[group] = <f32>(
        (feature.weight * (logRatio - constant - bySquare * line[group] * line[group]))
      );
    }
  }
  fit.writePrecision(job, table, precision);
}
