import type { ColonySize } from '../defaults';
import type { MethodSettings } from '../settings';
import type { ModelName } from '../vocabulary';
import { kmeansSetup } from './kmeans/setup';
import { medoidsSetup } from './medoids/setup';
import { profilesSetup } from './profiles/setup';
import { SPECIAL_OPTIONS, type ModelSetup } from './setup';
import { wardSetup } from './ward/setup';

// Apart from `registry.ts`, so that the window need not load the models themselves.
export const SETUPS: Record<ModelName, ModelSetup> = {
  profiles: profilesSetup,
  medoids: medoidsSetup,
  kmeans: kmeansSetup,
  ward: wardSetup,
};

const COLONY_OPTIONS = ['bees', 'passes', 'iterations', 'timeLimit'];

export const hasOption = (model: ModelName, option: string): boolean =>
  COLONY_OPTIONS.includes(option)
    ? SETUPS[model].usualColony !== undefined
    : SPECIAL_OPTIONS.every((name) => name !== option || SETUPS[model].options.includes(name));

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
