import { InputError } from '../problems';
import type { ColumnSettings, ColumnStudy } from '../settings';
import type { Flags, FlagValue } from './flag';
import {
  escapedItems,
  LIST,
  listItem,
  listOf,
  listOfPairs,
  splitPair,
  splitPairs,
  TEXT,
} from './list-syntax';

/** The choices that take lists of columns, or two columns at once. */
export const STUDY_LIST_FLAGS = {
  survival: {
    value: 'TIME,EVENT=VALUE',
    help: 'a time to an event; any other observed value of EVENT is censored',
  },
  adjust: { value: 'COLS', help: 'covariates of the outcome models' },
  position: { flag: '--order', value: 'COLS', help: 'the first variables of Table 1, in order' },
};

/** The others, of the form COL=VALUE. */
export const STUDY_FLAGS: Flags<Omit<ColumnStudy, keyof typeof STUDY_LIST_FLAGS>> = {
  event: { ...TEXT, value: 'VALUE', help: 'the value of a yes/no outcome that is the event' },
  title: { ...TEXT, flag: '--column-label', value: 'TEXT', help: 'what reports call a column' },
  unit: { ...TEXT, value: 'TEXT', help: "a column's unit" },
  valueNames: {
    value: 'A=NAME,B=NAME',
    help: "what reports call a column's values",
    read: (text, flag) =>
      splitPairs(text, `${flag} COL=A=NAME,B=NAME`).map(([value, name]) => ({ value, name })),
    write: (names) => listOfPairs(names.map(({ value, name }) => [value, name])),
  },
  summary: { value: 'HOW', help: 'show a number in Table 1 as its median (default) or mean' },
  dismissed: {
    ...LIST,
    flag: '--dismiss',
    value: 'CODE',
    help: 'set aside the warning with this code',
  },
};

export function readSurvival(text: string): { time: string; event: string; value: string } {
  const usage = '--survival TIME,EVENT=VALUE';
  const [time, ...rest] = escapedItems(text);
  if (!rest.join().includes('='))
    throw new InputError('bad-option', `Write ${usage}, not "${text}".`);
  const [event, value] = splitPair(rest.join(), usage);
  if (TEXT.read(time) === event)
    throw new InputError(
      'bad-option',
      `--survival needs two different columns, not "${event}" twice.`,
    );
  return { time: TEXT.read(time), event, value: TEXT.read(value) };
}

export function writeStudyLists(columns: ColumnSettings[]): FlagValue[] {
  const list = (some: ColumnSettings[]) => some.length > 0 && listOf(some.map(({ name }) => name));
  const placed = columns.filter(({ position }) => position !== undefined);
  return [
    ...columns.flatMap(({ name, survival = [] }) =>
      survival.map(({ event, value }): FlagValue => [
        '--survival',
        `${listOf([name, event])}=${listItem(value)}`,
      ]),
    ),
    ['--adjust', list(columns.filter(({ adjust }) => adjust))],
    ['--order', list(placed.sort((first, second) => first.position! - second.position!))],
  ];
}
