import { badOption } from '../core/problems';
import { sameSettings } from '../settings/same-settings';
import {
  stepSchema,
  type Step,
  type StepChange,
  type StepOf,
  type StepSource,
} from '../settings/steps';
import { inUsualPlace, stepOn } from '../table/steps/edit-steps';
import { quoted } from '../core/wording';
import { flagOfField, checkFlags, type FlagValue } from './flag';
import {
  listItem,
  listOf,
  listOfPairs,
  escapedItems,
  splitList,
  splitPair,
  splitPairs,
  TEXT,
} from './list-syntax';
import { writeVisitFlags, type VISIT_FLAGS } from './visit-flags';

/** The flags that each make a step, or say more of the one before. Those of visits stand apart. */
export const STEP_FLAGS = {
  transpose: { value: '', help: 'the file has its patients in columns' },
  merge: {
    value: 'FILE[#SHEET]',
    help: 'add its columns to the rows that it shares a key with; every row stays',
  },
  by: {
    value: 'COLS',
    help: 'the key of every merge (default: guessed); NAME=OTHER where the files differ',
  },
  repeats: {
    value: 'HOW',
    help: 'where the merged file repeats a key: first, last, visits, or a COL to make yes/no columns of',
  },
  matching: { value: 'HOW', help: 'exact or loose: whether the keys 007 and 7 are different' },
  append: { value: 'FILE[#SHEET]', help: 'add its rows; columns are matched by name' },
  dictionary: { value: 'FILE', help: 'labels, units, value names and missing codes' },
  compute: { value: 'NAME=FORMULA', help: "a new column, as in 'bmi=weight / height^2'" },
  keep: {
    value: 'FORMULA',
    help: "keep the rows of which it is true, as in 'egfr < 60 or acr >= 30'",
  },
  form: {
    value: 'COL=A,B',
    help: 'COL and these are one form: where all are blank or unticked, they count as missing',
  },
  join: { value: 'COL=A,B', help: 'make one category of COL and these other yes/no columns' },
  recode: { value: 'COL=A=NEW,B=NEW', help: 'rename levels; those given one name are merged' },
  split: {
    value: 'COL=HOW',
    help: 'make columns of a pair such as 120/80, or of answers listed by semicolon, comma, pipe, plus or slash',
  },
  answers: { value: 'COL=A,B', help: 'the answers that --split gives a column (default: all)' },
  where: {
    value: 'CONDITION',
    help: "keep these rows, as in 'age>=18' or 'site=A,B'; = != < <= > >=",
  },
  oneRow: { value: 'COL=WHICH', help: 'keep the first or last row of each ID in COL' },
  completeCases: { value: '', help: 'keep only the rows with no gap in a feature' },
  inOrder: {
    value: '',
    help: 'take --recode, --where, --visits and the like where they are typed too',
  },
};

/**
 * The steps that flags make without --in-order. Those that earlier releases had keep the order that
 * they had there, and all renames of one column are made at once.
 */
export const inUsualOrder = (typed: Step[]): Step[] =>
  typed.reduce((steps: Step[], step) => {
    const earlier = step.kind === 'recode' && stepOn(steps, 'recode', step.column);
    if (!earlier) return inUsualPlace(steps, step);
    return steps.with(steps.indexOf(earlier), {
      ...earlier,
      levels: [...earlier.levels, ...step.levels],
    });
  }, []);

const sourceText = ({ file, name, reading }: StepSource, ownName: string) =>
  (file === undefined ? ownName : name) + (reading?.sheet ? `#${reading.sheet}` : '');

const keyText = ({ by = [] }: StepOf<'merge'>) =>
  by.map(({ left, right }) => [...new Set([left, right])].map(listItem).join('=')).join();

function repeatsText({ repeats }: StepOf<'merge'>): string | undefined {
  if (typeof repeats !== 'object') return repeats;
  return listItem(repeats.list) + (repeats.values ? `=${listOf(repeats.values)}` : '');
}

/** `ownName` is the first file's, which `#SHEET` alone stands for too. */
export function writeStep(step: StepChange, ownName = ''): FlagValue[] {
  const of = (column: string, value: string) => `${listItem(column)}=${value}`;
  switch (step.kind) {
    case 'turn':
      return [['--transpose', true]];
    case 'merge':
      return [
        ['--merge', sourceText(step.source, ownName)],
        ['--by', keyText(step) || undefined],
        ['--repeats', repeatsText(step)],
        ['--matching', step.matching],
      ];
    case 'append':
    case 'dictionary':
      return [[`--${step.kind}`, sourceText(step.source, ownName)]];
    case 'compute':
      return [['--compute', of(step.name, step.formula)]];
    case 'keep':
      return [['--keep', step.formula]];
    case 'where': {
      const { column, test, values } = step;
      // With spaces around them, no shell takes < or > for its own.
      return [
        ['--where', [listItem(column), test, listOf(values)].join(/[<>]/.test(test) ? ' ' : '')],
      ];
    }
    case 'complete':
      return [['--complete-cases', true]];
    case 'oneRow':
      return [['--one-row', of(step.column, step.which)]];
    case 'recode': {
      const changes = step.levels.filter(({ from, to }) => from !== to);
      const pairs = listOfPairs(changes.map(({ from, to }) => [from, to]));
      return [['--recode', pairs !== '' && of(step.column, pairs)]];
    }
    case 'split':
      return [
        ['--split', of(step.column, step.by)],
        ['--answers', step.answers && of(step.column, listOf(step.answers))],
      ];
    case 'join':
    case 'form':
      return [[`--${step.kind}`, of(step.columns[0], listOf(step.columns.slice(1)))]];
    case 'visits':
      return writeVisitFlags(step);
  }
}

export function writeStepFlags(steps: Step[] = [], ownName: string): FlagValue[] {
  const flags = steps.flatMap((step) => writeStep(step, ownName));
  const keys = flags.flatMap(([flag, value]) => (flag === '--by' ? [value] : []));
  const isShared = new Set(keys).size === 1;
  // A --by that stands alone is every merge's. Otherwise each has its own, if only an empty one.
  const keyed = flags.flatMap(([flag, value]): FlagValue[] =>
    flag !== '--by' ? [[flag, value]] : isShared ? [] : [[flag, value ?? '']],
  );
  return [
    ...keyed,
    ['--by', isShared && keys[0]],
    ['--in-order', !sameSettings(inUsualOrder(steps), steps)],
  ];
}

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
    badOption(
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
  if (kind === 'completeCases') return { kind: 'complete' };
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
    badOption('--by, --repeats and --matching need --merge FILE.');
  const visitsAt = typed.findIndex(({ name }) => name === 'visits' || name === 'long');
  const steps = typed.flatMap(({ name, text }, at) => {
    const fields = at === visitsAt ? visits : fieldsAt(typed, at, known);
    const isRepeat = typed.slice(0, at).some((one) => one.name === name && one.text === text);
    if (!fields || (isRepeat && (name === 'oneRow' || name === 'completeCases'))) return [];
    return checkFlags(stepSchema, { ...fields }, (field) =>
      field === 'matching'
        ? '--matching'
        : flagOfField(name) + ('column' in fields ? ` for ${quoted(fields.column!)}` : ''),
    );
  });
  return isTyped('inOrder') ? steps : inUsualOrder(steps);
}
