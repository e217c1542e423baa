import { DEFAULT_METHOD } from '../../../shared/defaults';
import { methodFlagsOf } from '../../../shared/flags/method-flags';
import { isRangeOpen } from '../../../shared/models/setups';
import { checkRange } from '../../../shared/models/sweep-k';
import { InputError } from '../../../shared/problems';
import { reportOfModel } from '../../../shared/report/model-reports';
import { methodSchema, type MethodSettings } from '../../../shared/settings';
import type { ModelName } from '../../../shared/vocabulary';
import { checkFlags, readFlags } from './check-flags';

export interface MethodFlags {
  k?: string;
}

export function methodFromFlags(model: ModelName, flags: MethodFlags): MethodSettings {
  const fields = {
    ...DEFAULT_METHOD,
    model,
    ...rangeOf(flags.k ?? reportOfModel(model).command.defaultK),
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
  throw new InputError(
    'bad-option',
    text === undefined
      ? 'Say how many clusters to find: --k 3, or --k 2-8 to have the best of a range suggested.'
      : `--k must be a whole number such as 3 or a range such as 2-8, not "${text}".`,
  );
}
