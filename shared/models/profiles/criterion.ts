// What chooses among the fits. docs/method/recommended.md gives it as pseudocode.
import type { Executor } from '../../compute/map-job';
import { sum } from '../../maths/arrays';
import { ownPartOf } from './evidence/test-groups';
import { clarityBetween } from './evidence/valleys';
import { isClassic, shapeCreditOf } from './features/feature';
import { binCountOf, type Sample } from './features/sample';
import { lineLayout, type Classes } from './fit/classes';
import { Expectation } from './fit/expectation';
import {
  CLOSE_CALL,
  DIMINISHING_RETURNS,
  FAINTEST_VALLEY,
  FEWEST_COLUMNS,
  FEWEST_ROWS,
  LEAST_SEPARATION,
  MOST_FACTORS,
  ROWS_FOR_EACH_COLUMN,
} from './tuning';

/** A fit with all that the criterion asks of it. */
export interface Candidate {
  classes: Classes;
  /** In penalised log-likelihood, over one population with shared factors. */
  gain: number;
  /** Whether its classes are large, far apart and rest on several columns. */
  isSeparated: boolean;
  /** Whether the likelihood can be trusted without a look for valleys. */
  isReliable: boolean;
  /** That of the faintest valley among its nearest classes. It takes time, so it is asked last. */
  clarity(): number;
}

export interface Choice {
  classes: Classes;
  /** Its gain if it was chosen as separated groups; 0 for a mere summary of the table. */
  gain: number;
  /** Another K that came close, if any. */
  rivalK?: number;
}

/** The E-step of a fit on some rows: their log-likelihood, and `read` of their probabilities. */
function expect<Reading>(
  executor: Executor,
  sample: Sample,
  { k, factors, table, logShares }: Classes,
  read: (posterior: Float32Array, lanes: number) => Reading,
) {
  return executor.arena.scope(() => {
    const layout = lineLayout(k, factors);
    const expectation = new Expectation(executor, sample, table.length / layout.width, layout);
    expectation.table.set(table);
    expectation.logShares.set(logShares);
    return {
      logLikelihood: expectation.run(false),
      reading: read(expectation.posterior, layout.lanes),
    };
  });
}

/**
 * A fit's penalised log-likelihood, on a scale that both forms share: `joint` as it is, and `copula`
 * less that of each cell alone, which forgives a skewed column for being no mixture of bell curves.
 */
function valuesOf(executor: Executor, sample: Sample, classes: Classes) {
  const { features } = sample;
  const { form, used, cost } = classes;
  const weights = new Float32Array(binCountOf(features));
  for (const bin of sample.cells) weights[bin]++;
  // A row for each bin of a measurement, with no other value.
  const cells = new Uint16Array(weights.length * features.length);
  let credit = 0;
  features.forEach((feature, at) => {
    const { firstBin, shares, values, weight } = feature;
    for (let bin = firstBin; values.length > 0 && bin < firstBin + shares.length; bin++) {
      cells[bin * features.length] = bin;
      credit += used[at] * weight * weights[bin] * shapeCreditOf(form, feature);
    }
  });
  const patterns = { cells, weights, patternOfRow: new Int32Array() };
  const alone = expect(
    executor,
    { rows: weights.length, features, cells, patterns },
    classes,
    () => null,
  );
  return { joint: -cost - credit, copula: -cost - alone.logLikelihood };
}

/**
 * Each two classes, nearest first. Their distance is that of two normal curves with the same overlap
 * (Bhattacharyya's coefficient), in standard deviations.
 */
function pairsOf(executor: Executor, sample: Sample, classes: Classes) {
  const { k } = classes;
  const overlaps = Array.from({ length: k }, () => new Float64Array(k));
  expect(executor, sample, classes, (posterior, lanes) => {
    const roots = posterior.slice().map(Math.sqrt);
    for (let row = 0, at = 0; at < roots.length; row++, at += lanes) {
      const weight = sample.patterns?.weights[row] ?? 1;
      for (let a = 0; a < k; a++)
        for (let b = 0; b <= a; b++) overlaps[a][b] += weight * roots[at + a] * roots[at + b];
    }
  });
  return overlaps
    .flatMap((line, a) =>
      Array.from(line.subarray(0, a), (overlap, b) => ({
        pair: [a, b] as const,
        distance: Math.sqrt(-8 * Math.log(overlap / Math.sqrt(line[a] * overlaps[b][b]))) || 0,
      })),
    )
    .sort((first, second) => first.distance - second.distance);
}

