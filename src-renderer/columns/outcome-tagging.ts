import type { HeldValue } from '../../shared/table/outcomes/event-values';
import type { ColumnSummary, TableSummary } from '../../shared/table/summary/table-summary';
import type { ColumnRole } from '../../shared/settings/vocabulary';
import { counted } from '../../shared/core/wording';
import { shownTags } from './tagging';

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

export const heldOf = (column: ColumnSummary): HeldValue[] =>
  valuesOf(column).map((value) => ({
    value,
    rows: column.histogram.find(({ label }) => label === value)?.count ?? 0,
  }));

/** Each value with its count, by which codes can be told apart. */
export const countedOptions = (column: ColumnSummary): Record<string, string> =>
  Object.fromEntries(
    heldOf(column).map(({ value, rows }) => [
      value,
      rows > 0 ? `${value} (${counted(rows, 'row')})` : value,
    ]),
  );
