import { badOption } from '../core/problems';
import type { ColumnSettings, ColumnStudy } from '../settings/settings';
import { numberOf, type Flags, type FlagValue } from './flag';
import {
  escapedItems,
  LIST,
  listItem,
  listOf,
  listOfPairs,
  splitList,
  splitPair,
  splitPairs,
  TEXT,
} from './list-syntax';

/** The choices that take lists of columns, or two columns at once. */
export const STUDY_LIST_FLAGS = {
  survival: {
    value: 'TIME,EVENT=VALUE',
    help: 'a time to an event, which may be several values: A,B. Others are censored, unless --competing',
  },
  horizon: {
    value: 'T',
    help: 'when survival, incidence and the restricted mean are given; TIME=T for one time alone',
  },
  randomised: { value: 'COL', help: 'this treatment was allocated at random' },
  adjust: { value: 'COLS', help: 'covariates of the outcome models' },
  position: { flag: '--order', value: 'COLS', help: 'the first variables of Table 1, in order' },
};

/** The others, of the form COL=VALUE. */
export const STUDY_FLAGS: Flags<Omit<ColumnStudy, keyof typeof STUDY_LIST_FLAGS>> = {
  event: { ...TEXT, value: 'VALUE', help: 'the value of a yes/no outcome that is the event' },
  followUp: {
    value: 'START,END',
    help: 'a new column: the days between two dates; with more ENDs, to the first that is filled',
    read: (text, flag) => {
      const [start, ...ends] = splitList(text).map((name) => name.trim());
      if (ends.length > 0) return { start, ends };
      badOption(`Write ${flag} NAME=START,END, with two columns of dates.`);
    },
    write: ({ start, ends }) => listOf([start, ...ends]),
  },
  timeElse: {
    ...TEXT,
    value: 'OTHER',
    help: 'where a follow-up time is blank, take it from OTHER',
  },
  competing: { ...LIST, value: 'VALUE', help: "a competing event, in a --survival's EVENT" },
  control: {
    ...TEXT,
    flag: '--treatment',
    value: 'CONTROL',
    help: 'a treatment arm: never a feature; its effect is compared among clusters',
  },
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
  if (!rest.join().includes('=')) badOption(`Write ${usage}, not "${text}".`);
  const [event, value] = splitPair(rest.join(), usage);
  if (TEXT.read(time) === event)
    badOption(`--survival needs two different columns, not "${event}" twice.`);
  return { time: TEXT.read(time), event, value: TEXT.read(value) };
}

/** Without a `time`, it is that of every follow-up time. */
export function readHorizon(text: string, known: Set<string>) {
  const [time, typed] = text.includes('=')
    ? splitPair(text, '--horizon TIME=T', known)
    : [undefined, text];
  return { time, horizon: numberOf(typed) };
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
    ...columns.map(({ name, horizon, survival }): FlagValue => [
      '--horizon',
      !!survival?.length && horizon !== undefined && `${listItem(name)}=${horizon}`,
    ]),
    ['--randomised', list(columns.filter(({ randomised }) => randomised))],
    ['--adjust', list(columns.filter(({ adjust }) => adjust))],
    ['--order', list(placed.sort((first, second) => first.position! - second.position!))],
  ];
}

/** A column's study settings that are in force, whatever its role. The CLI refuses the others. */
export function studyInForce(
  choice: ColumnSettings,
  columns: ColumnSettings[],
): Partial<ColumnStudy> {
  const outcomes = columns.filter(({ role }) => role === 'outcome');
  const pairsOf = ({ name }: ColumnSettings) =>
    outcomes
      .find((time) => time.name === name)
      ?.survival?.filter(({ event }) => outcomes.some(({ name }) => name === event)) ?? [];
  const survival = pairsOf(choice);
  const events = outcomes.flatMap(pairsOf).filter(({ event }) => event === choice.name);
  const competes = choice.competing?.some((other) => events.some(({ value }) => value !== other));
  const control =
    choice.role === 'feature' || choice.role === 'outcome' ? undefined : choice.control;
  return {
    survival,
    timeElse: survival.length > 0 ? choice.timeElse : undefined,
    competing: competes ? choice.competing : undefined,
    control,
    randomised: control !== undefined && choice.randomised,
    followUp: choice.followUp,
    adjust: choice.adjust,
  };
}
