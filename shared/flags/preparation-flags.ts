import { InputError } from '../problems';
import type { Preparation } from '../settings';
import { parseDate } from '../table/cells/parse-date';
import { rangeEnds } from '../table/prepare/valid-range';
import { numberOf, type Flags } from './flag';
import { TEXT } from './list-syntax';

/** Each of the form COL=VALUE. */
export const PREPARATION_FLAGS: Flags<Preparation> = {
  blank: { ...TEXT, value: 'VALUE', help: 'what an empty cell means, such as no' },
  range: {
    flag: '--valid-range',
    value: 'MIN..MAX',
    help: 'count numbers or dates outside it as missing; either end may be left out',
    read: readRange,
    write: (range) => rangeEnds(range).join('..'),
  },
  cellUnit: {
    ...TEXT,
    value: 'UNIT',
    help: 'the unit of the numbers; cells such as 18 months or 210 lb are converted',
  },
  scale: { value: 'HOW', help: "log or rank: how a number enters the distances of 'cluster'" },
};

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

function readRange(text: string, flag: string): Preparation['range'] {
  const typed = text.split('..').map((end) => end.trim() || undefined);
  const areDates = typed.some(Boolean) && typed.every((end) => !end || ISO_DATE.test(end));
  const dayOf = (end?: string) =>
    end && !Number.isNaN(parseDate(end, true)) ? parseDate(end, true) : end;
  const ends = typed.map(areDates ? dayOf : numberOf);
  const [min, max] = ends;
  if (ends.length === 2 && typeof min !== 'string' && typeof max !== 'string') {
    if ((min ?? -Infinity) <= (max ?? Infinity))
      return {
        ...(min !== undefined && { min }),
        ...(max !== undefined && { max }),
        ...(areDates && { areDates }),
      };
  }
  throw new InputError(
    'bad-option',
    `Write ${flag} COL=MIN..MAX with the lower number first, as in age=0..110 or seen=2020-01-01..2024-12-31, not "${text}".`,
  );
}
