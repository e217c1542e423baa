import { sum } from '../../maths/arrays';
import type { GroupProfile, VariableProfile } from '../result';

/**
 * A cluster's values of a variable speak for it only if there are so many, and this share of it.
 */
const FEWEST_VALUES = 3;
const LEAST_COVERAGE = 0.1;

export const coverageOf = ({ observed, missing }: GroupProfile): number =>
  observed && observed / (observed + missing);

export const isWellObserved = (group: GroupProfile): boolean =>
  group.observed >= FEWEST_VALUES && coverageOf(group) >= LEAST_COVERAGE;

/** The size of a standardised difference, less the two standard errors that chance could give. */
export const beyondError = (difference: number, ...sizes: number[]): number =>
  Math.max(0, Math.abs(difference) - 2 * Math.sqrt(sum(sizes.map((size) => 1 / size))));

/**
 * The effect size, 0 to 1, less what chance would give, and shrunk by the share that is missing.
 */
export function adjustedEffectSize(variable: VariableProfile): number {
  const { type, clusters, contrast, effectSize } = variable;
  const observed = sum(clusters.map((group) => group.observed));
  const rows = observed + sum(clusters.map((group) => group.missing));
  if (observed === 0) return 0;
  const between = sum(
    clusters.map((group, index) => group.observed * (contrast.scores[index] ?? 0) ** 2),
  );
  const effect = type === 'categorical' ? effectSize : Math.sqrt(Math.min(1, between / observed));
  return Math.sqrt((beyondChance(effect, observed, clusters.length) * observed) / rows);
}

/** The features, by falling adjusted effect size, less those that repeat one in other units. */
export const rankedFeatures = (variables: VariableProfile[]): VariableProfile[] =>
  variables
    .filter(({ role, copyOf }) => role === 'feature' && !copyOf)
    .map((variable) => ({ variable, effect: adjustedEffectSize(variable) }))
    .sort((first, second) => second.effect - first.effect)
    .map(({ variable }) => variable);

/** The first `most` of `ranked`, passing over any that says much the same as one before it. */
export function withoutRepeats<Item extends Pick<VariableProfile, 'name' | 'repeats'>>(
  ranked: Item[],
  most: number,
): Item[] {
  const kept: Item[] = [];
  for (const item of ranked)
    if (kept.length < most && !kept.some(({ repeats }) => repeats?.includes(item.name)))
      kept.push(item);
  return kept;
}

/**
 * The share of variation that `k` clusters explain, less what random ones would in `count` values.
 */
export function beyondChance(effectSize: number, count: number, k: number): number {
  return Math.max(0, effectSize ** 2 - (k - 1) / Math.max(1, count - 1));
}
