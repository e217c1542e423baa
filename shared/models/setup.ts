import type { ColonySize } from '../settings/defaults';
import type { MethodSettings } from '../settings/settings';

/** The settings, and the flags for work after a run, that not every model has. */
export const SPECIAL_OPTIONS = [
  'distance',
  'search',
  'refine',
  'prove',
  'proveAfter',
  'memoryBudget',
  'matrix',
  'beyond',
  'view',
  'centres',
] as const;

export type Range = Pick<MethodSettings, 'kMin' | 'kMax' | 'isRangeFixed'>;

/** What the window and the command line must know of a model before it runs. */
export interface ModelSetup {
  options: (typeof SPECIAL_OPTIONS)[number][];
  usualRange: Range;
  /** The largest K that a run may reach, where that can lie past the range. */
  largestK?(range: Range): number;
  /** Left out by a model that no colony searches. */
  usualColony?(method: Pick<MethodSettings, 'search' | 'effort'>): ColonySize;
  /** Whether a number's scale, such as its logarithm, bears on the clusters. */
  usesScales(method: MethodSettings): boolean;
}
