import { notice, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { InputError } from '../../problems';
import type { Condition } from '../../settings';
import type { Renames } from '../../steps';
import { quoted, quotedList } from '../../wording';
import { encodeCells } from '../cells/cell-encoder';
import { entryText } from '../cells/coded-cells';
import { cleanText } from '../cells/cell-text';
import { parseDate } from '../cells/parse-date';
import { typedNumber } from '../cells/parse-number';
import { matchLevels } from '../columns/match-levels';
import { formerNames, presentName } from '../columns/renamed-levels';
import type { Column, Selection } from '../table';
import type { RowStep } from './row-steps';

export interface Subject {
  column: Column;
  /** One a row: its days, number or the code behind its label, whatever the column's type. */
  numbers(): Float64Array;
  renamed?: Renames;
}

type Passes = (row: number) => boolean;

const COMPARISONS = {
  '<': (value: number, limit: number) => value < limit,
  '<=': (value: number, limit: number) => value <= limit,
  '>': (value: number, limit: number) => value > limit,
  '>=': (value: number, limit: number) => value >= limit,
};

/** Applies the steps in turn. A row whose value is missing meets no condition but "is missing". */
export function selectRows(
  steps: RowStep[],
  subjectOf: (name: string) => Subject,
  rowCount: number,
  notices: Notice[],
): Selection {
  const leftAt = new Uint16Array(rowCount);
  let rows = new Int32Array(rowCount).map((_, row) => row);
  const flow = steps.map((step, index) => {
    const subject = subjectOf(step.name);
    const { values, role } = subject.column;
    const passes =
      'says' in step
        ? step.passes
        : 'oneRow' in step
          ? oneRowEach(values, rows, step.oneRow)
          : meets(subject, step, notices);
    const before = rows.length;
    let missing = 0;
    rows = rows.filter((row) => {
      if (passes(row)) return true;
      leftAt[row] = index + 1;
      if (Number.isNaN(values[row])) missing++;
      return false;
    });
    const counts = { removed: before - rows.length, missing, kept: rows.length };
    if ('says' in step) return { name: step.name, says: step.says, ...counts };
    return { ...step, isId: role === 'id', ...counts };
  });
  return { rows, leftAt, flow };
}

/** Rows without an ID cannot be told to be repeats, so they stay. */
function oneRowEach(ids: Float64Array, rows: Int32Array, which: 'first' | 'last'): Passes {
  const chosen = new Map<number, number>();
  for (const row of rows) if (which === 'last' || !chosen.has(ids[row])) chosen.set(ids[row], row);
  return (row) => Number.isNaN(ids[row]) || chosen.get(ids[row]) === row;
}

function meets(subject: Subject, { test, values: texts }: Condition, notices: Notice[]): Passes {
  const { name, type, values, levels, notes } = subject.column;
  const isObserved: Passes = (row) => !Number.isNaN(values[row]);
  const isEquality = test === '=' || test === '!=';
  if (texts.length === 0 && isEquality) return (row) => isObserved(row) === (test === '!=');

  const present = texts.map((text) => presentName(cleanText(text), subject.renamed));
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
function typedAs({ column, renamed = [] }: Subject, name: string) {
  const cells = encodeCells(column.cells);
  const texts = Array.from(cells.counts, (_, entry) => cleanText(entryText(cells.pool, entry)));
  const places = matchLevels(texts, formerNames(name, renamed));
  return { cells: cells.byRow(Float64Array.from(places, (place) => +(place >= 0))), value: 1 };
}

const holds = (cells: Float64Array, value: number) => cells.some((cell) => cell === value);

/** NaN unless it is the same day whichever of day and month comes first. */
function dayOf(text: string): number {
  const days = [true, false].map((dayFirst) => parseDate(text, dayFirst)).filter(Number.isFinite);
  return new Set(days).size === 1 ? days[0] : NaN;
}

function badCondition({ name, type, levels, notes }: Column, text: string): InputError {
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
