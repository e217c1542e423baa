import type { MethodSettings } from '../../shared/settings/settings';

interface Choice<Value extends string> {
  label: string;
  options: Record<Value, string>;
  hints: Record<Value, string>;
}

export const CHOICES: { [Key in 'distance' | 'search' | 'effort']: Choice<MethodSettings[Key]> } = {
  distance: {
    label: 'How rows are compared (distance)',
    options: {
      auto: 'Choose for me (auto)',
      graded: 'Near values count as close (graded)',
      expected: 'For tables with many gaps (expected)',
      logic: 'Exact matches only (logic)',
      gower: 'Gower’s distance (gower)',
    },
    hints: {
      auto: 'Graded, unless 20% of the cells are missing or the clusters follow the gaps.',
      graded: 'Ages 61 and 62 are close. A gap is taken as halfway to the farthest value.',
      expected: 'A gap is compared as the average of everything seen in its column.',
      logic: 'The published distance. Ages 61 and 62 differ as much as 20 and 90.',
      gower: 'Matches R’s daisy. Skips a column where either row has a gap.',
    },
  },
  search: {
    label: 'Search',
    options: { swap: 'Bees that improve by swaps (swap)', paper: 'Bees of the 2018 paper (paper)' },
    hints: {
      swap: 'Faster, and finds better clusters.',
      paper: 'Random moves, as in the 2018 paper. Weak from about ten clusters up.',
    },
  },
  effort: {
    label: 'Effort',
    options: { quick: 'Quick', normal: 'Normal', thorough: 'Thorough' },
    hints: {
      quick: 'For a first look at a large table.',
      normal: 'Enough for most tables.',
      thorough: 'Searches for much longer, for a final run.',
    },
  },
};

export const COLONY_SLIDERS = [
  {
    key: 'bees',
    label: 'Bees',
    hint: 'Clusterings explored side by side.',
    usualMax: 100,
    max: 1_000,
  },
  {
    key: 'passes',
    label: 'Passes',
    hint: 'Moves each bee makes in a round.',
    usualMax: 100,
    max: 1_000,
  },
  {
    key: 'iterations',
    label: 'Iterations',
    hint: 'The most rounds to run.',
    usualMax: 500,
    max: 1_000_000,
  },
] as const;

export const OPTIONAL_NUMBERS = [
  {
    key: 'timeLimit',
    label: 'Time limit, in seconds',
    hint: 'A run cut short may differ next time.',
    limits: { min: 0.1, step: 'any', placeholder: 'None' },
  },
  {
    key: 'threads',
    label: 'Processor threads',
    hint: 'Changes the speed, never the result.',
    limits: { min: 1, max: 256, placeholder: 'Automatic' },
  },
  {
    key: 'memoryBudget',
    label: 'Memory for distances, in MB',
    hint: 'Past this, samples are searched first.',
    limits: { min: 1, max: 1_900, placeholder: 'Automatic' },
  },
] as const;
