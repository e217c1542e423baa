import { quoted } from '../../core/wording';
import { cleanText, foldText } from '../cells/cell-text';
import { parseDate } from '../cells/parse-date';
import { readNumber } from '../cells/parse-number';
import { matchLevels } from '../columns/match-levels';
import { tickOf } from '../prepare/ticks';
import type { Column } from '../table';
import type { RowFunction } from './functions';
import { FormulaError, type FormulaNode } from './parse-formula';

/** Rows are computed so many at a time, so that a long formula needs little memory. */
export const BLOCK = 1_024;

export type Kind = 'number' | 'date' | 'truth' | 'text';

export interface FormulaSubject {
  column: Pick<Column, 'type' | 'values' | 'levels' | 'notes' | 'study'>;
  /** One a row: its days, number or the code behind its label, whatever the column's type. */
  numbers(): Float64Array;
}

/** A part of a formula, checked and ready to compute. */
export interface Term {
  node: FormulaNode;
  kind: Kind | 'missing';
  /** The values of a stretch of rows, good until the next call. Those of text index its `levels`. */
  block(start: number, end: number): Float64Array;
  levels: string[];
  /** The number that each level stands for, or NaN. */
  codes: number[];
  isOrdered?: boolean;
  column?: FormulaSubject['column'];
}

export function applied(
  node: FormulaNode,
  kind: Term['kind'],
  terms: Term[],
  row: RowFunction,
): Term {
  const args = new Float64Array(terms.length);
  const values = new Float64Array(BLOCK);
  const block = (start: number, end: number) => {
    const blocks = terms.map((term) => term.block(start, end));
    for (let at = 0; at < end - start; at++) {
      for (let arg = 0; arg < blocks.length; arg++) args[arg] = blocks[arg][at];
      values[at] = row(args);
    }
    return values;
  };
  return { node, kind, block, levels: [], codes: [] };
}

/** Text with each level replaced by a number. */
export function lookedUp(term: Term, kind: Kind, byLevel: number[]): Term {
  if (term.node.type === 'value') return constant(term.node, kind, byLevel[0] ?? NaN);
  if (byLevel.every((number, level) => number === level)) return { ...term, kind };
  return applied(term.node, kind, [term], (x) => (Number.isNaN(x[0]) ? NaN : byLevel[x[0]]));
}

function constant(node: FormulaNode, kind: Term['kind'], value: number): Term {
  const values = new Float64Array(BLOCK).fill(value);
  return { node, kind, block: () => values, levels: [], codes: [] };
}

export function valueTerm(node: FormulaNode & { type: 'value' }): Term {
  const { value } = node;
  if (value === null) return constant(node, 'missing', NaN);
  if (typeof value !== 'string')
    return constant(node, typeof value === 'number' ? 'number' : 'truth', Number(value));
  const level = cleanText(value);
  // An empty cell is a missing one.
  if (level === '') return constant(node, 'missing', NaN);
  return { ...constant(node, 'text', 0), levels: [level], codes: [readNumber(level, '.')] };
}

/** A term whose value in every row is known already. */
export function storedTerm(node: FormulaNode, kind: Kind, rows: Float64Array): Term {
  return { node, kind, block: (start, end) => rows.subarray(start, end), levels: [], codes: [] };
}

export function columnTerm(node: FormulaNode, subject: FormulaSubject): Term {
  const { column } = subject;
  const { type, values, levels, notes } = column;
  const over = (kind: Kind, rows: Float64Array): Term => ({
    ...storedTerm(node, kind, rows),
    column,
  });
  if (type === 'numeric') return over(notes?.isDate ? 'date' : 'number', values);
  const numbers = subject.numbers();
  const ifObserved = (day: number, row: number) => (Number.isNaN(values[row]) ? NaN : day);
  if (notes?.isDate) return over('date', numbers.map(ifObserved));
  const codes = levels.map(() => NaN);
  for (let row = 0; row < values.length; row++)
    if (values[row] >= 0) codes[values[row]] = numbers[row];
  return { ...over('text', values), levels, codes, isOrdered: type === 'ordinal' };
}

const ticksOf = ({ levels }: Term) => levels.map((level) => tickOf(foldText(level)));

/** Each level's number or code; where none has one, yes is 1 and no is 0. */
export const levelNumbers = (term: Term): number[] =>
  term.codes.every(Number.isNaN) ? ticksOf(term) : term.codes;

const isNumeric = (term: Term): boolean => !levelNumbers(term).some(Number.isNaN);

const subjectOf = ({ node }: Term) =>
  node.type === 'column'
    ? quoted(node.name)
    : node.type === 'value'
      ? quoted(String(node.value))
      : 'This';

/** The term as that kind of value, or an error that says why it is none. */
export function converted(term: Term, kind: Exclude<Kind, 'text'>): Term {
  if (term.kind === kind || term.kind === 'missing') return term;
  const refusal = (why: string) => new FormulaError(`${subjectOf(term)} ${why}`, term.node);
  if (kind === 'date') {
    const [written] = term.node.type === 'value' ? term.levels : [];
    const day = /^\d{4}-/.test(written) ? parseDate(written, true) : NaN;
    if (Number.isNaN(day)) throw refusal('is not a date. Write one in quotes, as "2024-01-31".');
    return constant(term.node, 'date', day);
  }
  if (kind === 'truth') {
    if (term.kind === 'text' && !ticksOf(term).some(Number.isNaN))
      return lookedUp(term, kind, ticksOf(term));
    if (term.kind === 'number' && term.column?.values.every((value) => !value || value === 1))
      return { ...term, kind };
    throw refusal('is neither true nor false. Compare it with something, as in age >= 18.');
  }
  if (term.kind === 'date') throw refusal('is a date. Use days(from, to) to get a number.');
  if (term.kind === 'truth') return { ...term, kind };
  if (isNumeric(term)) return lookedUp(term, kind, levelNumbers(term));
  if (term.node.type === 'value')
    throw refusal('is text, but a number is needed. A name goes in backticks, not in quotes.');
  const word = term.levels[levelNumbers(term).findIndex(Number.isNaN)];
  throw refusal(
    `holds text such as ${quoted(word)}, but a number is needed. Recode it, or make it numeric.`,
  );
}

/** The terms as one kind: dates if any is one, text if all are, and else numbers or truths. */
export function unified(
  terms: Term[],
): { terms: Term[] } & Pick<Term, 'kind' | 'levels' | 'codes'> {
  const kinds = new Set(terms.map(({ kind }) => kind).filter((kind) => kind !== 'missing'));
  const [kind = 'number'] = kinds.size === 1 ? kinds : kinds.has('date') ? (['date'] as const) : [];
  if (kind !== 'text')
    return { terms: terms.map((term) => converted(term, kind)), kind, levels: [], codes: [] };
  const levels: string[] = [];
  const codes: number[] = [];
  const placed = terms.map((term) => {
    const areCodes = terms.some(({ column }) => column?.notes?.notation === 'codes');
    const places = matchLevels(term.levels, levels, areCodes).map((place, level) => {
      if (place >= 0) return place;
      codes.push(term.codes[level]);
      return levels.push(term.levels[level]) - 1;
    });
    return lookedUp(term, kind, places);
  });
  return { terms: placed, kind, levels, codes };
}
