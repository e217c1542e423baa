import { DEFAULT_METHOD, PUBLISHED_COLONY, type ColonySize } from '../settings/defaults';
import type { PublishedCentres, MethodSettings } from '../settings/settings';
import type { ModelName } from '../settings/vocabulary';
import { profilesSetup } from './profiles/setup';
import { SPECIAL_OPTIONS, type ModelSetup } from './setup';

const SWAP_COLONY = {
  quick: { bees: 4, passes: 2, iterations: 3 },
  normal: { bees: 8, passes: 4, iterations: 20 },
  thorough: { bees: 8, passes: 8, iterations: 200 },
};
const MEANS_COLONY = {
  quick: { bees: 4, passes: 4, iterations: 6 },
  normal: { bees: 4, passes: 12, iterations: 21 },
  thorough: { bees: 8, passes: 12, iterations: 150 },
};
/** The most rows that Ward's tree is grown on. Their distances take 16 MB, and 400 MB. */
export const TREE_ROWS = { quick: 2_000, normal: 10_000, thorough: 10_000 };

const usualRange = { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax };

// Apart from `registry.ts`, so that the window need not load the models themselves.
export const SETUPS: Record<ModelName, ModelSetup> = {
  profiles: profilesSetup,
  medoids: {
    options: ['distance', 'search', 'refine', 'prove', 'proveAfter', 'memoryBudget', 'matrix'],
    usualRange,
    usualColony: ({ search, effort }) =>
      search === 'paper' ? PUBLISHED_COLONY : SWAP_COLONY[effort],
    // Exact matching has no use for a scale.
    usesScales: ({ distance }) => distance !== 'logic',
  },
  kmeans: {
    options: [],
    usualRange,
    usualColony: ({ effort }) => MEANS_COLONY[effort],
    usesScales: () => true,
  },
  ward: { options: [], usualRange, usesScales: () => true },
  centres: { options: ['centres'], usualRange, usesScales: () => false },
};

const COLONY_OPTIONS = ['bees', 'passes', 'iterations', 'timeLimit'];

const CLUSTERING_OPTIONS = ['k', 'effort', 'stability', 'robustness'];

/** False where the clusters are given, so that there is no K to choose and nothing to repeat. */
export const findsClusters = (model: ModelName) => !SETUPS[model].options.includes('centres');

export function hasOption(model: ModelName, option: string): boolean {
  const { options, usualColony } = SETUPS[model];
  if (COLONY_OPTIONS.includes(option)) return usualColony !== undefined;
  if (CLUSTERING_OPTIONS.includes(option)) return findsClusters(model);
  return SPECIAL_OPTIONS.every((name) => name !== option || options.includes(name));
}

/** The settings that placing rows in these clusters amounts to. */
export function methodFor(centres: PublishedCentres): MethodSettings {
  const k = centres.clusters.length;
  return { ...DEFAULT_METHOD, model: 'centres', centres, kMin: k, kMax: k };
}

/** Whether a run may go past the range, which is then only the model's usual one. */
export const isRangeOpen = (method: MethodSettings): boolean =>
  (SETUPS[method.model].largestK?.(method) ?? 0) > method.kMax;

export const usesScales = (method: MethodSettings): boolean =>
  SETUPS[method.model].usesScales(method);

/** The colony a run will use: the user's numbers where given, else those of the search. */
export function colonySize(
  method: Pick<MethodSettings, 'model' | 'search' | 'effort' | keyof ColonySize>,
): ColonySize {
  const usual = SETUPS[method.model].usualColony?.(method) ?? { bees: 1, passes: 1, iterations: 1 };
  return {
    bees: method.bees ?? usual.bees,
    passes: method.passes ?? usual.passes,
    iterations: method.iterations ?? usual.iterations,
  };
}
