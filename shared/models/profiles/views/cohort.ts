import type { ParallelExecutor } from '../../../compute/map-job';
import { gather } from '../../../maths/gather';
import type { MethodSettings } from '../../../settings';
import type { Column } from '../../../table/table';
import { divisionOf } from './association';
import { isShiftable } from './fit-adjustment';
import { restatements } from './restatements';

export const positions = (count: number): Int32Array => new Int32Array(count).map((_, at) => at);

export const atRows = (columns: Column[], rows: Int32Array): Column[] =>
  columns.map((column) => ({ ...column, values: gather(column.values, rows) }));

/** The rows on which all views are fitted and compared, as a table of their own. */
export function cohortOf(
  columns: Column[],
  distinctRows: number,
  executor: ParallelExecutor,
  method: MethodSettings,
  /** The names of the columns that look like outcomes. */
  outcomes: (string | undefined)[] = [],
) {
  const rows = positions(columns[0].values.length);
  const divisions = columns.map((column) => (executor.checkpoint(), divisionOf(column)));
  return {
    columns,
    points: { rows, pointOfRow: rows, rowOfPoint: rows, distinctRows },
    divisions,
    families: restatements(divisions, executor.checkpoint),
    shiftable: columns.map(isShiftable),
    outcomes,
    executor,
    method,
  };
}

export type Cohort = ReturnType<typeof cohortOf>;
