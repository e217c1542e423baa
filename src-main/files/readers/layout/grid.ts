import { InputError } from '../../../../shared/core/problems';
import { CellEncoder } from '../../../../shared/table/cells/coded-cells';
import { cleanText } from '../../../../shared/table/cells/cell-text';
import { DEFAULT_MISSING, missingCodes } from '../../../../shared/table/cells/missing-codes';
import { parseDate } from '../../../../shared/table/cells/parse-date';
import { parseNumber, readLimit } from '../../../../shared/table/cells/parse-number';
import { checkRawSize, checkSize, type SizeLimits } from '../reader';

const SPACE = 32;
/** A spreadsheet's last column. */
export const WIDEST_LINE = 2 ** 14;

/** Every line or sheet row that holds something, titles and header included, stored by column. */
export class Grid {
  readonly columns: CellEncoder[] = [];
  /** For each row: its 1-based line in the file, and how many cells that line has. */
  readonly lines: number[] = [];
  readonly widths: number[] = [];
  /** Lines that hold nothing. They get no row. */
  readonly blankLines: number[] = [];
  /** The last line that has cells, even if all are empty. Blank lines after it are just the end. */
  lastLine = 0;
  /** The columns of a sheet that store fractions as numbers, where no decimal mark is in doubt. */
  readonly storedDecimals = new Set<number>();
  /** What a sheet hides: rows by their line, columns by their index. */
  readonly hiddenLines = new Set<number>();
  readonly hiddenColumns = new Set<number>();

  constructor(
    /** Only lines of text can be ragged; a sheet's rows simply end. */
    readonly unit: 'line' | 'row',
    private readonly limits: SizeLimits,
  ) {}

  get rowCount(): number {
    return this.lines.length;
  }

  addRow(cells: string[], line: number): void {
    const filled = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    const row = this.startRow(filled, cells.length, line);
    for (let column = 0; column < filled; column++) this.columns[column].set(row, cells[column]);
  }

  /** Cell `c` is the UTF-8 from `bounds[2c]` to `bounds[2c + 1]`. */
  addByteRow(text: DataView, bounds: Int32Array, width: number, line: number): void {
    let filled = width;
    while (filled > 0 && isBlank(text, bounds[2 * filled - 2], bounds[2 * filled - 1])) filled--;
    const row = this.startRow(filled, width, line);
    for (let column = 0; column < filled; column++) {
      this.columns[column].setBytes(row, text, bounds[2 * column], bounds[2 * column + 1]);
    }
  }

  reserve(rows: number): void {
    const most = Math.min(this.limits.rows, Math.floor(this.limits.cells / this.columns.length));
    for (const column of this.columns) column.reserve(Math.min(rows, most));
  }

  /**
   * Stops a line that never ends. Empty cells up to a spreadsheet's last column are let through.
   */
  checkWidth(width: number): void {
    if (width > WIDEST_LINE) checkSize(0, width, this.limits);
  }

  /** The row on the line that the user named as the header. */
  rowAtLine(line: number): number {
    const row = this.lines.indexOf(line);
    if (row >= 0) return row;
    const last = this.lines[this.rowCount - 1];
    const fault = line > last ? `the file ends at ${this.unit} ${last}` : 'no row starts there';
    throw new InputError(
      'bad-header-row',
      `The header cannot be on ${this.unit} ${line}: ${fault}.`,
    );
  }

  followsBlank(row: number): boolean {
    const above = this.lines[row] - 1;
    return above !== this.lines[row - 1] && this.blankLines.includes(above);
  }

  cellsOf(row: number): string[] {
    return this.columns.map((column) => column.at(row));
  }

  private startRow(filled: number, width: number, line: number): number {
    if (filled > 0 || (width > 1 && this.unit === 'line')) this.lastLine = line;
    if (filled === 0) {
      if (this.blankLines.length < this.limits.rows) this.blankLines.push(line);
      return -1;
    }
    checkRawSize(this.rowCount, Math.max(filled, this.columns.length), this.limits);
    while (this.columns.length < filled) this.columns.push(new CellEncoder());
    this.widths.push(width);
    return this.lines.push(line) - 1;
  }
}

function isBlank(text: DataView, start: number, end: number): boolean {
  while (start < end && text.getUint8(start) <= SPACE) start++;
  return start === end;
}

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
