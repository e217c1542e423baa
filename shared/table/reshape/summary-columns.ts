import type { SourceColumn } from '../source-table';
import type { Summary } from '../../visit-settings';
import { SUMMARY_WORDS, summaryName } from './layout';

/** The columns with a further one for each further way in which a column is summarised. */
export function withSummaries(
  columns: SourceColumn[],
  howsOf: (column: SourceColumn) => Summary[] | undefined,
): SourceColumn[] {
  const taken = new Set(columns.map(({ name }) => name));
  return columns.flatMap((column) => {
    const further = [...new Set(howsOf(column))].slice(1).map((how) => ({
      ...column,
      name: summaryName(column.name, how),
      part: { of: column.name, label: SUMMARY_WORDS[how] },
      summary: { of: column.name, how },
    }));
    return [column, ...further.filter(({ name }) => !taken.has(name))];
  });
}
