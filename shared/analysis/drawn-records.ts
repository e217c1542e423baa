import type { Table } from '../table/table';
import { levelTitles } from '../table/titles';
import type { Places } from './continuum/schema';
import type { RecordColumn, VariableProfile } from './result';

const MOST_COLUMNS = 200;

/** The scores, the outcomes and then `variables`, in the 1-based `rows` of the file. */
export function drawnRecords(
  { columns }: Table,
  variables: VariableProfile[],
  places: Places[],
  rows: number[],
): RecordColumn[] {
  const drawn = (all: ArrayLike<number>) =>
    rows.map((row) => (Number.isFinite(all[row - 1]) ? all[row - 1] + 0 : null));
  const byName = new Map(columns.map((column) => [column.name, column]));
  const shown = [
    ...columns.filter(({ role }) => role === 'outcome'),
    ...variables.map(({ name }) => byName.get(name)!),
  ];
  return [
    ...places.map(({ scores }, axis) => {
      const name = `score_${axis + 1}`;
      const free = byName.has(name) ? `waggle_${name}` : name;
      return { name: free, unit: 'SD', axis, levels: [], values: drawn(scores) };
    }),
    ...shown.slice(0, MOST_COLUMNS).map((column) => ({
      name: column.name,
      ...(column.study?.title && { title: column.study.title }),
      ...(column.study?.unit && { unit: column.study.unit }),
      levels: levelTitles(column, column.levels),
      values: drawn(column.values),
    })),
  ];
}
