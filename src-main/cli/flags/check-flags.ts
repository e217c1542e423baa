import type { core, ZodType } from 'zod';
import { flagOfField, type Flag } from '../../../shared/flags/flag';
import { InputError } from '../../../shared/problems';
import { typedFor } from './options';

export function wholeNumberOf(text: string, flag: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InputError('bad-option', `${flag} must be a whole number, not "${text}".`);
}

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
  const given = Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  );
  const checked = schema.safeParse(given, { reportInput: true });
  if (checked.success) return checked.data;
  const [issue] = checked.error.issues;
  const field = String(issue.path[0]);
  const flag = flagOf(field) ?? flagOfField(field);
  throw new InputError(
    'bad-option',
    `${flag} must be ${requirement(issue)}, not "${issue.input}".`,
  );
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
