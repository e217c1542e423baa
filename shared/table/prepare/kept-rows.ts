import { gather } from '../../maths/arrays';
import { tally } from '../../maths/sorted-values';
import type { Cells } from '../source-table';
import type { Column, Selection, Table } from '../table';

type Rows = Uint8Array | Uint16Array | Float32Array | Float64Array;

const keptTables = new WeakMap<Selection, Column[]>();

/** The cohort alone, as if the file held no other rows. */
export function keptRows(table: Table): Table {
  const { selection } = table;
  if (!selection) return table;
  const columns =
    keptTables.get(selection) ?? table.columns.map((column) => keptColumn(column, selection.rows));
  keptTables.set(selection, columns);
  const matrix = table.matrix && keptDistances(table.matrix, table.rowCount, selection.rows);
  return { ...table, columns, matrix, rowCount: selection.rows.length, selection: undefined };
}

function keptDistances(matrix: Float64Array, size: number, rows: Int32Array): Float64Array {
  const kept = new Float64Array(rows.length ** 2);
  rows.forEach((row, at) => kept.set(gather(matrix.subarray(row * size), rows), at * rows.length));
  return kept;
}

const keptColumn = (column: Column, rows: Int32Array): Column => ({
  ...withValues(column, gather(column.values, rows), {
    length: rows.length,
    at: (row) => column.cells.at(rows[row]),
  }),
  ...(column.endedEarly && { endedEarly: gather(column.endedEarly, rows) }),
});

/** The column with other rows, whose values are coded as its own. */
export function withValues(column: Column, coded: Float64Array, cells: Cells): Column {
  let values = coded;
  let { levels } = column;
  const { values: distinct, counts } = tally(values);
  // An ordinal level that no kept row holds is still a step of the scale.
  if (column.type === 'categorical' && distinct.length < levels.length) {
    const places = new Map(Array.from(distinct, (level, place) => [level, place]));
    values = values.map((level) => places.get(level) ?? NaN);
    levels = Array.from(distinct, (level) => column.levels[level]);
  }
  return {
    ...column,
    cells,
    values,
    levels,
    missingCount: counts.reduce((left, count) => left - count, values.length),
    distinctCount: distinct.length,
  };
}

const like = <Items extends Rows>(items: Items, length: number) =>
  new (items.constructor as new (length: number) => Items)(length);

/** From one item for each row of the file to one for each kept row. */
export function ofKeptRows<Items extends Rows>({ selection }: Table, items: Items): Items {
  if (!selection) return items;
  const kept = like(items, selection.rows.length);
  selection.rows.forEach((row, at) => (kept[at] = items[row]));
  return kept;
}

/** The other way. Rows that were not kept get NaN, which is 0 among whole numbers. */
export function overAllRows<Items extends Rows>({ selection }: Table, kept: Items): Items {
  if (!selection) return kept;
  const items = like(kept, selection.leftAt.length);
  items.fill(NaN);
  selection.rows.forEach((row, at) => (items[row] = kept[at]));
  return items;
}

/** The 1-based row of the file that is the cohort's 0-based `row`. */
export const fileRow = ({ selection }: Table, row: number): number =>
  (selection ? selection.rows[row] : row) + 1;

export const countNotKept = ({ selection, rowCount }: Table): number =>
  selection ? rowCount - selection.rows.length : 0;
