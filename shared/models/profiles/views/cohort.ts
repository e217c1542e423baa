import type { ParallelExecutor } from '../../../compute/map-job';
import { gather } from '../../../maths/arrays';
import type { Monitor } from '../../../core/monitor';
import { InputError } from '../../../core/problems';
import type { MethodSettings } from '../../../settings/settings';
import type { Column } from '../../../table/table';
import { divideByValue } from '../../association';
import { MOST_KNOWN_LEVELS } from '../../follows-column';
import { codeColumns } from '../features/code-columns';
import { fittedRowsOf } from '../features/samples-of';

/** The rows on which all views are fitted and compared, as a table of their own. */
export function cohortOf(
  columns: Column[],
  rows: Int32Array,
  executor: ParallelExecutor,
  { method, monitor }: { method: MethodSettings; monitor: Monitor },
) {
  const fittedRows = fittedRowsOf(columns, rows);
  const coded = codeColumns(
    columns.map((column) => ({ ...column, values: gather(column.values, fittedRows) })),
    monitor,
  );
  if (coded.order.length === 0)
    throw new InputError(
      'no-features',
      'There is no usable feature to cluster on: in each, nearly every row holds the same value.',
    );
  const usualWeight = columns.map(({ weight }) => weight).sort((a, b) => a - b)[
    columns.length >> 1
  ];
  // A column that the user has weighted up is meant to form the clusters.
  const mayBeBackground = coded.order
    .filter((at) => columns[at].weight <= usualWeight)
    .filter((at) => columns[at].distinctCount <= MOST_KNOWN_LEVELS)
    .map((at) => ({ at, ...divideByValue(coded.columns[at].values) }));
  return { ...coded, mayBeBackground, fittedRows, executor, method };
}

export type Cohort = ReturnType<typeof cohortOf>;
