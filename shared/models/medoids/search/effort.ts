import { colonySize } from '../../../defaults';
import type { MethodSettings } from '../../../settings';
import type { Effort } from '../../../vocabulary';
import type { SwapPlan } from './swap-search';

interface Allowance extends Pick<SwapPlan, 'work' | 'patience'> {
  /** For a full matrix. */
  megabytes: number;
  /** Without one: how many samples are searched, and of how many rows. */
  samples: number;
  sampleRows: number;
  /** How many times more rows screen the last shortlists than the first. */
  care: number;
  /** How many times fewer candidates each round of screening keeps. */
  narrowing: number;
  /** Rounds of steps that the lower bound may take. */
  boundRounds: number;
}

/** Counted in work and not in time, so that a run repeats on any machine. */
export const ALLOWANCES: Record<Effort, Allowance> = {
  quick: {
    work: 2e8,
    patience: 3,
    megabytes: 32,
    samples: 3,
    sampleRows: 400,
    care: 1,
    narrowing: 16,
    boundRounds: 25,
  },
  normal: {
    work: 1e9,
    patience: 24,
    megabytes: 128,
    samples: 6,
    sampleRows: 500,
    care: 4,
    narrowing: 16,
    boundRounds: 100,
  },
  thorough: {
    work: 2e10,
    patience: 160,
    megabytes: 1024,
    samples: 10,
    sampleRows: 1600,
    care: 8,
    narrowing: 4,
    boundRounds: 300,
  },
};

export function swapPlan(
  method: Pick<MethodSettings, 'effort' | 'bees' | 'passes' | 'iterations'>,
): SwapPlan {
  const size = colonySize({ ...method, search: 'swap' });
  // Whoever names a number of iterations gets them, unless the optimum is proven first.
  if (method.iterations !== undefined) return { ...size, work: Infinity, patience: Infinity };
  const { work, patience } = ALLOWANCES[method.effort];
  return { ...size, work, patience };
}
