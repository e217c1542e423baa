import { RECOMMENDED_METHOD } from '../../settings/defaults';
import type { ModelSetup, Range } from '../setup';
import { MOST_CLASSES } from './tuning';

const COLONY = {
  quick: { bees: 4, passes: 2, iterations: 1 },
  normal: { bees: 4, passes: 4, iterations: 4 },
  thorough: { bees: 8, passes: 8, iterations: 20 },
};

/** The usual range grows with the table's groups. One that the user gave is obeyed. */
export const largestK = ({ kMin, kMax, isRangeFixed }: Range): number =>
  !isRangeFixed && kMin === RECOMMENDED_METHOD.kMin && kMax === RECOMMENDED_METHOD.kMax
    ? MOST_CLASSES + 1
    : kMax;

export const profilesSetup: ModelSetup = {
  options: ['beyond', 'view'],
  usualRange: { kMin: RECOMMENDED_METHOD.kMin, kMax: RECOMMENDED_METHOD.kMax },
  largestK,
  usualColony: ({ effort }) => COLONY[effort],
  // Latent classes find each column's scale themselves.
  usesScales: () => false,
};
