import { flagOfField } from '../../../shared/flags/flag';
import {
  escapedItems,
  splitList,
  splitPair,
  splitPairs,
  TEXT,
} from '../../../shared/flags/list-syntax';
import { inUsualOrder, STEP_FLAGS } from '../../../shared/flags/step-flags';
import type { VISIT_FLAGS } from '../../../shared/flags/visit-flags';
import { stepSchema, type Step, type StepOf, type StepSource } from '../../../shared/steps';
import { quoted } from '../../../shared/wording';
import { checkFlags } from './check-flags';
import { refuse } from './visit-flags';

/** One flag of a step, in the order typed. */
export interface TypedStep {
  name: keyof typeof STEP_FLAGS | keyof typeof VISIT_FLAGS;
  text: string;
  /** The table that it names, once that is found. */
  source?: StepSource;
}

export const textsOf = (typed: TypedStep[], flag: TypedStep['name']): string[] =>
  typed.flatMap(({ name, text }) => (name === flag ? text : []));

/** A name may hold such signs itself, so the first test that follows a known name is taken. */
export function readCondition(text: string, known: Set<string>): StepOf<'where'> {
  const readings = [...text.matchAll(/\\[\\,=]|[!<>=]=|[<>=≤≥≠]/g)]
    .filter(([sign]) => sign[0] !== '\\')
    .map(({ 0: sign, index }) => ({
      column: TEXT.read(text.slice(0, index)).trim(),
      test: ({ '==': '=', '≤': '<=', '≥': '>=', '≠': '!=' }[sign] ??
        sign) as StepOf<'where'>['test'],
      rest: text.slice(index + sign.length).trim(),
    }));
  const reading = readings.find(({ column }) => known.has(column)) ?? readings[0];
  const isList = reading?.test === '=' || reading?.test === '!=';
  if (!reading?.column || (!isList && reading.rest === ''))
    refuse(
      `Write --where as a column, one of = != < <= > >= and a value, as in 'age>=18', not "${text}".`,
    );
  const { column, test, rest } = reading;
  const values = isList ? splitList(rest) : [TEXT.read(rest)];
  return { kind: 'where', column, test, values: values.flatMap((value) => value.trim() || []) };
}

const readKey = (text: string) =>
  escapedItems(text)
    .filter((item) => item.trim() !== '')
    .map((item) => {
      const [left, right] = /(?<!\\)=/.test(item)
        ? splitPair(item, '--by NAME=OTHER')
        : [TEXT.read(item), item];
      return { left: left.trim(), right: TEXT.read(right).trim() };
    });

function readRepeats(text: string): StepOf<'merge'>['repeats'] {
  if (text === 'visits' || text === 'first' || text === 'last') return text;
  if (!/(?<!\\)=/.test(text)) return { list: TEXT.read(text) };
  const [list, values] = splitPair(text, '--repeats COL=A,B');
  return { list, values: splitList(values) };
}

/** A merge with what the flags after it say. A --by that stands alone is every merge's. */
function mergeAt(typed: TypedStep[], at: number) {
  const end = typed.findIndex(({ name }, place) => place > at && name === 'merge');
  const isFirst = typed.findIndex(({ name }) => name === 'merge') === at;
  const own = typed.slice(isFirst ? 0 : at, end < 0 ? undefined : end);
  const by = textsOf(textsOf(typed, 'by').length === 1 ? typed : own, 'by').flatMap(readKey);
  const [repeats, matching] = [textsOf(own, 'repeats').at(-1), textsOf(own, 'matching').at(-1)];
  return { by: by.length > 0 ? by : undefined, repeats: repeats && readRepeats(repeats), matching };
}

function pairOf({ name, text }: TypedStep, known: Set<string>): [string, string] {
  const usage = `${flagOfField(name)} ${STEP_FLAGS[name as keyof typeof STEP_FLAGS].value}`;
  const [column, value] = splitPair(text, usage, known);
  return [known.has(column) ? column : column.trim(), value];
}

export const computedNames = (typed: TypedStep[]): string[] =>
  typed.flatMap((one) => (one.name === 'compute' ? pairOf(one, new Set())[0] : []));

/** The fields of the step that a flag makes, before they are checked. */
function fieldsAt(typed: TypedStep[], at: number, known: Set<string>) {
  const { name: kind, text, source } = typed[at];
  if (kind === 'transpose') return { kind: 'turn' };
  if (kind === 'merge') return { kind, source, ...mergeAt(typed, at) };
  if (kind === 'append' || kind === 'dictionary') return { kind, source };
  if (kind === 'keep') return { kind, formula: text };
  if (kind === 'where') return readCondition(text, known);
  if (!['compute', 'oneRow', 'recode', 'split', 'form', 'join'].includes(kind)) return null;
  const [column, value] = pairOf(typed[at], known);
  if (kind === 'compute') return { kind, name: column, formula: value };
  if (kind === 'oneRow') return { kind, column, which: value };
  if (kind === 'recode') {
    const pairs = splitPairs(value, '--recode COL=A=NEW,B=NEW');
    return { kind, column, levels: pairs.map(([from, to]) => ({ from, to })) };
  }
  if (kind !== 'split') return { kind, columns: [column, ...splitList(value)] };
  const listed = typed.flatMap((one) => (one.name === 'answers' ? [pairOf(one, known)] : []));
  const answers = listed.findLast(([name]) => name === column)?.[1];
  return { kind, column, by: value, answers: answers && splitList(answers) };
}

/** `visits` is the step that the flags of visits make, and it stands where the first was typed. */
export function stepsFromFlags(typed: TypedStep[], known: Set<string>, visits?: Step): Step[] {
  const isTyped = (...flags: TypedStep['name'][]) => typed.some(({ name }) => flags.includes(name));
  if (isTyped('by', 'repeats', 'matching') && !isTyped('merge'))
    refuse('--by, --repeats and --matching need --merge FILE.');
  const visitsAt = typed.findIndex(({ name }) => name === 'visits' || name === 'long');
  const steps = typed.flatMap(({ name, text }, at) => {
    const fields = at === visitsAt ? visits : fieldsAt(typed, at, known);
    const isRepeat = typed.slice(0, at).some((one) => one.name === name && one.text === text);
    if (!fields || (isRepeat && name === 'oneRow')) return [];
    return checkFlags(stepSchema, { ...fields }, (field) =>
      field === 'matching'
        ? '--matching'
        : flagOfField(name) + ('column' in fields ? ` for ${quoted(fields.column!)}` : ''),
    );
  });
  return isTyped('inOrder') ? steps : inUsualOrder(steps);
}
