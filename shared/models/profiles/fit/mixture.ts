import type { Address } from '../../../compute/kernels';
import type { Executor } from '../../../compute/map-job';
import { isClassic, scalesUnder, type Form } from '../features/feature';
import { binCountOf, type Sample, type SampleFeature } from '../features/sample';
import { rankScores, withinStrata } from '../features/scores';
import {
  CLASSIC_PRIOR_ROWS_PER_BIN,
  FEWEST_USED,
  FIXED_ROUNDS,
  MOST_ROUNDS_WITH_AN_EMPTY_CLASS,
  PRIOR_ROWS_OF_MEAN,
  PRIOR_ROWS_OF_VARIANCE,
  PRIOR_ROWS_PER_BIN,
  STRAY_SHARE,
} from '../tuning';
import { lineLayout, type Classes, type LineLayout, type Start } from './classes';
import { Expectation } from './expectation';

/** In the order of the kernel's `Feature`. */
function numbersOf(feature: SampleFeature, form: Form): number[] {
  const { firstBin, shares, levels, weight, addedVariance, isNominal, isClassic } = feature;
  const scales = scalesUnder(form, feature);
  const within = withinStrata(shares, levels);
  const ofLevels = new Float64Array(scales.length > 0 ? 0 : levels);
  shares.forEach((share, bin) => (ofLevels[bin % levels] += share));
  const isTilted = levels > 2 && !isNominal && !isClassic;
  const entropy = shares.reduce((total, share, bin) => total - share * Math.log(within[bin]), 0);
  return [
    ...[firstBin, shares.length, scales.length, ofLevels.length, +isTilted, entropy],
    ...[weight, addedVariance, ...within, ...within.map(Math.log)],
    ...[...(scales.length > 0 ? [] : rankScores(ofLevels).means)],
    ...scales.flatMap(({ negentropy, means, squares }) => [negentropy, ...means, ...squares]),
  ];
}

/** Hundreds of fits share one list of features. */
const known = new WeakMap<SampleFeature[], Partial<Record<Form, Float32Array>>>();

function packFeatures(features: SampleFeature[], form: Form): Float32Array {
  if (!known.has(features)) known.set(features, {});
  return (known.get(features)![form] ??= Float32Array.from(
    features.flatMap((feature) => numbersOf(feature, form)),
  ));
}

/** As far apart as two normal curves with the overlap (Bhattacharyya's) of the nearest two classes. */
function nearestClasses(posterior: Float32Array, { k, lanes }: LineLayout, weights?: Float32Array) {
  const overlaps = new Float64Array(k * k);
  for (let row = 0, at = 0; at < posterior.length; row++, at += lanes)
    for (let a = 0; a < k; a++)
      for (let b = 0; b <= a; b++)
        overlaps[a * k + b] +=
          (weights?.[row] ?? 1) * Math.sqrt(posterior[at + a] * posterior[at + b]);
  let nearest = { first: 0, second: 0, separation: Infinity };
  for (let second = 0; second < k; second++)
    for (let first = 0; first < second; first++) {
      const sizes = overlaps[first * (k + 1)] * overlaps[second * (k + 1)];
      const separation = Math.sqrt(-8 * Math.log(overlaps[second * k + first] / Math.sqrt(sizes)));
      if (!(separation > nearest.separation)) nearest = { first, second, separation };
    }
  return nearest;
}

/** In doubles: the kernel's `Regression`, but for its two lists of classes. */
const REGRESSION_SIZE = 19;

/** Latent classes while EM fits them: its two steps, and the best fit so far. It lasts one scope. */
export class Mixture {
  /** Rounds that keep the start's features, since a rough start does not show which ones pay. */
  readonly fixedRounds: number = 0;
  private readonly layout: LineLayout;
  private readonly expectation: Expectation;
  private readonly mixture: Address;
  /** These and the E-step's table, shares and posterior lie together, so one copy keeps a fit. */
  private readonly state;
  private readonly stateBytes: number;
  private readonly kept: Address;
  private readonly twoHumped: number[];
  private emptyRounds = 0;
  private best = { cost: Infinity, logLikelihood: 0 };

  constructor(
    private readonly executor: Executor,
    private readonly sample: Sample,
    private readonly start: Start | Classes,
    strayShare = isClassic(sample.features) ? 0 : STRAY_SHARE,
  ) {
    const { arena } = executor;
    const { features } = sample;
    const { k, factors, lanes, width } = (this.layout = lineLayout(
      start.k,
      start.loadings.length / features.length,
    ));
    const bins = binCountOf(features);
    this.twoHumped = [...features.keys()].filter((at) => features[at].valley);
    this.expectation = new Expectation(executor, sample, bins, this.layout, true);
    const state = (this.state = {
      used: arena.zeros(Uint8Array, features.length),
      scaleOf: arena.placed(start.scaleOf ?? new Uint8Array(features.length)),
      variances: arena.zeros(Float64Array, features.length).fill(1),
      netGains: arena.zeros(Float64Array, features.length),
      loadings: arena.placed(start.loadings),
      probabilities: arena.zeros(Float32Array, bins * k),
      totals: arena.zeros(Float64Array, 2),
    });
    this.stateBytes = arena.reserve(0) - this.expectation.table.byteOffset;
    this.kept = arena.reserve(this.stateBytes);
    const rowsPerBin = isClassic(features) ? CLASSIC_PRIOR_ROWS_PER_BIN : PRIOR_ROWS_PER_BIN;
    const doubles = (count: number) => arena.reserve(8 * count);
    // In the order of the kernel's `Mixture`.
    this.mixture = arena.struct([
      this.expectation.job,
      arena.placed(packFeatures(features, start.form)),
      arena.placed(
        Float64Array.of(PRIOR_ROWS_OF_MEAN, PRIOR_ROWS_OF_VARIANCE, rowsPerBin, strayShare),
      ),
      +isClassic(features),
      ...[state.used, state.scaleOf, state.variances, state.netGains, state.loadings],
      ...[state.probabilities, state.totals],
      arena.reserve(this.expectation.table.byteLength),
      ...[width, width, lanes, bins * k, factors ** 2, k, factors * k, factors ** 2].map(doubles),
      doubles(3 * (REGRESSION_SIZE + 2 * k)),
    ]);
    if ('table' in start) this.startFromClasses(start);
    else {
      this.startFromLabels(start);
      this.fixedRounds = FIXED_ROUNDS;
    }
  }

