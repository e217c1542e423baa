import { quoted } from '../../core/wording';
import { notice, withoutRepeats, type Notice } from '../../notices/notice';
import { cleanText } from '../cells/cell-text';
import { CellEncoder } from '../cells/coded-cells';
import { formatDate } from '../cells/parse-date';
import { nearNames, unknownColumn } from '../columns/column-choices';
import type { Declaration, SourceColumn } from '../source-table';
import { bandNames } from './build-formula';
import { compared } from './compare-terms';
import { nameInFormula } from './formula-names';
import { FORMULA_HELP, FUNCTIONS, type RowFunction } from './functions';
import { COMPARISONS, FormulaError, parseFormula, type FormulaNode } from './parse-formula';
import {
  applied,
  BLOCK,
  columnTerm,
  converted,
  storedTerm,
  unified,
  valueTerm,
  type FormulaSubject,
  type Kind,
  type Term,
} from './terms';

export interface FormulaScope {
  rowCount: number;
  /** The rows that earlier steps have kept; all if left out. */
  kept?: Int32Array;
  names: string[];
  subjectOf(name: string): FormulaSubject;
}

export interface FormulaResult {
  kind: Kind;
  /** One a row, NaN when missing: a number, days from 1970, 1 for true, or an index into `levels`. */
  values: Float64Array;
  levels: string[];
  isOrdered?: boolean;
  notices: Notice[];
}

type Call = FormulaNode & { type: 'call' };

/** A formula's answer in each row. Missing values spread as they do in R. */
export function evaluateFormula(
  text: string,
  scope: FormulaScope,
  wanted?: 'truth',
): FormulaResult {
  const notices: Notice[] = [];
  const columns = new Map<string, Term>();
  const compile = (node: FormulaNode): Term => {
    if (node.type === 'value') return valueTerm(node);
    if (node.type === 'call') return callTerm(node, node.args.map(compile), scope, notices);
    const name = cleanText(node.name);
    if (!scope.names.includes(name)) throw unknownName(node, scope.names);
    if (!columns.has(name)) columns.set(name, columnTerm(node, scope.subjectOf(name)));
    return { ...columns.get(name)!, node };
  };
  const root = compile(parseFormula(text));
  const { kind, block, levels, isOrdered } = wanted ? converted(root, wanted) : root;

  const values = new Float64Array(scope.rowCount);
  let rows = 0;
  for (let start = 0; start < values.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, values.length);
    const part = block(start, end);
    for (let row = start; row < end; row++) {
      const isInfinite = Math.abs(part[row - start]) === Infinity;
      values[row] = isInfinite ? NaN : part[row - start];
      if (isInfinite) rows++;
    }
  }
  if (rows > 0) notices.push(notice('no-answer', { formula: text, rows }));
  return {
    kind: kind === 'missing' ? 'number' : kind,
    values,
    levels,
    isOrdered,
    notices: withoutRepeats(notices),
  };
}

/** The same for a formula that chooses rows, which must be true or false. */
export const evaluateCondition = (text: string, scope: FormulaScope): FormulaResult =>
  evaluateFormula(text, scope, 'truth');

function unknownName(node: FormulaNode & { type: 'column' }, names: string[]): FormulaError {
  const [near] = nearNames(node.name, names);
  const { message, code } = unknownColumn(node.name, names);
  return near === undefined
    ? new FormulaError(`${message} A value that is text goes in quotes.`, node, undefined, code)
    : new FormulaError(message, node, nameInFormula(near), code);
}

