import { InputError } from '../problems';
import type { ColumnSettings, Condition, Preparation } from '../settings';
import { parseDate } from '../table/cells/parse-date';
import { rangeEnds } from '../table/prepare/valid-range';
import { conditionsOf } from '../table/prepare/row-steps';
import { numberOf, type Flags, type FlagValue } from './flag';
import { LIST, listItem, listOf, listOfPairs, splitList, splitPairs, TEXT } from './list-syntax';

export const WHERE_FLAG = {
  flag: '--where',
  value: 'CONDITION',
  help: "keep these rows, as in 'age>=18' or 'site=A,B'; = != < <= > >=",
};

/** Each of the form COL=VALUE. */
export const PREPARATION_FLAGS: Flags<Omit<Preparation, 'where'>> = {
  oneRow: { value: 'WHICH', help: 'keep the first or last row of each ID in COL' },
  form: {
    ...LIST,
    value: 'A,B',
    help: 'COL and these are one form: where all are blank or unticked, they count as missing',
  },
  join: { ...LIST, value: 'A,B', help: 'make one category of COL and these other yes/no columns' },
  recode: {
    value: 'A=NEW,B=NEW',
    help: 'rename levels; those given one name are merged',
    read: (text, flag) =>
      splitPairs(text, `${flag} COL=A=NEW,B=NEW`).map(([from, to]) => ({ from, to })),
    write: (rules) =>
      listOfPairs(rules.flatMap(({ from, to }) => (from === to ? [] : [[from, to]]))),
  },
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
  split: {
    value: 'HOW',
    help: 'make columns of a pair such as 120/80, or of answers listed by semicolon, comma, pipe, plus or slash',
  },
  answers: {
    ...LIST,
    value: 'A,B',
    help: 'the answers that --split gives a column (default: all)',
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

/** A name may hold such signs itself, so the first test that follows a known name is taken. */
export function readCondition(text: string, known: Set<string>): Condition & { name: string } {
  const readings = [...text.matchAll(/\\[\\,=]|[!<>=]=|[<>=≤≥≠]/g)]
    .filter(([sign]) => sign[0] !== '\\')
    .map(({ 0: sign, index }) => ({
      name: TEXT.read(text.slice(0, index)).trim(),
      test: ({ '==': '=', '≤': '<=', '≥': '>=', '≠': '!=' }[sign] ?? sign) as Condition['test'],
      rest: text.slice(index + sign.length).trim(),
    }));
  const reading = readings.find(({ name }) => known.has(name)) ?? readings[0];
  const isList = reading?.test === '=' || reading?.test === '!=';
  if (!reading?.name || (!isList && reading.rest === '')) {
    throw new InputError(
      'bad-option',
      `Write --where as a column, one of = != < <= > >= and a value, as in 'age>=18', not "${text}".`,
    );
  }
  const { name, test, rest } = reading;
  const values = isList ? splitList(rest) : [TEXT.read(rest)];
  return { name, test, values: values.flatMap((value) => value.trim() || []) };
}

export const writeConditions = (columns: ColumnSettings[]): FlagValue[] =>
  conditionsOf(columns).map(({ name, test, values }) => [
    WHERE_FLAG.flag,
    // With spaces around them, no shell takes < or > for its own.
    [listItem(name), test, listOf(values)].join(/[<>]/.test(test) ? ' ' : ''),
  ]);