/** How many columns of equal gain would give as even a spread of the gains (Simpson's index). */
function effectiveColumns({ netGains }: Classes): number {
  const gains = Array.from(netGains, (gain) => Math.max(0, gain));
  return sum(gains) ** 2 / sum(gains.map((gain) => gain * gain));
}

/** What classes must beat: the best fit with one class. */
export const baselineOf = (executor: Executor, sample: Sample, factorsAlone: Classes) => ({
  ...valuesOf(executor, sample, factorsAlone),
  // With few rows, or more factors than the model holds, classes can gain by its faults alone.
  isReliable:
    sample.rows >= ROWS_FOR_EACH_COLUMN * sample.features.length &&
    factorsAlone.factors < MOST_FACTORS,
});

export function appraise(
  executor: Executor,
  sample: Sample,
  classes: Classes,
  baseline: ReturnType<typeof baselineOf>,
): Candidate {
  const { logShares, labels } = classes;
  const { joint, copula } = valuesOf(executor, sample, classes);
  const pairs = pairsOf(executor, sample, classes);
  const nearest = pairs.slice(0, 3).map(({ pair }) => pair);
  let clarity: number | undefined;
  return {
    classes,
    gain: Math.max(joint - baseline.joint, copula - baseline.copula),
    isSeparated:
      Math.exp(Math.min(...logShares)) * sample.rows >= FEWEST_ROWS &&
      effectiveColumns(classes) >= Math.min(FEWEST_COLUMNS, sample.features.length / 2) &&
      pairs[0].distance >= LEAST_SEPARATION,
    isReliable: baseline.isReliable,
    clarity: () =>
      (clarity ??= Math.min(
        ...clarityBetween(ownPartOf(sample, classes), labels, sample.features.length, nearest),
      )),
  };
}

/** A gain, with less credit for each class after the second. */
const discounted = (gain: number, k: number): number =>
  gain / (gain > 0 ? (k - 1) ** DIMINISHING_RETURNS : 1);

/** How well independent classes summarise the table, whether or not they are groups. */
export const summaryValueOf = ({ classes: { cost, k } }: Candidate): number => discounted(-cost, k);

const groupsValueOf = ({ gain, classes }: Candidate): number => discounted(gain, classes.k);

/** The best that `holds`, and another K that comes close to it. */
function bestOf(
  candidates: Candidate[],
  valueOf: (one: Candidate) => number,
  holds: (one: Candidate) => boolean = () => true,
) {
  const sorted = candidates.toSorted((first, second) => valueOf(second) - valueOf(first));
  const best = sorted.find(holds);
  if (!best) return null;
  const rival = sorted
    .slice(sorted.indexOf(best))
    .filter((other) => valueOf(other) >= (1 - CLOSE_CALL) * valueOf(best))
    .find((other) => other.classes.k !== best.classes.k && holds(other));
  return { classes: best.classes, gain: best.gain, rivalK: rival?.classes.k };
}

/**
 * The separated classes that gain most over one population. Where none do, the independent classes
 * that best summarise the table. Null without candidates.
 */
export function choose(sample: Sample, candidates: Candidate[]): Choice | null {
  const independent = candidates.filter(({ classes }) => classes.form === 'independent');
  if (isClassic(sample.features)) {
    const [byBic] = independent.sort((first, second) => first.classes.cost - second.classes.cost);
    return byBic ? { classes: byBic.classes, gain: 0 } : null;
  }
  const separated = candidates.filter(({ isSeparated, gain }) => isSeparated && gain > 0);
  const groups = bestOf(
    separated,
    groupsValueOf,
    (one) => one.isReliable || one.clarity() >= FAINTEST_VALLEY,
  );
  if (groups) {
    // One large split would drown small ones, so classes that valleys clearly part get no discount.
    const finer = separated.filter(
      ({ classes, gain }) => classes.k > groups.classes.k && gain > groups.gain,
    );
    return (
      bestOf(
        finer,
        ({ gain }) => gain,
        (one) => one.clarity() >= 1,
      ) ?? groups
    );
  }
  const summary = bestOf(independent, summaryValueOf);
  return summary && { ...summary, gain: 0 };
}
