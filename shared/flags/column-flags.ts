import { badOption } from '../core/problems';
import { columnSchema, type ColumnSettings, type Preparation } from '../settings/settings';
import { parseDate } from '../table/cells/parse-date';
import { datesOfFollowUp } from '../table/outcomes/check-outcomes';
import { rangeEnds } from '../table/prepare/valid-range';
import {
  COLUMN_ROLES,
  COLUMN_TYPES,
  type ColumnRole,
  type ColumnType,
} from '../settings/vocabulary';
import { definedFields } from '../settings/same-settings';
import {
  numberOf,
  writeFlags,
  flagList,
  flagOfField,
  checkFlags,
  typedFor,
  type FlagValue,
  type Flags,
} from './flag';
import { LIST, listItem, listOf, splitNames, splitPair, TEXT } from './list-syntax';
import { DECIMAL_MARK } from './reading-flags';
import {
  STUDY_FLAGS,
  STUDY_LIST_FLAGS,
  writeStudyLists,
  readHorizon,
  readSurvival,
} from './study-flags';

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
  const areNumbers = ends.length === 2 && typeof min !== 'string' && typeof max !== 'string';
  if (areNumbers && (min ?? -Infinity) <= (max ?? Infinity))
    return definedFields({ min, max, areDates: areDates || undefined });
  badOption(
    `Write ${flag} COL=MIN..MAX with the lower number first, as in age=0..110 or seen=2020-01-01..2024-12-31, not "${text}".`,
  );
}

/** The flags that take a list of columns. */
export const TAG_FLAGS: Record<ColumnRole | ColumnType, string> = {
  feature: 'cluster on these',
  id: 'identifiers: kept in exports, left out of reports',
  label: 'known classes to score the clusters against',
  outcome: 'compare the clusters on these, and never cluster on them',
  describe: 'summarise these by cluster, but do not cluster on them',
  ignore: 'leave these out',
  categorical: 'unordered categories',
  ordinal: 'ordered categories',
  numeric: 'numbers',
};

/** The flags of the form COL=VALUE. */
export const COLUMN_FLAGS: Flags<
  Omit<ColumnSettings, 'name' | 'type' | 'role' | 'slopeModel' | keyof typeof STUDY_LIST_FLAGS>
> = {
  weight: { value: 'W', help: 'how much a feature counts (default: 1)', read: numberOf },
  levels: { ...LIST, value: 'A,B,C', help: "an ordinal column's order, lowest first" },
  missing: {
    ...LIST,
    flag: '--column-missing',
    value: 'A,B',
    help: 'further missing codes for one column',
  },
  decimal: {
    ...DECIMAL_MARK,
    flag: '--column-decimal',
    help: "one column's decimal mark: point or comma",
  },
  strayText: {
    value: 'HOW',
    help: 'read text such as <0.5 among numbers as missing, or as its limit',
  },
  notation: {
    value: 'HOW',
    help: 'annotated finds the number in 6.1 H, plain does not, codes keeps 042 as typed',
  },
  dateOrder: { value: 'ORDER', help: 'dmy or mdy, for dates such as 01/02/2024' },
  ...PREPARATION_FLAGS,
  ...STUDY_FLAGS,
};

export function writeColumnFlags(columns: ColumnSettings[]): FlagValue[] {
  // --survival gives its columns their role. Naming the event as well would make it a second outcome.
  const timed = new Set(
    columns.flatMap(({ name, survival = [] }) => survival.flatMap(({ event }) => [name, event])),
  );
  const tags = Object.keys(TAG_FLAGS).map((tag): FlagValue => {
    const tagged = columns.filter(
      ({ name, role, type, event }) =>
        type === tag || (role === tag && (!timed.has(name) || event !== undefined)),
    );
    return [`--${tag}`, tagged.length > 0 && listOf(tagged.map(({ name }) => name))];
  });
  const details = columns.flatMap((column) => {
    // --event would make an outcome of a column that has since been given another role.
    const event = column.role === 'outcome' ? column.event : undefined;
    return writeFlags(COLUMN_FLAGS, { ...column, event }).map(([flag, value]): FlagValue => [
      flag,
      value !== '' && `${listItem(column.name)}=${value}`,
    ]);
  });
  return [...tags, ...details, ...writeStudyLists(columns)];
}

type Field = Exclude<keyof ColumnSettings, 'name'>;

const ADDING_UP: Field[] = ['missing', 'survival', 'valueNames', 'dismissed', 'competing'];

export type ColumnFlags = Partial<
  Record<
    ColumnRole | ColumnType | 'beyond' | 'survival' | 'horizon' | 'randomised' | 'adjust' | 'order',
    string[]
  >
