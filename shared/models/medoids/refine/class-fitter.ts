import type { Monitor } from '../../../core/monitor';
import type { Random } from '../../../maths/random';
import type { Column } from '../../../table/table';
import { likeliest } from '../../likeliest';
import { countSizes, type Partition } from '../../partition';
import { stratifiedSample } from '../../stratified-sample';
import { binRows, type BinnedRows } from './binned-rows';
import { toProbabilities } from './latent-classes';

/** Enough rows to compare starts on. */
const PILOT_ROWS = 3_000;
/** The winner is then fitted to so many cells, by when more rows would hardly change a profile. */
const FITTED_CELLS = 1_000_000;
/** Rivals to the given partition, and the cells times classes that they may visit in one round. */
const RANDOM_STARTS = 4;
const RANDOM_START_WORK = 20_000_000;
/**
 * The log-likelihood by which a random start must lead to replace the given partition. Correlated
 * features give small leads to splits that mean nothing, and those would vary with the seed.
 */
const CLEAR_LEAD = 3;
const CLEAR_LEAD_PER_ROW = 0.05;
/** EM ends once a round changes the log-likelihood by less for each row, which moves few rows. */
const EM_TOLERANCE = 1e-4;
const MOST_EM_ROUNDS = 100;
/** Imaginary rows in each class's share, and the probability below which a row is not counted. */
const USUAL = { rowsOfShare: 1, negligible: 1e-6 };

const ROWS_PER_CHECKPOINT = 512;

export interface Profiles {
  logShares: Float64Array;
  /** By bin, then class, as in `LatentClasses`. */
  scores: Float64Array;
}

export interface ClassFit extends Profiles {
  /** With the prior's share, and up to a constant that is the same for every fit to these rows. */
  logLikelihood: number;
  /** False if EM ended at its limit of rounds. */
  converged: boolean;
}

/** Rows in each class, and by bin and class. A row may be shared among classes. */
interface Counts {
  sizes: Float64Array;
  byBin: Float64Array;
}

/** Fits `k` classes to some of the binned rows, named by their positions, by EM. */
export class ClassFitter {
  private readonly weights: Float64Array;

  constructor(
    private readonly data: BinnedRows,
    private readonly members: Int32Array,
    private readonly k: number,
    private readonly monitor: Monitor,
    private readonly rules = USUAL,
  ) {
    this.weights = new Float64Array(k);
  }

  /** The profiles of the partition that `groupOf` gives, as a place to start. */
  profilesOf(groupOf: (member: number) => number): Profiles {
    const counts = this.noCounts();
    for (const member of this.members) {
      this.weights.fill(0)[groupOf(member)] = 1;
      this.count(member, counts);
    }
    return this.maximise(counts);
  }

  /** The last fit on the way from `start` in which every class is some row's likeliest, if any. */
  improve(start: Profiles): ClassFit | null {
    let kept: ClassFit | null = null;
    let fit = start;
    let before = -Infinity;
    for (let round = 0; round < MOST_EM_ROUNDS; round++) {
      const { counts, logLikelihood, isEveryClassUsed } = this.expect(fit);
      const total = logLikelihood + this.logPrior(fit);
      if (isEveryClassUsed) kept = { ...fit, logLikelihood: total, converged: false };
      if (Math.abs(total - before) < EM_TOLERANCE * this.members.length)
        return kept && { ...kept, converged: true };
      [fit, before] = [this.maximise(counts), total];
    }
    return kept;
  }

  /** `visit` sees each member's probabilities. */
  expect({ logShares, scores }: Profiles, visit?: (member: number, own: Float64Array) => void) {
    const { k, weights, members } = this;
    const { starts, bins } = this.data;
    const counts = this.noCounts();
    const isUsed = new Uint8Array(k);
    let logLikelihood = 0;
    for (let index = 0; index < members.length; index++) {
      if (index % ROWS_PER_CHECKPOINT === 0) this.monitor.checkpoint();
      const member = members[index];
      const end = starts[member + 1];
      for (let group = 0; group < k; group++) {
        let weight = logShares[group];
        for (let cell = starts[member]; cell < end; cell++)
          weight += scores[bins[cell] * k + group];
        weights[group] = weight;
      }
      logLikelihood += toProbabilities(weights);
      visit?.(member, weights);
      isUsed[likeliest(weights)] = 1;
      this.count(member, counts);
    }
    return { counts, logLikelihood, isEveryClassUsed: !isUsed.includes(0) };
  }

