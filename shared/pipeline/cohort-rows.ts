import { countNotKept, fileRow, keptRows, overAllRows } from '../table/prepare/kept-rows';
import { scaledTable } from '../table/prepare/scaling';
import { overVisits } from '../table/reshape/visits';
import type { Table } from '../table/table';
import type { Clustering, Run } from './run';

// Models and analyses see the kept rows alone. What is saved and exported covers the whole file.

/** The table that a run's model was fitted to. */
export const fittedTable = (table: Table, { scalings }: Pick<Run, 'scalings'>): Table =>
  scaledTable(keptRows(table), scalings);

/** Each array of `rows`, which are about the kept rows, with a place for every row of the file. */
export const inFileRows = <Rows extends object>(table: Table, rows: Rows): Rows =>
  Object.fromEntries(
    Object.entries(rows).map(([name, items]) => [name, items && overAllRows(table, items)]),
  ) as Rows;

/** Each array of `rows`, which has one item a patient, with that of its patient for every row. */
export const inVisitRows = <Rows extends object>(table: Table | undefined, rows: Rows): Rows =>
  Object.fromEntries(
    Object.entries(rows).map(([name, items]) => [
      name,
      table && ArrayBuffer.isView(items) ? overVisits(table, items as Float64Array) : items,
    ]),
  ) as Rows;

export function clusteringOfFile(table: Table, clustering: Clustering): Clustering {
  if (!table.selection) return clustering;
  const { result, membership, mappedRows } = clustering;
  const leftOut = result.rows.leftOut + countNotKept(table);
  const rows = { ...result.rows, read: table.rowCount, leftOut };
  const clusters = result.clusters.map((cluster) => ({
    ...cluster,
    medoid: cluster.medoid && fileRow(table, cluster.medoid - 1),
  }));
  return {
    result: { ...result, rows, clusters },
    membership: inFileRows(table, membership),
    mappedRows: mappedRows?.map((row) => fileRow(table, row - 1)),
  };
}
