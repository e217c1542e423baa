import type { ColumnSettings } from '../settings';
import type { ColumnRole, ColumnType } from '../vocabulary';
import { numberOf, writeFlags, type FlagValue, type Flags } from './flag';
import { LIST, listItem, listOf } from './list-syntax';
import { PREPARATION_FLAGS } from './preparation-flags';
import { DECIMAL_MARK } from './reading-flags';
import { STUDY_FLAGS, STUDY_LIST_FLAGS, writeStudyLists } from './study-flags';

/** The flags that take a list of columns. */
export const TAG_FLAGS: Record<ColumnRole | ColumnType, string> = {
  feature: 'cluster on these',
  id: 'identifiers: kept in exports, left out of reports',
  label: 'known classes to score the clusters against',
  outcome: 'compare the clusters on these, and never cluster on them',
  describe: 'summarise these by cluster, but do not cluster on them',
  ignore: 'leave these out',
  categorical: 'unordered categories',
  ordinal: 'ordered categories',
  numeric: 'numbers',
};

/** The flags of the form COL=VALUE. */
export const COLUMN_FLAGS: Flags<
  Omit<ColumnSettings, 'name' | 'type' | 'role' | 'slopeModel' | keyof typeof STUDY_LIST_FLAGS>
> = {
  weight: { value: 'W', help: 'how much a feature counts (default: 1)', read: numberOf },
  levels: { ...LIST, value: 'A,B,C', help: "an ordinal column's order, lowest first" },
  missing: {
    ...LIST,
    flag: '--column-missing',
    value: 'A,B',
    help: 'further missing codes for one column',
  },
  decimal: {
    ...DECIMAL_MARK,
    flag: '--column-decimal',
    help: "one column's decimal mark: point or comma",
  },
  strayText: {
    value: 'HOW',
    help: 'read text such as <0.5 among numbers as missing, or as its limit',
  },
  notation: {
    value: 'HOW',
    help: 'annotated finds the number in 6.1 H, plain does not, codes keeps 042 as typed',
  },
  dateOrder: { value: 'ORDER', help: 'dmy or mdy, for dates such as 01/02/2024' },
  ...PREPARATION_FLAGS,
  ...STUDY_FLAGS,
};

export function writeColumnFlags(columns: ColumnSettings[]): FlagValue[] {
  // --survival gives its columns their role. Naming the event as well would make it a second outcome.
  const timed = new Set(
    columns.flatMap(({ name, survival = [] }) => survival.flatMap(({ event }) => [name, event])),
  );
  const tags = Object.keys(TAG_FLAGS).map((tag): FlagValue => {
    const tagged = columns.filter(
      ({ name, role, type, event }) =>
        type === tag || (role === tag && (!timed.has(name) || event !== undefined)),
    );
    return [`--${tag}`, tagged.length > 0 && listOf(tagged.map(({ name }) => name))];
  });
  const details = columns.flatMap((column) => {
    // --event would make an outcome of a column that has since been given another role.
    const event = column.role === 'outcome' ? column.event : undefined;
    return writeFlags(COLUMN_FLAGS, { ...column, event }).map(([flag, value]): FlagValue => [
      flag,
      value !== '' && `${listItem(column.name)}=${value}`,
    ]);
  });
  return [...tags, ...details, ...writeStudyLists(columns)];
}
