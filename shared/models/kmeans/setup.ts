import { DEFAULT_METHOD } from '../../settings/defaults';
import type { ModelSetup } from '../setup';

const COLONY = {
  quick: { bees: 4, passes: 4, iterations: 6 },
  normal: { bees: 4, passes: 12, iterations: 21 },
  thorough: { bees: 8, passes: 12, iterations: 150 },
};

export const kmeansSetup: ModelSetup = {
  options: [],
  usualRange: { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax },
  usualColony: ({ effort }) => COLONY[effort],
  usesScales: () => true,
};
