import { DEFAULT_METHOD } from '../../defaults';
import type { ModelSetup } from '../setup';

const COLONY = {
  quick: { bees: 6, passes: 2, iterations: 3 },
  normal: { bees: 12, passes: 3, iterations: 20 },
  thorough: { bees: 24, passes: 4, iterations: 100 },
};

export const kmeansSetup: ModelSetup = {
  options: [],
  usualRange: { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax },
  usualColony: ({ effort }) => COLONY[effort],
  usesScales: () => true,
};
