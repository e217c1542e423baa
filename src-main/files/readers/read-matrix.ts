import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import { buildTable } from '../../../shared/table/build-table';
import { encodeCells, type CodedCells } from '../../../shared/table/cells/coded-cells';
import { valueUnder, readNumber, type DecimalMark } from '../../../shared/table/cells/parse-number';
import { scanNumbers } from '../../../shared/table/cells/scan-numbers';
import { guessFileDecimal } from '../../../shared/table/guesses/decimal-mark';
import type { SourceFile } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import { counted, quoted, wholeNumber } from '../../../shared/core/wording';
import { classifyCell, type Grid, type SampleCell } from './layout/grid';
import { readGrid, withReadingJob, isGrid } from './read-source';
import type { ReadingJob } from './reader';

/** Room for a header and row names. */
const SIDE = LIMITS.matrixRows + 1;
/**
 * Two halves of a matrix that was computed in floating point may differ by this share, plus `ZERO`.
 */
const ROUNDING = 1e-9;
const ZERO = 1e-12;

/** A square table of distances, with or without names, as a table with one ID column. */
export function readMatrix(
  file: SourceFile,
  options: ReadingSettings,
  monitor: Monitor,
): Promise<Table> {
  const limits = { rows: SIDE, columns: SIDE, cells: SIDE * SIDE };
  return withReadingJob(file, { options, monitor, limits }, async (bytes, job) => {
    if (!isGrid(job.report.format))
      throw new InputError(
        'matrix-format',
        'A distance matrix must be delimited text or a workbook.',
      );
    const grid = await readGrid(bytes, job).catch((error: unknown) => {
      throw error instanceof InputError && error.code.startsWith('too-many') ? tooLarge() : error;
    });
    const place = findMatrix(grid, options.headerRow);
    if (place.size > LIMITS.matrixRows) throw tooLarge();
    job.report.headerRow = place.header === null ? 0 : grid.lines[place.header];

    const { matrix, decimal } = readDistances(grid, place, job);
    const columns = [{ name: 'id', cells: encodeCells(place.names) }];
    const source = { rowCount: place.size, columns, reading: job.report, notices: job.notices };
    const tags = [{ name: 'id', type: 'categorical', role: 'id' } as const];
    const table = buildTable(source, { reading: { decimal }, columns: tags }, monitor);
    return { ...table, matrix };
  });
}

function readDistances(grid: Grid, place: MatrixPlace, job: ReadingJob) {
  const { size, firstRow, firstColumn } = place;
  const rows = Uint32Array.from({ length: size }, (_, row) => firstRow + row);
  const cellsOf = (column: number): CodedCells => grid.columns[firstColumn + column].finish(rows);
  const nameCell = (row: number, column: number) =>
    `row ${row + 1}, column ${column + 1} (${grid.unit} ${grid.lines[firstRow + row]})`;
  const firstColumns = Array.from({ length: Math.min(size, 50) }, (_, column) => cellsOf(column));
  const decimal: DecimalMark =
    job.options.decimal ?? guessFileDecimal(firstColumns, job.report.delimiter).mark;

  // Each column is stored as a row, which is the same thing once symmetry has been checked.
  const matrix = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    job.monitor.checkpoint();
    const cells = cellsOf(column);
    const { values, forms } = scanNumbers(cells);
    const distances = cells.byRow(
      values.map((value, entry) => valueUnder(decimal, value, forms[entry])),
    );
    for (let row = 0; row < size; row++) {
      const distance = distances[row];
      const expected = row < column ? matrix[row * size + column] : row === column ? 0 : distance;
      if (!(distance >= 0 && Math.abs(distance - expected) <= ROUNDING * distance + ZERO)) {
        const cell = `${nameCell(row, column)} holds ${quoted(cells.at(row).trim())}`;
        const mirror = row === column ? null : `${nameCell(column, row)} holds ${expected}`;
        throw badCell(distance, cell, mirror);
      }
      matrix[column * size + row] = expected;
    }
  }
  return { matrix, decimal };
}

/** `mirror` is null on the diagonal. */
function badCell(distance: number, cell: string, mirror: string | null): InputError {
  const fault = (code: string, rule: string) =>
    new InputError(`matrix-${code}`, `${rule}, but ${cell}.`);
  if (Number.isNaN(distance))
    return fault('missing', 'Every distance must be a number and none missing');
  if (distance < 0) return fault('negative', 'A distance cannot be negative');
  if (mirror === null) return fault('diagonal', 'The diagonal must be zero');
  return new InputError(
    'matrix-asymmetric',
    `The matrix must be symmetric, but ${cell} and ${mirror}.`,
  );
}

function tooLarge(): InputError {
  const message = `A distance matrix may have at most ${counted(LIMITS.matrixRows, 'row')} and ${wholeNumber(LIMITS.matrixRows)} columns.`;
  return new InputError('matrix-too-large', message);
}

type MatrixPlace = ReturnType<typeof findMatrix>;

/**
 * Where the square of distances lies. Names may be numbers, so the shape and the zeros of the
 * diagonal tell them from distances.
 */
function findMatrix(grid: Grid, headerLine: number | undefined) {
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
  // From the row names, else the header, else 1, 2, 3.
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
