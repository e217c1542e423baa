import { DEFAULT_METHOD } from '../settings/defaults';
import type { Range } from '../models/setup';
import { hasOption, isRangeOpen } from '../models/setups';
import { checkRange } from '../models/sweep-k';
import { badOption } from '../core/problems';
import { methodSchema, type MethodSettings } from '../settings/settings';
import { DISTANCES, EFFORTS, SEARCHES, type ModelName } from '../settings/vocabulary';
import {
  flagList,
  numberOf,
  writeFlags,
  checkFlags,
  readFlags,
  flagOfField,
  type FlagValue,
  type Flags,
} from './flag';
import { LIST } from './list-syntax';

const oneOf = (names: readonly string[], usual: string) =>
  `${names.join(', ')} (default: ${usual})`;
const number = (help: string, value = 'N') => ({ value, help, read: numberOf });

/** The command gives the model, and `--k` both ends of the range. */
const METHOD_FLAGS: Flags<Omit<MethodSettings, 'model' | 'centres' | keyof Range>> = {
  distance: { value: 'NAME', help: oneOf(['auto', ...DISTANCES], DEFAULT_METHOD.distance) },
  search: { value: 'NAME', help: oneOf(SEARCHES, DEFAULT_METHOD.search) },
  effort: { value: 'LEVEL', help: oneOf(EFFORTS, DEFAULT_METHOD.effort) },
  refine: {
    help: 'fit cluster profiles and reassign the rows; helps when much is missing',
  },
  beyond: {
    value: 'COLS',
    help: 'look for groups beyond what these columns explain',
    ...LIST,
    read: (text) => LIST.read(text).map((name) => name.trim()),
  },
  robustness: { help: 'repeat the whole analysis under other choices, and grade the result' },
  stability: number('check each cluster on N bootstrap resamples, with K held fixed'),
  prove: {
    help: 'compute how close to optimal the result is, even for a large table',
  },
  seed: number(`the same seed gives the same result (default: ${DEFAULT_METHOD.seed})`),
  bees: number('the size of the colony (default: by method and effort)'),
  passes: number('forward passes in each iteration (default: likewise)'),
  iterations: number('the most iterations (default: likewise)'),
  timeLimit: number('stop searching then, and keep the best so far', 'SECONDS'),
  threads: number('default: one for each core, up to 8'),
  memoryBudget: number('past this size of distance matrix, search on samples', 'MB'),
};

export const methodFlagsOf = (model: ModelName) =>
  flagList(METHOD_FLAGS).filter(({ name }) => hasOption(model, name));

export function writeMethodFlags(method: Partial<MethodSettings>): FlagValue[] {
  const { kMin, kMax } = method;
  return [
    ['--k', kMin === kMax ? (kMin ?? false) : `${kMin}-${kMax}`],
    ...writeFlags(METHOD_FLAGS, method),
  ];
}

export function methodFromFlags(
  model: ModelName,
  flags: { k?: string },
  defaultK?: string,
): MethodSettings {
  const stray = Object.keys(flags).find((name) => !hasOption(model, name));
  if (stray) badOption(`${flagOfField(stray)} does not apply to --model ${model}.`);
  const fields = {
    ...DEFAULT_METHOD,
    model,
    ...rangeOf(flags.k ?? defaultK),
    ...readFlags(methodFlagsOf(model), flags),
  };
  const method = checkFlags(methodSchema, fields, (field) =>
    /^kM/.test(field) ? '--k' : undefined,
  );
  checkRange(method);
  return flags.k !== undefined && isRangeOpen(method) ? { ...method, isRangeFixed: true } : method;
}

function rangeOf(text: string | undefined): Pick<MethodSettings, 'kMin' | 'kMax'> {
  const range = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(text?.trim() ?? '');
  if (range) return { kMin: Number(range[1]), kMax: Number(range[2] ?? range[1]) };
  badOption(
    text === undefined
      ? 'Say how many clusters to find: --k 3, or --k 2-8 to have the best of a range suggested.'
      : `--k must be a whole number such as 3 or a range such as 2-8, not "${text}".`,
  );
}
