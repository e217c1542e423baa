import { DEFAULT_METHOD, PUBLISHED_COLONY } from '../../settings/defaults';
import type { ModelSetup } from '../setup';

const SWAP_COLONY = {
  quick: { bees: 4, passes: 2, iterations: 3 },
  normal: { bees: 8, passes: 4, iterations: 20 },
  thorough: { bees: 8, passes: 8, iterations: 200 },
};

export const medoidsSetup: ModelSetup = {
  options: ['distance', 'search', 'refine', 'prove', 'proveAfter', 'memoryBudget', 'matrix'],
  usualRange: { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax },
  usualColony: ({ search, effort }) =>
    search === 'paper' ? PUBLISHED_COLONY : SWAP_COLONY[effort],
  // Exact matching has no use for a scale.
  usesScales: ({ distance }) => distance !== 'logic',
};