function callTerm(node: Call, args: Term[], scope: FormulaScope, notices: Notice[]): Term {
  const { name, start } = node;
  if (COMPARISONS.includes(name)) return compared(node, name, args, notices);
  const known = FUNCTIONS.get(name);
  if (!known) {
    const names = FORMULA_HELP.map((each) => each.name);
    const [near] = nearNames(name, names);
    const advice = near ? `Did you mean ${quoted(near)}?` : `There are ${names.join(', ')}.`;
    throw new FormulaError(
      `There is no function named ${quoted(name)}. ${advice}`,
      { start, end: start + name.length },
      near,
    );
  }
  const { least = 1, most = 2, usage, takes = 'number', gives = 'number', row } = known;
  if (args.length < least || args.length > most)
    throw new FormulaError(`Write it as ${usage}.`, node);

  if (name === 'bands') return bandsTerm(node, args);
  if (name === 'duplicated') return duplicatedTerm(node, args, scope);
  if (name === 'same')
    return applied(node, 'truth', unified(args).terms, (x) => +x.every((one) => one === x[0]));
  if (name === 'oneof') {
    const tests = args.slice(1).map((value) => compared(node, '=', [args[0], value], notices));
    return applied(node, 'truth', tests, (x) => (x.includes(1) ? 1 : x.includes(NaN) ? NaN : 0));
  }
  if (name === 'first')
    return chosen(node, [], args, (x) => x.find((one) => !Number.isNaN(one)) ?? NaN);
  if (name === 'if') {
    const test = converted(args[0], 'truth');
    return chosen(node, [test], args.slice(1), (x) =>
      x[0] === 1 ? x[1] : x[0] === 0 ? x[2] : NaN,
    );
  }
  const [isDate, isSecondDate] = args.map(({ kind }) => kind === 'date');
  if (name === '-' && isSecondDate)
    return applied(node, 'number', [converted(args[0], 'date'), args[1]], row!);
  if (isDate && (name === '+' || name === '-'))
    return applied(node, 'date', [args[0], converted(args[1], 'number')], row!);

  const alike = args.some(({ kind }) => kind === 'date') ? 'date' : 'number';
  const terms =
    takes === 'any' ? args : args.map((arg) => converted(arg, takes === 'alike' ? alike : takes));
  return applied(node, gives === 'same' ? alike : gives, terms, row!);
}

/** One of several answers, which must be of one kind. */
function chosen(node: Call, tests: Term[], answers: Term[], row: RowFunction): Term {
  const { terms, kind, levels, codes } = unified(answers);
  return { ...applied(node, kind, [...tests, ...terms], row), levels, codes };
}

function duplicatedTerm(node: Call, args: Term[], { rowCount, kept }: FormulaScope): Term {
  const [values, seen] = [new Float64Array(rowCount), new Set<string>()];
  for (const row of kept ?? values.keys()) {
    const key = args.map((term) => term.block(row, row + 1)[0]).join();
    values[row] = Number(seen.size === seen.add(key).size);
  }
  return storedTerm(node, 'truth', values);
}

function bandsTerm(node: Call, [subject, ...rest]: Term[]): Term {
  const isFixed = (part: FormulaNode): boolean =>
    part.type === 'value' || (part.type === 'call' && part.args.every(isFixed));
  const names = rest.flatMap(({ levels }) => levels);
  const cuts = rest
    .filter(({ kind }) => kind !== 'text')
    .map((cut) => (isFixed(cut.node) ? cut.block(0, 1)[0] : NaN));
  if (cuts.length === 0 || !cuts.every((cut, at) => cut > (cuts[at - 1] ?? -Infinity)))
    throw new FormulaError('The cuts must be numbers, from the lowest to the highest.', node);
  if (names.length > 0 && (names.length !== cuts.length + 1 || new Set(names).size < names.length))
    throw new FormulaError(
      'Give each band its own name, as in bands(bmi, "lean", 30, "obese").',
      node,
    );

  const levels = names.length > 0 ? names : bandNames(cuts);
  const band: RowFunction = (x) =>
    Number.isNaN(x[0]) ? NaN : cuts.findLastIndex((cut) => x[0] >= cut) + 1;
  const term = applied(node, 'text', [converted(subject, 'number')], band);
  return { ...term, levels, codes: levels.map((_, at) => at + 1), isOrdered: true };
}

/** Enough for any measurement, and few enough that 0.1 + 0.2 is written 0.3. */
const DIGITS = 12;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A formula's answers as cells, to be interpreted as those of a file are. */
export function formulaColumn(name: string, result: FormulaResult): SourceColumn {
  const { kind, values, isOrdered } = result;
  const levels = kind === 'truth' ? ['no', 'yes'] : result.levels;
  const writers = { number: written, date: (day: number) => formatDate(day) ?? '' };
  const write = kind === 'number' || kind === 'date' ? writers[kind] : (at: number) => levels[at];
  const cells = new CellEncoder();
  cells.reserve(values.length);
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) cells.set(row, write(values[row]));
  const declared: Declaration = {
    decimal: '.',
    date: kind === 'date',
    ...(kind === 'truth' && { type: 'categorical' }),
    ...(isOrdered && { type: 'ordinal', levels, codes: levels.map((_, at) => at + 1) }),
  };
  return { name, cells: cells.finish(values.length), declared };
}

/** `toPrecision` would take longer than the formula itself. */
function written(value: number): string {
  const scale = POWERS_OF_TEN[DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return String(scale ? Math.round(value * scale) / scale : value);
}
