import type { MethodSettings } from './settings';

/** Those of `waggle cluster`. A saved project takes from here any setting that it lacks. */
export const DEFAULT_METHOD: Readonly<MethodSettings> = {
  model: 'medoids',
  kMin: 2,
  kMax: 8,
  distance: 'auto',
  search: 'swap',
  effort: 'normal',
  seed: 1,
  prove: false,
  stability: 0,
  refine: false,
};

/** What the app starts with, and `waggle discover` runs. */
export const RECOMMENDED_METHOD: Readonly<MethodSettings> = {
  ...DEFAULT_METHOD,
  model: 'profiles',
  kMin: 1,
};

export interface ColonySize {
  bees: number;
  passes: number;
  iterations: number;
}

export const PUBLISHED_COLONY: ColonySize = { bees: 40, passes: 35, iterations: 200 };

export const PUBLISHED_METHOD = {
  distance: 'logic',
  search: 'paper',
  refine: false,
  ...PUBLISHED_COLONY,
} as const satisfies Partial<MethodSettings>;
