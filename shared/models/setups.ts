import { DEFAULT_METHOD, type ColonySize } from '../settings/defaults';
import type { PublishedCentres } from '../settings/published-centres';
import type { MethodSettings } from '../settings/settings';
import type { ModelName } from '../settings/vocabulary';
import { kmeansSetup } from './kmeans/setup';
import { medoidsSetup } from './medoids/setup';
import { profilesSetup } from './profiles/setup';
import { publishedSetup } from './published/setup';
import { SPECIAL_OPTIONS, type ModelSetup } from './setup';
import { wardSetup } from './ward/setup';

// Apart from `registry.ts`, so that the window need not load the models themselves.
export const SETUPS: Record<ModelName, ModelSetup> = {
  profiles: profilesSetup,
  medoids: medoidsSetup,
  kmeans: kmeansSetup,
  ward: wardSetup,
  centres: publishedSetup,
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
