import type { core, ZodType } from 'zod';
import { badOption } from '../core/problems';
import { definedFields } from '../settings/same-settings';

/** How a setting is typed on the command line. Its flag is its name in kebab case, unless given. */
export interface Flag<Value> {
  flag?: string;
  /** Stands for the value in the help. A switch has none. */
  value?: string;
  help: string;
  /** From the typed text to what the settings schema then checks; by default, unchanged. */
  read?(text: string, flag: string): unknown;
  write?(value: Value): string;
}

/** One flag for each setting, so that a new setting does not compile until it has one. */
export type Flags<Settings> = {
  [Name in keyof Required<Settings>]: Flag<NonNullable<Settings[Name]>>;
};

/** A flag and its value: true for a switch, and undefined or false to leave the flag out. */
export type FlagValue = [flag: string, value: string | number | boolean | undefined];

export const flagOfField = (field: string) => `--${field.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** Each setting's name with its flag, spelt in full. */
export const flagList = <Settings>(flags: Flags<Settings>) =>
  Object.entries<Flag<unknown>>(flags as never).map(([name, entry]) => ({
    ...entry,
    name: name as keyof Settings & string,
    flag: entry.flag ?? flagOfField(name),
  }));

export function writeFlags<Settings>(
  flags: Flags<Settings>,
  settings: Partial<Settings>,
): FlagValue[] {
  return flagList(flags).flatMap(({ name, flag, write = String }): FlagValue[] => {
    const value = settings[name];
    if (value === undefined || value === false) return [];
    return [[flag, value === true || write(value)]];
  });
}

const DECIMAL_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Text that is no number stays text, so that the schema's complaint can quote it. */
export function numberOf(text: string | undefined): number | string | undefined {
  return text !== undefined && DECIMAL_NUMBER.test(text.trim()) ? Number(text) : text;
}

export function wholeNumberOf(text: string, flag: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  badOption(`${flag} must be a whole number, not "${text}".`);
}

/** What was typed for a flag, which the parser files under its name in camel case. */
export const typedFor = (typed: object, flag: string) =>
  (typed as Record<string, unknown>)[flag.slice(2).replace(/-./g, (mark) => mark[1].toUpperCase())];

/** The settings that were typed, before they are checked. */
export function readFlags(flags: (Flag<never> & { name: string; flag: string })[], typed: object) {
  const given = flags.flatMap(({ name, flag, read = (text: string) => text }) => {
    const text = typedFor(typed, flag) as string | string[] | true | undefined;
    if (text === undefined) return [];
    if (Array.isArray(text)) return [[name, text.flatMap((part) => read(part, flag))]];
    return [[name, text === true || read(text, flag)]];
  });
  return Object.fromEntries(given);
}

/** Checks settings that came from flags, and words any fault in terms of the flag. */
export function checkFlags<Settings>(
  schema: ZodType<Settings>,
  fields: Record<string, unknown>,
  flagOf: (field: string) => string | undefined = () => undefined,
): Settings {
  const checked = schema.safeParse(definedFields(fields), { reportInput: true });
  if (checked.success) return checked.data;
  const [issue] = checked.error.issues;
  const field = String(issue.path[0]);
  const flag = flagOf(field) ?? flagOfField(field);
  badOption(`${flag} must be ${requirement(issue)}, not "${issue.input}".`);
}

function requirement(issue: core.$ZodIssue): string {
  if (issue.code === 'too_small' && issue.origin === 'string') return 'some text';
  if (issue.code === 'too_big' && issue.origin === 'string')
    return `at most ${issue.maximum} characters`;
  if (issue.code === 'custom') return issue.message;
  if (issue.code === 'invalid_value') return `one of ${issue.values.join(', ')}`;
  if (issue.code === 'too_small')
    return `${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
  if (issue.code === 'too_big') return `at most ${issue.maximum}`;
  return issue.code === 'invalid_type' && issue.expected === 'int' ? 'a whole number' : 'a number';
}
