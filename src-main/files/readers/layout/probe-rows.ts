import { cleanText } from '../../../../shared/table/cells/cell-text';
import { DEFAULT_MISSING, missingCodes } from '../../../../shared/table/cells/missing-codes';
import { parseDate } from '../../../../shared/table/cells/parse-date';
import { parseNumber, readLimit } from '../../../../shared/table/cells/parse-number';
import type { Grid } from './grid';

export interface SampleCell {
  text: string;
  /** A value is a number, a limit such as `<0.5`, or a date. */
  kind: 'blank' | 'missing' | 'value' | 'word';
}

const usualMissing = missingCodes(DEFAULT_MISSING, '.');

/** The first rows of a grid, each cell with its kind. */
export function probeRows(grid: Grid, count: number): SampleCell[][] {
  const known = new Map<string, SampleCell>();
  return Array.from({ length: Math.min(count, grid.rowCount) }, (_, row) =>
    grid.cellsOf(row).map((typed) => {
      const cell = known.get(typed) ?? classifyCell(typed);
      known.set(typed, cell);
      return cell;
    }),
  );
}

export function classifyCell(typed: string): SampleCell {
  const text = cleanText(typed);
  if (text === '') return { text, kind: 'blank' };
  if (usualMissing.hasText(text)) return { text, kind: 'missing' };
  const isValue =
    /^-?\d+\.?\d*$/.test(text) ||
    (/\d/.test(text) &&
      (parseNumber(text) !== null ||
        [readLimit(text, '.'), parseDate(text, true), parseDate(text, false)].some(
          Number.isFinite,
        )));
  return { text, kind: isValue ? 'value' : 'word' };
}

export function countFilled(row: SampleCell[]): number {
  return row.filter(({ kind }) => kind !== 'blank').length;
}

const COMPARED_ROWS = 50;

export const rowAt = (grid: Grid, row: number): SampleCell[] => grid.cellsOf(row).map(classifyCell);

/** The first cells of one column from a row on. */
export function cellsFrom(
  grid: Grid,
  column: number,
  from: number,
  to = grid.rowCount,
): SampleCell[] {
  const length = Math.max(0, Math.min(COMPARED_ROWS, to - from));
  return Array.from({ length }, (_, index) => classifyCell(grid.columns[column].at(from + index)));
}

export function countKind(cells: SampleCell[], kind: SampleCell['kind']): number {
  return cells.filter((cell) => cell.kind === kind).length;
}
