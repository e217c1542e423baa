import type { Effort } from '../../../settings/vocabulary';

interface Allowance {
  /** Matrix cells that the bees may visit, and forward passes that may bring no gain. */
  work: number;
  patience: number;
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

/** Caps every matrix of a sampled search at 200 MB. */
export const MOST_CELLS = 5e7;
