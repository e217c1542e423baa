import { dot } from '../../../maths/leading-axes';
import { Random } from '../../../maths/random';
import type { Executor } from '../../../compute/map-job';
import type { Division } from '../../association';
import { Descent } from '../../euclidean/descend';
import { likeliest } from '../../likeliest';
import { squaredStep } from '../bin-distances';
import { spacingOf, type Form } from '../features/feature';
import { binCountOf, binIn, rowTotals, type Sample } from '../features/sample';
import { lineLayout, type Classes, type Start } from '../fit/classes';
import { FEWEST_ROWS, KMEANS_STARTS, MOST_VALLEYS } from '../tuning';
import { whitenedLeanings, type FactorSpace } from './factor-space';

/** What a search for classes works on. */
export interface Problem {
  sample: Sample;
  space: FactorSpace;
  form: Form;
  /** The cost of one population. If given, classes that are not separated count as no better. */
  baseline?: number;
}

/** A classification, and the features to start from if not all. */
export type Proposal = Pick<Start, 'labels' | 'used'>;

/** A classification of a table's rows, as a proposal for some of them. A row in no class joins the first. */
export const proposalsOf = (start: Division['labels'] | undefined, rows: Int32Array): Proposal[] =>
  start ? [{ labels: Uint16Array.from(rows, (row) => Math.max(0, start[row])) }] : [];

/**
 * Each row's squared distance from `seed`, less what two rows have on average, on chosen features.
 */
function distancesFrom(sample: Sample, seed: number, chosen: number[]): Float64Array {
  const { features } = sample;
  const terms = new Float64Array(binCountOf(features));
  for (const at of chosen) {
    const own = binIn(sample, seed, at);
    if (own < 0) continue;
    const { firstBin, shares, weight } = features[at];
    const spacing = spacingOf(features[at]);
    const squares = shares.map((_, bin) => squaredStep(spacing, bin, own));
    const usual = dot(squares, shares);
    squares.forEach((square, bin) => (terms[firstBin + bin] = weight * (square - usual)));
  }
  return rowTotals(sample, terms);
}

const nearestOf = (distances: Float64Array[], row: number) => {
  let best = 0;
  for (let group = 1; group < distances.length; group++)
    if (distances[group][row] < distances[best][row]) best = group;
  return best;
};

/** For each feature with two humps, a class for each. */
export const acrossValleys = (sample: Sample): Proposal[] =>
  sample.features
    .flatMap(({ valley }, at) =>
      valley
        ? {
            labels: new Uint16Array(sample.rows).map(
              (_, row) => +(binIn(sample, row, at) >= valley),
            ),
            used: Uint8Array.from(sample.features, (_, other) => +(other === at)),
          }
        : [],
    )
    .slice(0, MOST_VALLEYS);

/** Each row with the nearest of K rows drawn at random. */
export function aroundSeeds(sample: Sample, k: number, random: Random): Proposal {
  const all = [...sample.features.keys()];
  const seeds = random.sample(sample.rows, k);
  const distances = Array.from(seeds, (seed) => distancesFrom(sample, seed, all));
  const labels = new Uint16Array(sample.rows).map((_, row) => nearestOf(distances, row));
  seeds.forEach((seed, group) => (labels[seed] = group));
  return { labels };
}

/**
 * The best of a few runs of K-means in the factor space. Each direction has a variance of 1, so one
 * that holds groups is split in preference to one that is merely long.
 */
export const alongFactors = (
  executor: Executor,
  { places }: FactorSpace,
  k: number,
  random: Random,
) =>
  executor.arena.scope((): Proposal => {
    const descent = new Descent(executor, places, k);
    const [best] = Array.from({ length: KMEANS_STARTS }, () =>
      descent.move({ centres: null, seed: random.below(2 ** 31) }),
    ).sort((first, second) => first.cost - second.cost);
    descent.from(best.centres, false);
    return { labels: Uint16Array.from(descent.labels) };
  });

/** One class fewer, by joining the two that overlap most. */
export const joinNearest = ({ labels, nearest: { first, second } }: Classes): Proposal => ({
  labels: labels.map((label) => (label === second ? first : label - +(label > second))),
});

const featuresInUse = ({ used }: Classes) =>
  [...used.keys()].filter((at) => used[at] || !used.includes(1));

/** Divides the class of a random row between that row and another. The new class is `fresh`. */
export function split(
  { sample, space }: Problem,
  from: Classes,
  labels: Uint16Array,
  fresh: number,
  random: Random,
): Proposal {
  const group = labels[random.below(labels.length)];
  const members: number[] = [];
  for (let row = 0; row < labels.length; row++) if (labels[row] === group) members.push(row);
  const [first, second = first] = random.sample(members.length, 2).map((index) => members[index]);
  const plainLeanings = () => {
    const chosen = random.next() < 0.5 ? featuresInUse(from) : [...sample.features.keys()];
    const far = distancesFrom(sample, second, chosen);
    return distancesFrom(sample, first, chosen).map((near, row) => near - far[row]);
  };
  const all =
    from.factors > 0 && random.next() < 0.5
      ? whitenedLeanings(sample, space, first, second)
      : plainLeanings();
  const leanings = Float64Array.from(members, (row) => all[row]);
  const median = leanings.toSorted()[(members.length - 1) >> 1];
  const next = labels.slice();
  members.forEach((row, index) => leanings[index] <= median && (next[row] = fresh));
  return { labels: next };
}

/**
 * Makes class `fresh` of a random row's neighbours: from the fewest rows that count to a fair share.
 */
export function reseed(
  { sample }: Problem,
  from: Classes,
  labels: Uint16Array,
  fresh: number,
  random: Random,
): Proposal {
  const distances = distancesFrom(sample, random.below(sample.rows), featuresInUse(from));
  const size = FEWEST_ROWS * (sample.rows / FEWEST_ROWS / (from.k + 1)) ** random.next();
  const radius = distances.toSorted()[Math.min(sample.rows - 1, Math.ceil(size))];
  return { labels: labels.map((label, row) => (distances[row] <= radius ? fresh : label)) };
}

/** Gives up one class, a small one for choice. Each of its rows joins its next likeliest. */
function merge(sample: Sample, { k, labels, factors, table, logShares }: Classes, random: Random) {
  const [first, second] = [random.below(k), random.below(k)];
  const freed = logShares[first] < logShares[second] ? first : second;
  const { width } = lineLayout(k, factors);
  const count = sample.features.length;
  const merged = labels.slice();
  const scores = new Float64Array(k);
  for (let row = 0; row < labels.length; row++) {
    if (labels[row] !== freed) continue;
    for (let group = 0; group < k; group++) {
      let score = logShares[group];
      for (let at = row * count; at < (row + 1) * count; at++)
        score += table[sample.cells[at] * width + group];
      scores[group] = score;
    }
    merged[row] = likeliest(scores, freed);
  }
  return { merged, freed };
}

/** A change of the classes or of the features that EM would not make by itself. */
export function perturb(problem: Problem, from: Classes, random: Random): Proposal {
  // Splits gain most often, so they are drawn twice as often.
  const move = [split, split, reseed].at(random.below(4));
  if (!move) {
    const toggled = random.below(from.used.length);
    return { labels: from.labels, used: from.used.with(toggled, 1 - from.used[toggled]) };
  }
  const { merged, freed } = merge(problem.sample, from, random);
  return move(problem, from, merged, freed, random);
}
