import { DEFAULT_METHOD } from '../../settings/defaults';
import type { ModelSetup } from '../setup';

/** The most rows that a tree is grown on. Their distances take 16 MB, and 400 MB. */
export const TREE_ROWS = { quick: 2_000, normal: 10_000, thorough: 10_000 };

export const wardSetup: ModelSetup = {
  options: [],
  usualRange: { kMin: DEFAULT_METHOD.kMin, kMax: DEFAULT_METHOD.kMax },
  usesScales: () => true,
};
