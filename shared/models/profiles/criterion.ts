// What chooses among the fits. docs/method/recommended.md gives it as pseudocode.
import type { Executor } from '../../compute/map-job';
import { sum } from '../../maths/arrays';
import { ownPartOf } from './evidence/test-groups';
import { faintestValley } from './evidence/valleys';
import { isClassic, shapeCreditOf } from './features/feature';
import type { Sample } from './features/sample';
import { lineLayout, type Classes } from './fit/classes';
import { Expectation } from './fit/expectation';
import {
  CLOSE_CALL,
  DIMINISHING_RETURNS,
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
  /** That of its faintest valley. It takes time, so it is asked last. */
  clarity(): number;
}

export interface Choice {
  classes: Classes;
  /** Its gain if it was chosen as separated groups; 0 for a mere summary of the table. */
  gain: number;
  /** Another K that came close, if any. */
  rivalK?: number;
}

/**
 * How far apart the nearest two classes are, in standard deviations: as far as two normal curves
 * with the same overlap (Bhattacharyya's coefficient).
 */
function separationOf(executor: Executor, sample: Sample, classes: Classes): number {
  const { k, factors, table, logShares } = classes;
  const overlaps = Array.from({ length: k }, () => new Float64Array(k));
  executor.arena.scope(() => {
    const layout = lineLayout(k, factors);
    const expectation = new Expectation(executor, sample, table.length / layout.width, layout);
    expectation.table.set(table);
    expectation.logShares.set(logShares);
    expectation.run(false);
    const roots = expectation.posterior.slice().map(Math.sqrt);
    for (let row = 0, at = 0; at < roots.length; row++, at += layout.lanes) {
      const weight = sample.patterns?.weights[row] ?? 1;
      for (let a = 0; a < k; a++)
        for (let b = 0; b <= a; b++) overlaps[a][b] += weight * roots[at + a] * roots[at + b];
    }
  });
  const coefficients = overlaps.flatMap((line, a) =>
    Array.from(line.subarray(0, a), (overlap, b) => overlap / Math.sqrt(line[a] * overlaps[b][b])),
  );
  return Math.sqrt(-8 * Math.log(Math.max(...coefficients)));
}

/** How many columns of equal gain would give as even a spread of the gains (Simpson's index). */
function effectiveColumns({ netGains }: Classes): number {
  const gains = Array.from(netGains, (gain) => Math.max(0, gain));
  return sum(gains) ** 2 / sum(gains.map((gain) => gain * gain));
}

/** `baseline` is what classes must beat: the best fit with one class. */
export function appraise(
  executor: Executor,
  sample: Sample,
  classes: Classes,
  baseline: Classes,
  isPicked: boolean,
): Candidate {
  const { rows, features } = sample;
  const { form, used, cost, logShares, labels } = classes;
  // One column's shape helps to find classes, but is no evidence for them. Columns that were picked
  // for a split have shown it in their ranks, so their humps may count.
  const credits = features.map((feature, at) =>
    used[at] && feature.values.length > 0 && (form === 'independent' || !isPicked)
      ? rows * feature.observed * feature.weight * shapeCreditOf(form, feature)
      : 0,
  );
  let clarity: number | undefined;
  return {
    classes,
    gain: baseline.cost - cost - sum(credits),
    isSeparated:
      Math.exp(Math.min(...logShares)) * rows >= FEWEST_ROWS &&
      effectiveColumns(classes) >= Math.min(FEWEST_COLUMNS, features.length / 2) &&
      separationOf(executor, sample, classes) >= LEAST_SEPARATION,
    // With few rows, or more factors than the model holds, classes can gain by its faults alone.
    isReliable: rows >= ROWS_FOR_EACH_COLUMN * features.length && baseline.factors < MOST_FACTORS,
    clarity: () =>
      (clarity ??= faintestValley(ownPartOf(sample, classes), labels, features.length)),
  };
}

/** A gain, with less credit for each class after the second. */
const discounted = (gain: number, k: number): number =>
  gain / (gain > 0 ? (k - 1) ** DIMINISHING_RETURNS : 1);

/** How well independent classes summarise the table, groups or not: by ICL, discounted. */
export const summaryValueOf = ({ classes: { cost, k, entropy, labels } }: Candidate): number =>
  discounted(-cost - entropy * labels.length, k);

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
  const separated = candidates.filter(({ isSeparated }) => isSeparated);
  const groups = bestOf(
    separated,
    groupsValueOf,
    (one) => one.gain > 0 && (one.isReliable || one.clarity() > 0),
  );
  const first = groups ?? bestOf(independent, summaryValueOf);
  if (!first) return null;
  // One large split would drown small ones, so classes that valleys all part get no discount.
  const finer = bestOf(
    separated.filter(({ classes, gain }) => classes.k > first.classes.k && gain > first.gain),
    ({ gain }) => gain,
    (one) => one.clarity() >= 1,
  );
  return { ...(finer ?? first), ...(!groups && { gain: 0 }) };
}
