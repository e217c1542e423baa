import type { SearchWatch } from '../../../colony/search-watch';
import type { Random } from '../../../maths/random';
import type { MethodSettings } from '../../../settings/settings';
import { colonySize } from '../../setups';
import type { StoredMatrix } from '../distance/stored-matrix';
import { ALLOWANCES } from '../tuning';
import { descendAll } from './descent-task';
import { paperSearch } from './paper-search';
import type { SearchOutcome } from './solution';
import { swapSearch, type DualBound, type SwapPlan } from './swap-search';

export type SearchSettings = Pick<
  MethodSettings,
  'search' | 'effort' | 'bees' | 'passes' | 'iterations'
>;

/** Runs the chosen search on a matrix. `starts` and the outcome's medoids are point numbers. */
export function searchMatrix(
  matrix: StoredMatrix,
  k: number,
  settings: SearchSettings,
  random: Random,
  watch: SearchWatch,
  { dualBound, starts = [] }: { dualBound?: DualBound; starts?: Int32Array[] } = {},
): SearchOutcome {
  const { candidates, candidateCount } = matrix;
  const outcome =
    settings.search === 'paper'
      ? paperSearch(matrix, k, colonySize({ ...settings, model: 'medoids' }), random, watch)
      : swapSearch(
          {
            candidateCount,
            descendAll: (descents) => descendAll(matrix, descents, watch.monitor),
            dualBound,
            starts: starts.map((start) => start.map((point) => candidates.indexOf(point))),
          },
          k,
          swapPlan(settings),
          random,
          watch,
        );
  return { ...outcome, medoids: outcome.medoids.map((candidate) => candidates[candidate]) };
}

export function swapPlan(
  method: Pick<MethodSettings, 'effort' | 'bees' | 'passes' | 'iterations'>,
): SwapPlan {
  const size = colonySize({ ...method, model: 'medoids', search: 'swap' });
  // Whoever names a number of iterations gets them, unless the optimum is proven first.
  if (method.iterations !== undefined) return { ...size, work: Infinity, patience: Infinity };
  const { work, patience } = ALLOWANCES[method.effort];
  return { ...size, work, patience };
}
