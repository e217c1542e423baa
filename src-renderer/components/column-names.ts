import { foldText } from '../../shared/table/cells/cell-text';

export interface Named {
  name: string;
  title?: string;
}

/** A column's label, unless it says no more than its name. */
export const labelOf = ({ name, title }: Named): string | undefined =>
  title && foldText(title) !== foldText(name) ? title : undefined;

export const withLabel = (column: Named): string =>
  labelOf(column) ? `${column.name} (${column.title})` : column.name;

/** The columns that have every word of `search` in their name or label. */
export function matching<Column extends Named>(columns: Column[], search: string): Column[] {
  const words = foldText(search).split(' ');
  return columns.filter((column) => {
    const text = foldText(withLabel(column));
    return words.every((word) => text.includes(word));
  });
}

/** Adds the label to each column that a message quotes, unless it quotes too many for that. */
export function labelled(message: string, columns: Named[]): string {
  let count = 0;
  const longer = message.replace(/["“]([^"”]+)["”]/g, (quote, name) => {
    const label = labelOf(columns.find((column) => column.name === name) ?? { name });
    return label && ++count ? `${quote} (${label})` : quote;
  });
  return count > 2 ? message : longer;
}
