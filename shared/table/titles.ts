import { matchLevels } from './columns/match-levels';
import type { Column } from './table';

interface Titled {
  name: string;
  title?: string;
  unit?: string;
}

/** What a reader is to see in place of a column's name. */
export const titleOf = ({ name, title }: Titled): string => title ?? name;

export const withUnit = (titled: Titled): string =>
  titled.unit ? `${titleOf(titled)} (${titled.unit})` : titleOf(titled);

export const columnTitle = ({ name, study }: Column): string => study?.title ?? name;

export const titleAmong = (columns: Titled[], name: string): string =>
  titleOf(columns.find((column) => column.name === name) ?? { name });

/** The column's `levels` under the names that the user gave them. */
export function levelTitles({ study }: Pick<Column, 'study'>, levels: string[]): string[] {
  const names = study?.valueNames;
  if (!names) return levels;
  const places = matchLevels(
    levels,
    names.map(({ value }) => value),
  );
  return levels.map((level, at) => names[places[at]]?.name ?? level);
}

export const valueTitle = (column: Column, value: string): string =>
  levelTitles(column, [value])[0];