  private count(member: number, { sizes, byBin }: Counts): void {
    const { k, weights } = this;
    const { starts, bins } = this.data;
    const end = starts[member + 1];
    for (let group = 0; group < k; group++) {
      const weight = weights[group];
      if (weight < this.rules.negligible) continue;
      sizes[group] += weight;
      for (let cell = starts[member]; cell < end; cell++) byBin[bins[cell] * k + group] += weight;
    }
  }

  maximise({ sizes, byBin }: Counts): Profiles {
    const { k } = this;
    const scores = new Float64Array(byBin.length);
    for (const { firstBin, shares, spread, weight, priorRows: prior } of this.data.features) {
      const smoothed = new Float64Array(shares.length);
      for (let group = 0; group < k; group++) {
        let observed = 0;
        smoothed.fill(0);
        for (let bin = 0; bin < shares.length; bin++) {
          const count = byBin[(firstBin + bin) * k + group];
          observed += count;
          if (!spread) smoothed[bin] = count;
          else for (let to = 0; to < shares.length; to++) smoothed[to] += count * spread[bin][to];
        }
        for (let bin = 0; bin < shares.length; bin++) {
          if (shares[bin] === 0) continue;
          const ratio = (smoothed[bin] / shares[bin] + prior) / (observed + prior);
          scores[(firstBin + bin) * k + group] = weight * Math.log(ratio);
        }
      }
    }
    const added = this.rules.rowsOfShare;
    const logShares = sizes.map((size) =>
      Math.log((size + added) / (this.members.length + k * added)),
    );
    return { logShares, scores };
  }

  private logPrior({ scores }: Profiles): number {
    const { k } = this;
    let total = 0;
    for (const { firstBin, shares, priorRows: prior } of this.data.features) {
      for (let index = 0; index < shares.length * k; index++) {
        total += prior * shares[Math.floor(index / k)] * scores[firstBin * k + index];
      }
    }
    return total;
  }

  private noCounts(): Counts {
    const { k, data } = this;
    return { sizes: new Float64Array(k), byBin: new Float64Array(data.binCount * k) };
  }
}

export interface ClassJob {
  features: Column[];
  random: Random;
  monitor: Monitor;
}

/**
 * Fits one class for each cluster of `start` to `rows`, skipping missing cells. Null if no fit
 * leaves a row in every class.
 */
export function fitLatentClasses(rows: Int32Array, start: Partition, job: ClassJob) {
  const { features, random, monitor } = job;
  const k = start.sizes.length;
  const mostRows = Math.max(PILOT_ROWS, Math.floor(FITTED_CELLS / features.length));
  const fitted = stratifiedSample(rows, [start], mostRows);
  const data = binRows(features, fitted);
  const everyone = fitted.map((_, member) => member);
  const cluster = Uint16Array.from(fitted, (row) => start.cluster[row]);
  const strata = [{ cluster, sizes: countSizes(cluster, k) }];
  const pilotMembers = stratifiedSample(everyone, strata, PILOT_ROWS);
  const pilot = new ClassFitter(data, pilotMembers, k, monitor);

  let best = pilot.improve(pilot.profilesOf((member) => cluster[member] - 1));
  let toBeat = best
    ? best.logLikelihood + (CLEAR_LEAD + CLEAR_LEAD_PER_ROW * pilotMembers.length)
    : -Infinity;
  const affordable = RANDOM_START_WORK / (pilotMembers.length * features.length * k);
  for (let tried = 1; tried <= Math.min(RANDOM_STARTS, affordable); tried++) {
    const rival = pilot.improve(pilot.profilesOf(() => random.below(k)));
    if (rival && rival.logLikelihood > toBeat) [best, toBeat] = [rival, rival.logLikelihood];
  }
  if (!best) return null;

  const isPilotAll = pilotMembers.length === fitted.length;
  const { logShares, scores, converged }: ClassFit = isPilotAll
    ? best
    : (new ClassFitter(data, everyone, k, monitor).improve(best) ?? best);
  const latentClasses = {
    logShares,
    features: data.features.map(({ cuts, firstBin, shares }) => ({
      cuts,
      scores: scores.slice(firstBin * k, (firstBin + shares.length) * k),
    })),
  };
  return { latentClasses, converged };
}
