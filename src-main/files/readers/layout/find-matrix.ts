import { InputError } from '../../../../shared/core/problems';
import { readNumber } from '../../../../shared/table/cells/parse-number';
import { counted } from '../../../../shared/core/wording';
import type { Grid } from './grid';
import { classifyCell, type SampleCell } from './probe-rows';

/** Where in a grid the square of distances lies. */
export interface MatrixPlace {
  size: number;
  header: number | null;
  firstRow: number;
  firstColumn: number;
  /** From the row names, else the header, else 1, 2, 3. */
  names: string[];
}

/** Names may be numbers, so the shape and the zeros of the diagonal tell them from distances. */
export function findMatrix(grid: Grid, headerLine: number | undefined): MatrixPlace {
  const top = headerLine ? grid.rowAtLine(headerLine) : firstRowAfterTitles(grid);
  const hasHeader = headerLine === undefined ? startsWithHeader(grid, top) : headerLine > 0;
  const firstRow = top + (hasHeader ? 1 : 0);
  const size = grid.rowCount - firstRow;

  const wordsLead = [firstRow, grid.rowCount - 1].every(
    (row) => cellAt(grid, row, 0).kind === 'word',
  );
  const hasRowNames = wordsLead || (grid.columns.length === size + 1 && isZero(grid, firstRow, 1));
  const firstColumn = hasRowNames ? 1 : 0;
  const width = grid.columns.length - firstColumn;
  if (size === 0 || width !== size) {
    throw new InputError(
      'matrix-not-square',
      `A distance matrix must be square, but this one has ${counted(size, 'row')} and ${counted(width, 'column')} of distances.`,
    );
  }
  const names = Array.from({ length: size }, (_, index) => {
    if (hasRowNames) return grid.columns[0].at(firstRow + index);
    return hasHeader ? grid.columns[index].at(top) : String(index + 1);
  });
  return { size, header: hasHeader ? top : null, firstRow, firstColumn, names };
}

function cellAt(grid: Grid, row: number, column: number): SampleCell {
  return classifyCell(grid.columns[column]?.at(row) ?? '');
}

function isZero(grid: Grid, row: number, column: number): boolean {
  return readNumber(cellAt(grid, row, column).text, '.') === 0;
}

function firstRowAfterTitles(grid: Grid): number {
  const isTitle = (row: number) =>
    cellAt(grid, row, 0).kind === 'word' && grid.cellsOf(row).slice(1).join('').trim() === '';
  let top = 0;
  while (grid.columns.length > 2 && top < grid.rowCount - 1 && isTitle(top)) top++;
  return top;
}

function startsWithHeader(grid: Grid, top: number): boolean {
  const [height, width] = [grid.rowCount - top, grid.columns.length];
  if (grid.cellsOf(top).every((text) => classifyCell(text).kind !== 'value')) return true;
  if (height === width + 1) return isZero(grid, top + 1, 0);
  // With names on both sides, the top row has a corner cell or, from R, is one cell short.
  if (height !== width || !isZero(grid, top + 1, 1)) return false;
  const namesAgree = cellAt(grid, top, 1).text === cellAt(grid, top + 1, 0).text;
  const hasCorner = ['blank', 'word'].includes(cellAt(grid, top, 0).kind) && namesAgree;
  return (
    hasCorner || (grid.unit === 'line' && grid.widths[top] === width - 1 && !isZero(grid, top, 0))
  );
}
