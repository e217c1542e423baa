import { notice, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { InputError } from '../../core/problems';
import type { StepOf } from '../../settings/steps';
import { quoted, quotedList } from '../../core/wording';
import { encodeCells } from '../cells/coded-cells';
import { cleanText } from '../cells/cell-text';
import { parseDate } from '../cells/parse-date';
import { typedNumber } from '../cells/parse-number';
import { matchLevels } from '../columns/match-levels';
import { formerNames, presentName } from '../columns/renamed-levels';
import type { Column, Selection } from '../table';
import type { RowRule } from './row-steps';

export interface Subject {
  column: Omit<Column, 'role' | 'weight'>;
  /** One a row: its days, number or the code behind its label, whatever the column's type. */
  numbers(): Float64Array;
}

type Passes = (row: number) => boolean;

const COMPARISONS = {
  '<': (value: number, limit: number) => value < limit,
  '<=': (value: number, limit: number) => value <= limit,
  '>': (value: number, limit: number) => value > limit,
  '>=': (value: number, limit: number) => value >= limit,
};

export const allRows = (rowCount: number): Selection => ({
  rows: new Int32Array(rowCount).map((_, row) => row),
  leftAt: new Uint16Array(rowCount),
  flow: [],
});

/** The selection after one more rule. `values` tell which rows were left out for having none. */
export function narrowed(
  before: Selection,
  rule: RowRule,
  passes: Passes,
  values?: Float64Array,
): Selection {
  const leftAt = before.leftAt.slice();
  let missing = 0;
  const rows = before.rows.filter((row) => {
    if (passes(row)) return true;
    leftAt[row] = before.flow.length + 1;
    if (Number.isNaN(values?.[row])) missing++;
    return false;
  });
  const counts = { removed: before.rows.length - rows.length, missing, kept: rows.length };
  return { rows, leftAt, flow: [...before.flow, { ...rule, ...counts }] };
}

/** The selection of a table that has grown. `leftAt` is for its new rows. */
export function widened(before: Selection, says: string, leftAt: Uint16Array): Selection {
  const rows = allRows(leftAt.length).rows.filter((row) => leftAt[row] === 0);
  const counts = { removed: 0, missing: 0, kept: rows.length };
  const added = rows.length - before.rows.length;
  return { rows, leftAt, flow: [...before.flow, { says, added, ...counts }] };
}

export const isCompleteIn =
  (columns: Column[]): Passes =>
  (row) =>
    columns.every(({ values }) => !Number.isNaN(values[row]));

/** Rows without an ID cannot be told to be repeats, so they stay. */
export function oneRowEach(ids: Float64Array, rows: Int32Array, which: 'first' | 'last'): Passes {
  const chosen = new Map<number, number>();
  for (const row of rows) if (which === 'last' || !chosen.has(ids[row])) chosen.set(ids[row], row);
  return (row) => Number.isNaN(ids[row]) || chosen.get(ids[row]) === row;
}

/** A row whose value is missing meets no condition but "is missing". */
export function meets(subject: Subject, step: StepOf<'where'>, notices: Notice[]): Passes {
  const { test, values: texts } = step;
  const { name, type, values, levels, notes, renamed } = subject.column;
  const isObserved: Passes = (row) => !Number.isNaN(values[row]);
  const isEquality = test === '=' || test === '!=';
  if (texts.length === 0 && isEquality) return (row) => isObserved(row) === (test === '!=');

  const present = texts.map((text) => presentName(cleanText(text), renamed));
  const places = matchLevels(present, levels, notes?.notation === 'codes');
  const byLevel = !notes?.isDate && (isEquality || type === 'ordinal');
  const targets = texts.map((text, at) => {
    if (isEquality && present[at] !== cleanText(text)) return typedAs(subject, text);
    if (byLevel && places[at] >= 0) return { cells: values, value: places[at] };
    const value = notes?.isDate ? dayOf(text) : typedNumber(text, notes?.decimal);
    if (Number.isNaN(value) && (notes?.isDate || type === 'numeric' || !isEquality))
      throw badCondition(subject.column, text);
    const isCode = isEquality && notes?.notation === 'codes';
    const cells = type === 'numeric' ? values : subject.numbers();
    if (!isEquality && levels.length > 0 && cells.every(Number.isNaN))
      throw badCondition(subject.column, text);
    if (isEquality && type !== 'numeric' && !notes?.isDate && (isCode || !holds(cells, value))) {
      notices.push(
        notice('unknown-value', { column: name, value: text, levels: excerptOf(levels) }),
      );
    }
    return { cells, value: isCode && type !== 'numeric' ? NaN : value };
  });
  // A date with no time stands for its whole day.
  const cellAt = ({ cells, value }: (typeof targets)[number], row: number) =>
    notes?.isDate && Number.isInteger(value) ? Math.floor(cells[row]) : cells[row];

  if (isEquality) {
    const isListed: Passes = (row) => targets.some((one) => cellAt(one, row) === one.value);
    return (row) => isObserved(row) && isListed(row) === (test === '=');
  }
  if (targets.length !== 1) throw badCondition(subject.column, texts.join());
  return (row) => isObserved(row) && COMPARISONS[test](cellAt(targets[0], row), targets[0].value);
}

/** A former name stands for its own rows, whatever they have since been merged with. */
function typedAs({ column }: Subject, name: string) {
  const cells = encodeCells(column.cells);
  const texts = cells.texts().map(cleanText);
  const places = matchLevels(texts, formerNames(name, column.renamed ?? []));
  return { cells: cells.byRow(Float64Array.from(places, (place) => +(place >= 0))), value: 1 };
}

const holds = (cells: Float64Array, value: number) => cells.some((cell) => cell === value);

/** NaN unless it is the same day whichever of day and month comes first. */
function dayOf(text: string): number {
  const days = [true, false].map((dayFirst) => parseDate(text, dayFirst)).filter(Number.isFinite);
  return new Set(days).size === 1 ? days[0] : NaN;
}

function badCondition({ name, type, levels, notes }: Subject['column'], text: string): InputError {
  const advice = notes?.isDate
    ? 'Write a date as year-month-day, such as 2024-01-31.'
    : type === 'numeric'
      ? 'Give a number.'
      : type === 'ordinal'
        ? `Give one of its levels: ${quotedList(levels)}.`
        : 'Its categories have no order: use "is" or "is not", or make it ordinal.';
  return new InputError(
    'bad-condition',
    `${quoted(name)} cannot be compared with ${quoted(text)}. ${advice}`,
  );
}
