import { COLUMN_FLAGS, TAG_FLAGS } from '../../../shared/flags/column-flags';
import { flagList, flagOfField } from '../../../shared/flags/flag';
import { splitNames, splitPair } from '../../../shared/flags/list-syntax';
import { readHorizon, readSurvival, STUDY_LIST_FLAGS } from '../../../shared/flags/study-flags';
import { InputError } from '../../../shared/problems';
import { columnSchema, type ColumnSettings } from '../../../shared/settings';
import { datesOfFollowUp } from '../../../shared/table/outcomes/check-outcomes';
import {
  COLUMN_ROLES,
  COLUMN_TYPES,
  type ColumnRole,
  type ColumnType,
} from '../../../shared/vocabulary';
import { checkFlags } from './check-flags';
import { typedFor } from './options';

type Field = Exclude<keyof ColumnSettings, 'name'>;

const ADDING_UP: Field[] = ['missing', 'survival', 'valueNames', 'dismissed', 'competing'];

export type ColumnFlags = Partial<
  Record<
    ColumnRole | ColumnType | 'beyond' | 'survival' | 'horizon' | 'randomised' | 'adjust' | 'order',
    string[]
  >
>;

export function hasColumnFlags(flags: ColumnFlags): boolean {
  return (
    Object.keys(TAG_FLAGS).some((tag) => tag in flags) ||
    [...flagList(COLUMN_FLAGS), ...flagList(STUDY_LIST_FLAGS)].some(({ flag }) =>
      typedFor(flags, flag),
    )
  );
}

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
    else if (earlier !== undefined && String(earlier) !== String(value)) {
      throw new InputError(
        'bad-option',
        `Column "${name}" cannot be given both "${earlier}" and "${value}". Choose one.`,
      );
    }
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
      throw new InputError(
        'bad-option',
        `--horizon needs a --survival outcome${time ? ` whose time is "${time}"` : ''}.`,
      );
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
