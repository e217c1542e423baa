// Every number of the medoids model that was chosen and not derived, with its reason.
import type { Effort } from '../../settings/vocabulary';

// Distances

/** From this share of missing cells on, nearly empty rows start to win as `graded` medoids. */
export const EXPECTED_FROM_MISSING_SHARE = 0.2;

// The search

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

/** Up to here a matrix is cheap enough to prove on unasked, and to keep for resampling. */
export const SMALL_POINTS = 2_048;
/** Its matrix takes 1.6 GB. */
export const MOST_PROVABLE_POINTS = 20_000;
/** Replacing more medoids at once is no better than a fresh start. */
export const MOST_SHAKEN = 12;

// The search on samples

/** A sample has room for each medoid to have a cluster. */
export const SAMPLE_ROWS_PER_MEDOID = 8;
/** Samples grow by their own size for each so many points, since rivals lie closer in a large table... */
export const POINTS_PER_GROWTH = 9_000;
/** ...up to these limits, which bound the time. */
export const MOST_GROWTH = 3;
export const MOST_SAMPLE_ROWS = 2_800;
/** Candidates kept for each medoid and in all: few enough to measure against the validation rows. */
export const SHORTLIST_PER_MEDOID = 12;
export const LONGEST_SHORTLIST = 400;
/** For each of many rival solutions, and for the last weighing against all rows. */
export const SHORTEST_LIST_PER_MEDOID = 3;
/** A bound only: the search ends at the first round that gains nothing. */
export const MOST_SHORTLIST_ROUNDS = 6;
/** Enough rows to rank solutions to a small fraction of a per cent. */
export const VALIDATION_ROWS = 40_000;
/** The first round of screening need only turn away clearly poor candidates, so its sample is small. */
export const FIRST_SAMPLE_PER_MEDOID = 32;
export const SMALLEST_SAMPLE = 128;
/** Each round samples this many times more rows, which halves its error. */
export const WIDENING = 4;
/** A medoid's nearest rows skip the early rounds, whose samples cannot see their small gains. */
export const NEIGHBOURS_PER_MEDOID = 16;
/** Bounds the time of the first round. */
export const CELLS_PER_ROUND = 6e6;
/** Caps every matrix of a sampled search at 200 MB. */
export const MOST_CELLS = 5e7;

// The lower bound

/** Steps look only at the core, so all candidates are reviewed after so many. */
export const STEPS_PER_ROUND = 15;
/** Between forward passes, so that the bound and the search share the time. */
export const ROUNDS_PER_ADVANCE = 10;
/** The newest subgradient's share in the direction of a step. Averaging damps the zigzag. */
export const NEW_SHARE = 0.1;
/** The volume algorithm's usual schedule: longer after a gain, shorter after so many failures. */
export const STEP_SIZE = { first: 0.3, largest: 2, smallest: 0.002, growth: 1.1, shrinkage: 0.66 };
export const FAILURES_PER_SHRINK = 15;
/** The core grows faster than it shrinks, since one that misleads wastes a round. */
export const CORE = { smallest: 100, perMedoid: 4, growth: 2, shrinkage: 0.75 };
/** Aiming just above the best solution carries the climb into a flat top, not only to its edge. */
export const OVERSHOOT = 1e-3;
/** Suggested starts favour often open candidates; these two leave every other a chance. */
export const LEAST_OPENNESS = 0.01;
export const LEAST_JITTER = 0.3;

// Refining

/** Enough bins to show a column's shape. */
export const MOST_BINS = 24;
/** A value's count spreads so many standard deviations to neighbouring bins, which smooths them. */
export const BANDWIDTH = 0.35;
/** Enough rows to compare starts on. */
export const PILOT_ROWS = 3_000;
/** The winner is then fitted to so many cells, by when more rows would hardly change a profile. */
export const FITTED_CELLS = 1_000_000;
/** Rivals to the given partition, and the cells times classes that they may visit in one round. */
export const RANDOM_STARTS = 4;
export const RANDOM_START_WORK = 20_000_000;
/**
 * The log-likelihood by which a random start must lead to replace the given partition. Correlated
 * features give small leads to splits that mean nothing, and those would vary with the seed.
 */
export const CLEAR_LEAD = 3;
export const CLEAR_LEAD_PER_ROW = 0.05;
/** EM ends once a round changes the log-likelihood by less for each row, which moves few rows. */
export const EM_TOLERANCE = 1e-4;
export const MOST_EM_ROUNDS = 100;
/** Each class starts with this many imaginary rows, spread like the whole table... */
export const PRIOR_ROWS = 4;
/** ...or more with many levels, lest a rare level tie a row to the class it began in. */
export const PRIOR_ROWS_PER_LEVEL = 0.5;
/** A row is not counted for a class that is less likely than this, which saves time. */
export const NEGLIGIBLE_PROBABILITY = 1e-6;
/** Among so many members, one is as good as the most central of all. */
export const MOST_COMPARED = 1_000;
