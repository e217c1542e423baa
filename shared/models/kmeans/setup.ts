import { DEFAULT_METHOD } from '../../defaults';
import type { ModelSetup } from '../setup';

const COLONY = {
  quick: { bees: 8, passes: 4, iterations: 3 },
  normal: { bees: 8, passes: 8, iterations: 16 },
  thorough: { bees: 16, passes: 8, iterations: 100 },
};

export const kmeansSetup: ModelSetup = {
  options: [],
  usualRange: { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax },
  usualColony: ({ effort }) => COLONY[effort],
  usesScales: () => true,
};