>;

export const hasColumnFlags = (flags: ColumnFlags): boolean =>
  Object.keys(TAG_FLAGS).some((tag) => tag in flags) ||
  [...flagList(COLUMN_FLAGS), ...flagList(STUDY_LIST_FLAGS)].some(({ flag }) =>
    typedFor(flags, flag),
  );

/** `ruled` are the columns of conditions, which have had their place among the JSON's settings. */
export function columnsFromFlags(
  flags: ColumnFlags,
  names: string[],
  ruled: string[],
): ColumnSettings[] {
  const known = new Set(names);
  const choices = new Map<string, Partial<Record<Field, unknown>>>();

  function choose(typedName: string, field: Field, value: unknown): void {
    const name = known.has(typedName) ? typedName : typedName.trim();
    const earlier = choices.get(name)?.[field];
    if (ADDING_UP.includes(field) && earlier) value = [earlier, value].flat();
    else if (field === 'range') value = { ...(earlier as object), ...(value as object) };
    else if (earlier !== undefined && String(earlier) !== String(value))
      badOption(`Column "${name}" cannot be given both "${earlier}" and "${value}". Choose one.`);
    choices.set(name, { ...choices.get(name), [field]: value });
  }

  const named = (flag: keyof ColumnFlags) =>
    (flags[flag] ?? []).flatMap((list) => splitNames(list, known));
  for (const role of COLUMN_ROLES) for (const name of named(role)) choose(name, 'role', role);
  for (const name of named('beyond')) {
    // The model must see a column to take its effects out. It stays in Table 1 as any feature does.
    const choice = choices.get(name.trim());
    if (choice?.role === 'describe' || choice?.role === 'ignore') delete choice.role;
    choose(name, 'role', 'feature');
  }
  for (const type of COLUMN_TYPES) for (const name of named(type)) choose(name, 'type', type);
  for (const { name: field, flag, value, read = String } of flagList(COLUMN_FLAGS)) {
    for (const text of (typedFor(flags, flag) ?? []) as string[]) {
      const [name, typed] = splitPair(text, `${flag} COL=${value}`, known);
      choose(name, field, read(typed, flag));
    }
  }

  for (const name of ruled) choices.set(name, { ...choices.get(name) });
  for (const name of named('adjust')) choose(name, 'adjust', true);
  named('order').forEach((name, position) => choose(name, 'position', position));
  for (const [name, { event }] of choices) if (event !== undefined) choose(name, 'role', 'outcome');
  for (const { time, event, value } of [...new Set(flags.survival)].map(readSurvival)) {
    // An event that --outcome names too is also analysed as yes or no.
    if (named('outcome').includes(event) && !choices.get(event)?.event)
      choose(event, 'event', value);
    for (const name of [time, event]) choose(name, 'role', 'outcome');
    if (!choices.get(time)?.type) choose(time, 'type', 'numeric');
    choose(time, 'survival', [{ event: known.has(event) ? event : event.trim(), value }]);
  }

  for (const name of named('randomised')) choose(name, 'randomised', true);
  for (const { time, horizon } of (flags.horizon ?? []).map((text) => readHorizon(text, known))) {
    const times = [...choices.keys()].filter(
      (name) => choices.get(name)!.survival && name === (time?.trim() ?? name),
    );
    if (times.length === 0)
      badOption(`--horizon needs a --survival outcome${time ? ` whose time is "${time}"` : ''}.`);
    for (const name of times) choose(name, 'horizon', horizon);
  }
  const setAside = (name: string, role: ColumnRole) =>
    choices.get(name)?.role ?? choose(name, 'role', role);
  for (const [name, choice] of [...choices]) {
    const { control, followUp, timeElse } = choice as Partial<ColumnSettings>;
    if (control !== undefined || followUp) setAside(name, 'describe');
    if (timeElse) setAside(timeElse, 'ignore');
    for (const date of followUp ? datesOfFollowUp(name, followUp, names) : [])
      if (!choices.get(date)?.type) setAside(date, 'ignore');
  }

  return [...choices].map(([name, choice]) => {
    const type = choice.type ?? (choice.levels ? 'ordinal' : undefined);
    const role = choice.role ?? (type ? 'feature' : undefined);
    const flagOf = (field: string) =>
      `${flagList(COLUMN_FLAGS).find((entry) => entry.name === field)?.flag ?? flagOfField(field)} for "${name}"`;
    return checkFlags(columnSchema, { name, ...choice, type, role }, flagOf);
  });
}
