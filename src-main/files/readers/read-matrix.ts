import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import { buildTable } from '../../../shared/table/build-table';
import { encodeCells, type CodedCells } from '../../../shared/table/cells/coded-cells';
import { valueUnder, type DecimalMark } from '../../../shared/table/cells/parse-number';
import { scanNumbers } from '../../../shared/table/cells/scan-numbers';
import { guessFileDecimal } from '../../../shared/table/guesses/decimal-mark';
import type { SourceFile } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import { counted, quoted, wholeNumber } from '../../../shared/core/wording';
import { findMatrix, type MatrixPlace } from './layout/find-matrix';
import type { Grid } from './layout/grid';
import { readGrid, withReadingJob } from './read-source';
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
    if (!['text', 'xlsx', 'xls', 'ods'].includes(job.report.format)) {
      throw new InputError(
        'matrix-format',
        'A distance matrix must be delimited text or a workbook.',
      );
    }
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
        throw badCell(
          distance,
          cell,
          row === column ? null : `${nameCell(column, row)} holds ${expected}`,
        );
      }
      matrix[column * size + row] = expected;
    }
  }
  return { matrix, decimal };
}

/** `mirror` is null on the diagonal. */
function badCell(distance: number, cell: string, mirror: string | null): InputError {
  if (Number.isNaN(distance)) {
    return new InputError(
      'matrix-missing',
      `Every distance must be a number and none missing, but ${cell}.`,
    );
  }
  if (distance < 0)
    return new InputError('matrix-negative', `A distance cannot be negative, but ${cell}.`);
  return mirror === null
    ? new InputError('matrix-diagonal', `The diagonal must be zero, but ${cell}.`)
    : new InputError(
        'matrix-asymmetric',
        `The matrix must be symmetric, but ${cell} and ${mirror}.`,
      );
}

function tooLarge(): InputError {
  const message = `A distance matrix may have at most ${counted(LIMITS.matrixRows, 'row')} and ${wholeNumber(LIMITS.matrixRows)} columns.`;
  return new InputError('matrix-too-large', message);
}
