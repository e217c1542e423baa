import type { ColumnSettings } from '../../shared/settings';
import type { Candidate } from '../../shared/table/outcomes/likely-study';
import { timeUnitOf } from '../../shared/table/outcomes/time-scale';
import type { ColumnSummary, TableSummary } from '../../shared/table/summary/table-summary';
import type { ColumnRole } from '../../shared/vocabulary';
import { counted } from '../../shared/wording';
import { changeColumns } from '../settings.svelte';
import { shownTags, tagsOf } from './tagging';

export const withRole = (table: TableSummary, role: ColumnRole): ColumnSummary[] =>
  table.columns.filter((column) => shownTags(column).role === role);

/** A column's values, if it has few enough for one of them to be picked or named. */
export const valuesOf = ({ type, levels, distinct, histogram }: ColumnSummary): string[] =>
  type !== 'numeric'
    ? levels
    : distinct === histogram.length && distinct < 12
      ? histogram.map(({ label }) => label)
      : [];

export const optionsOf = (values: readonly string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));

export function candidateOf(column: ColumnSummary): Candidate {
  const { name, type, isDate, histogram, max } = column;
  const held = valuesOf(column).map((value) => ({
    value,
    rows: histogram.find(({ label }) => label === value)?.count ?? 0,
  }));
  const hasUnit = tagsOf(column).unit ?? timeUnitOf(name, tagsOf(column));
  return {
    name,
    holdsTimes: type === 'numeric' && !isDate,
    longest: hasUnit ? undefined : max,
    held,
  };
}

/** Each value with its count, by which codes can be told apart. */
export const countedOptions = (column: ColumnSummary): Record<string, string> =>
  Object.fromEntries(
    candidateOf(column).held.map(({ value, rows }) => [
      value,
      rows > 0 ? `${value} (${counted(rows, 'row')})` : value,
    ]),
  );

/** Makes the changes, keeping the events that a time already has. */
export const addToStudy = (changes: ColumnSettings[]): Promise<void> =>
  changeColumns(
    changes.map(({ survival, ...change }) => ({
      ...change,
      ...(survival && { survival: [...(tagsOf(change).survival ?? []), ...survival] }),
    })),
  );