  get hasLostAClass(): boolean {
    return this.emptyRounds > MOST_ROUNDS_WITH_AN_EMPTY_CLASS;
  }

  /** The M-step: the classes' shares, then each feature's parameters and whether it is used. */
  maximise(choosesFeatures: boolean, choosesScales: boolean, momentum: number): void {
    this.executor.kernels.carryOn(this.mixture, momentum);
    const { netGains } = this.state;
    let paying = 0;
    for (let at = 0; at < netGains.length; at++) paying += +(netGains[at] >= 0);
    const areEnough = paying >= FEWEST_USED || this.twoHumped.some((at) => netGains[at] > 0);
    const bar = areEnough ? Infinity : (netGains.toSorted().at(-FEWEST_USED) ?? -Infinity);
    this.executor.kernels.maximise(this.mixture, choosesFeatures, bar, choosesScales);
  }

  /** The E-step. Returns the cost, which is infinite if a class is nobody's likeliest. */
  expect(): number {
    const logLikelihood = this.expectation.run(false);
    if (this.expectation.likeliest.includes(0)) {
      this.emptyRounds++;
      return Infinity;
    }
    const cost = this.state.totals[1] - logLikelihood;
    if (cost < this.best.cost) {
      this.best = { cost, logLikelihood };
      this.executor.kernels.copy(this.kept, this.expectation.table.byteOffset, this.stateBytes);
    }
    return cost;
  }

  /** Goes back to the best fit so far, if there is one. */
  restoreBest(): boolean {
    if (this.best.cost === Infinity) return false;
    this.executor.kernels.copy(this.expectation.table.byteOffset, this.kept, this.stateBytes);
    this.expect();
    return true;
  }

  /** Ends the fit with the best so far in which every class is some row's likeliest, if any. */
  bestClasses(converged: boolean): Classes | null {
    if (this.best.cost === Infinity) return null;
    const { arena, kernels } = this.executor;
    const { job, table, logShares, posterior } = this.expectation;
    const { k, factors, lanes } = this.layout;
    const { rows, patterns } = this.sample;
    const { used, scaleOf, variances, netGains, loadings, probabilities, totals } = this.state;
    kernels.copy(table.byteOffset, this.kept, this.stateBytes);
    const likeliest = arena.zeros(Uint16Array, posterior.length / lanes);
    const entropy = kernels.labelRows(job, posterior.byteOffset, likeliest.byteOffset) / rows;
    // Two identical classes are both likeliest, but only the first gets the rows.
    for (let group = 0; group < k; group++) if (!likeliest.includes(group)) return null;
    const labels = patterns ? new Uint16Array(rows) : likeliest.slice();
    if (patterns)
      for (let row = 0; row < rows; row++) labels[row] = likeliest[patterns.patternOfRow[row]];
    const beforehand = logShares.reduce((sum, logShare) => sum - logShare * Math.exp(logShare), 0);
    return {
      form: this.start.form,
      k,
      factors,
      ...this.best,
      parameters: totals[0],
      logShares: new Float64Array(logShares),
      table: table.slice(),
      used: used.slice(),
      netGains: netGains.slice(),
      loadings: loadings.slice(),
      probabilities: probabilities.slice(),
      scaleOf: scaleOf.slice(),
      variances: variances.slice(),
      labels,
      entropy,
      distinctness: beforehand > 0 ? Math.max(0, 1 - entropy / beforehand) : 0,
      nearest: nearestClasses(posterior, this.layout, patterns?.weights),
      converged,
    };
  }

  private startFromClasses(start: Classes): void {
    const { state, expectation } = this;
    expectation.table.set(start.table);
    expectation.logShares.set(start.logShares);
    state.netGains.set(start.netGains);
    state.used.set(start.used);
    state.probabilities.set(start.probabilities);
    state.variances.set(start.variances);
    state.totals.set([start.parameters, start.cost + start.logLikelihood]);
    this.expect();
    this.emptyRounds = 0;
  }

  private startFromLabels({ labels, used, variances }: Start): void {
    const { state, expectation } = this;
    const { rows, patterns } = this.sample;
    const { lanes, factors } = this.layout;
    const { posterior } = expectation;
    for (let row = 0; row < rows; row++) {
      const pattern = patterns ? patterns.patternOfRow[row] : row;
      posterior[pattern * lanes + labels[row]] += patterns ? 1 / patterns.weights[pattern] : 1;
    }
    if (used) state.used.set(used);
    else state.used.fill(1);
    expectation.run(true);
    if (factors === 0) return;
    if (variances) state.variances.set(variances);
    this.executor.kernels.startFactors(this.mixture);
    expectation.run(true);
  }
}
