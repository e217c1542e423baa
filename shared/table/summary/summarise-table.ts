import { skewNotices } from '../decisions/table-decisions';
import { keptRows } from '../prepare/kept-rows';
import { patientId } from '../reshape/recognise';
import type { Column, Table } from '../table';
import { extent } from '../value-counts';
import { histogram } from './histogram';
import { findGaps } from './missing-patterns';
import type { ColumnSummary, TableSummary } from './table-summary';

type Shape = Pick<ColumnSummary, 'min' | 'max' | 'histogram'>;

/** More levels than this cannot sensibly be arranged one by one. */
const MOST_ARRANGED = 100;

/** Keyed by a column's values, which survive a change of role or weight. */
const shapes = new WeakMap<Float64Array, Shape>();

export function summariseTable(table: Table): TableSummary {
  const cohort = keptRows(table);
  const { visits } = table;
  const whole = visits?.measured ?? table.columns;
  return {
    rows: table.rowCount,
    keptRows: cohort.rowCount,
    patient: visits?.counts.name ?? patientId(cohort)?.name,
    flow: table.selection?.flow ?? [],
    steps: table.steps ?? [],
    ...(visits && {
      visits: {
        ...visits.counts,
        summaries: Object.fromEntries(visits.summaries),
        made: whole.flatMap(({ name }, at) => (visits.isInFile[at] ? [] : name)),
        further: [...visits.madeOf.keys()],
      },
    }),
    ...findGaps(cohort),
    skewed: skewNotices(cohort),
    columns: cohort.columns.map((column, at) =>
      summariseColumn(
        visits?.spread.includes(column.name) ? { ...whole[at], missingCount: 0 } : column,
        whole[at].levels,
      ),
    ),
    reading: table.reading,
    notices: table.notices,
  };
}

/** `levels` are those of the whole file, so that a condition can bring one back. */
function summariseColumn(column: Column, levels: string[]): ColumnSummary {
  const { name, type, role, weight, values, notes, study } = column;
  const shape = shapes.get(values) ?? shapeOf(column);
  shapes.set(values, shape);
  return {
    name,
    type,
    role,
    weight,
    renamed: column.renamed,
    title: study?.title,
    unit: study?.unit,
    missing: column.missingCount,
    distinct: column.distinctCount,
    ...shape,
    reason: notes?.reason ?? '',
    isDate: notes?.isDate ?? false,
    levels: levels.length <= MOST_ARRANGED ? levels : [],
    suggestedMissing: notes?.suggestedMissing ?? [],
    strayText: notes?.strayText ?? [],
  };
}

function shapeOf(column: Column): Shape {
  const { type, levels, values } = column;
  const [low, high] = extent(values);
  const bars = histogram(column, low, high);
  if (type === 'categorical' || column.distinctCount === 0) return { histogram: bars };
  if (type === 'numeric') return { min: low, max: high, histogram: bars };
  const numbers = levels.map(Number);
  if (!numbers.every(Number.isFinite)) return { histogram: bars };
  const [min, max] = extent(values.map((level) => numbers[level]));
  return { min, max, histogram: bars };
}
