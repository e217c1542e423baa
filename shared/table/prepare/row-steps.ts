import type { StepOf } from '../../settings/steps';
import { counted } from '../../core/wording';

type Test = StepOf<'where'>['test'];

/** What a kept row is like. Null stands where a shared report withholds what the user typed. */
export type RowRule =
  | { name: string; oneRow: 'first' | 'last' }
  | { name: string; test: Test; values: string[] | null; isId?: boolean }
  | { formula: string | null }
  | { says: string };

/** One step of choosing the rows. `missing` counts those of `removed` that had no value. */
export type FlowStep = RowRule & { removed: number; missing: number; kept: number; added?: number };

export const TEST_WORDS: Record<Test, string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
};

/** These words reach reports, so they never name an ID. */
export function ruleWords(rule: RowRule): string {
  if ('says' in rule) return rule.says;
  // In quotes, so that its own "or" stands apart from the "and" between rules.
  if ('formula' in rule) return rule.formula ? `“${rule.formula}”` : 'a withheld formula is true';
  const column = `“${rule.name}”`;
  if ('oneRow' in rule) return `it is the ${rule.oneRow} row of its ${column} in the file`;
  const { test, values, isId } = rule;
  if (values === null) {
    const isList = test === '=' || test === '!=';
    return `${column} ${TEST_WORDS[test]} ${isList ? 'one of the withheld values' : 'a withheld value'}`;
  }
  if (values.length === 0) return `${column} ${TEST_WORDS[test]} missing`;
  const shown = isId
    ? `${test.endsWith('=') && values.length > 1 ? 'among ' : ''}${counted(values.length, 'given ID')}`
    : values.join(' or ');
  return `${column} ${TEST_WORDS[test]} ${shown}`;
}
