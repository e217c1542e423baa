// The M-step of latent classes: each feature's parameters, and whether it differs among the classes.
import { absorbMoments, measureMoments } from './factor-moments';
import { Lanes } from './lanes';
import { fitLevels, regressLevels, writeLevels } from './levels';
import { Feature, Mixture } from './mixture';
import {
  collect,
  factoriseProducts,
  findStretches,
  regress,
  Regression,
  write,
} from './regression';

/** Records and gives the choice. `used` holds beforehand whether it stays whatever it gains. */
function decide(mixture: Mixture, at: i32, netGain: f64, mayEnter: bool): bool {
  const isUsed = mixture.job.k > 1 && (mixture.used[at] !== 0 || (mayEnter && netGain > 0));
  mixture.used[at] = <u8>isUsed;
  mixture.netGains[at] = netGain;
  return isUsed;
}

function keep(mixture: Mixture, at: i32, chosen: Regression): void {
  const factors = mixture.job.factors;
  for (let i = 0; i < factors; i++) mixture.loadings[at * factors + i] = chosen.loadings[i];
  mixture.variances[at] = chosen.variance;
  mixture.totals[0] += chosen.parameters;
  mixture.totals[1] += chosen.penalty;
}

function estimateLevels(mixture: Mixture, feature: Feature, at: i32, mayEnter: bool): void {
  const used = Regression.at(mixture, 0);
  const unused = Regression.at(mixture, 1);
  const hasClasses = mixture.job.k > 1;
  regressLevels(mixture, feature, unused, false);
  if (hasClasses) {
    fitLevels(mixture, feature);
    regressLevels(mixture, feature, used, true);
  }
  const isUsed = decide(mixture, at, hasClasses ? used.netGain - unused.netGain : 0, mayEnter);
  const chosen = isUsed ? used : unused;
  absorbMoments(mixture, chosen, false);
  writeLevels(mixture, feature, chosen, isUsed);
  keep(mixture, at, chosen);
}

/** Chooses what a measurement depends on, and its scale if `choosesScale`. */
function estimateNormal(
  mixture: Mixture,
  feature: Feature,
  at: i32,
  mayEnter: bool,
  choosesScale: bool,
): void {
  const k = mixture.job.k;
  const factors = mixture.job.factors;
  // The best so far with classes, the best without, and the one being tried.
  let used = Regression.at(mixture, 0);
  let unused = Regression.at(mixture, 1);
  let trial = Regression.at(mixture, 2);
  used.netGain = -Infinity;
  unused.netGain = unused.penalty = unused.parameters = 0;
  unused.variance = 1;
  for (let i = 0; i < factors; i++) unused.loadings[i] = 0;
  for (let place = 0; place < feature.scales; place++) {
    if (!choosesScale && place !== mixture.scaleOf[at]) continue;
    const scale = feature.scale(place);
    collect(mixture, feature, scale);
    // In turn: on factors alone, on classes alone, on both, and with spreads as well.
    for (let terms = factors > 0 ? 0 : 2; terms < (k > 1 ? 4 : 1); terms++) {
      if (terms % 2 === 0) factoriseProducts(mixture, feature, terms > 0);
      regress(mixture, feature, scale, trial, terms > 0, terms === 1 ? 0 : factors, terms === 3);
      trial.scale = place;
      if (terms === 2) findStretches(mixture, trial);
      const rival = terms > 0 ? used : unused;
      if (!(trial.netGain > rival.netGain)) continue;
      if (terms > 0) used = trial;
      else unused = trial;
      trial = rival;
    }
  }
  if (unused.parameters === 0) unused.scale = k > 1 ? used.scale : 0;
  const isUsed = decide(mixture, at, k > 1 ? used.netGain - unused.netGain : 0, mayEnter);
  const chosen = isUsed ? used : unused;
  absorbMoments(mixture, chosen, isUsed);
  write(mixture, feature, feature.scale(chosen.scale), chosen);
  mixture.scaleOf[at] = <u8>chosen.scale;
  keep(mixture, at, chosen);
}

/**
 * With `choosesFeatures`, those that pay are used, and those whose last net gain reached `bar`.
 * Without, `used` stays as it is.
 */
export function maximise(
  mixture: Mixture,
  choosesFeatures: bool,
  bar: f64,
  choosesScales: bool,
): void {
  const job = mixture.job;
  if (job.factors > 0) measureMoments(mixture);
  let rows: f64 = 0;
  for (let group = 0; group < job.k; group++) rows += job.counts[group];
  for (let group = 0; group < job.k; group++)
    job.logShares[group] = <f32>Lanes.log((<f64>job.counts[group] + 1) / (rows + job.k));
  mixture.totals[0] = job.k - 1;
  mixture.totals[1] = ((job.k - 1) * Lanes.log(rows)) / 2;
  for (
    let at = 0, feature = mixture.firstFeature;
    at < job.features;
    at++, feature = feature.next
  ) {
    if (choosesFeatures) mixture.used[at] = <u8>(mixture.netGains[at] >= bar);
    if (mixture.isClassic) mixture.used[at] = 1;
    if (feature.scales > 0) estimateNormal(mixture, feature, at, choosesFeatures, choosesScales);
    else estimateLevels(mixture, feature, at, choosesFeatures);
  }
}

/** Writes the classes' own means with the loadings that are given, and no less than the `variances`. */
export function startFactors(mixture: Mixture): void {
  const job = mixture.job;
  const fit = Regression.at(mixture, 0);
  for (
    let at = 0, feature = mixture.firstFeature;
    at < job.features;
    at++, feature = feature.next
  ) {
    const scale = feature.scale(mixture.scaleOf[at]);
    if (feature.scales > 0) {
      collect(mixture, feature, scale);
      regress(mixture, feature, scale, fit, true, 0, false);
    } else {
      fitLevels(mixture, feature);
      regressLevels(mixture, feature, fit, true);
      fit.variance = fit.total;
    }
    let common: f64 = 0;
    for (let i = 0; i < job.factors; i++) {
      const loading = (fit.loadings[i] = mixture.loadings[at * job.factors + i]);
      common += loading * loading;
    }
    fit.parameters = 1;
    fit.variance = max(min(mixture.variances[at], fit.variance), fit.variance - common);
    if (feature.scales > 0) write(mixture, feature, scale, fit);
    else writeLevels(mixture, feature, fit, true);
  }
}
