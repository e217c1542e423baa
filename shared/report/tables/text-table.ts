export interface Heading {
  text: string;
  /** A smaller second line. */
  detail?: string;
  /** The cluster, from 1, whose colour marks the heading. */
  cluster?: number;
}

export interface TextRow {
  heading: Heading;
  cells: string[];
  /** Whether it belongs to the line above, as a level does to its variable. */
  isIndented?: boolean;
}

/** A table with every cell already in words, so that the window and the report show the same. */
export interface TextTable {
  title: string;
  note?: string;
  /** Whether the cells are words, set to the left, and not figures. */
  isWords?: boolean;
  /** Whether a page break within it would mislead. */
  isKeptWhole?: boolean;
  /** Stands above the row headings. */
  corner: string;
  columns: Heading[];
  /** Each group is kept on one page, under its title if it has one. */
  groups: { title?: Heading; rows: TextRow[] }[];
}

type Label = string | Heading;
/** A row's heading, and then its cells. */
export type Line = [Label, ...string[]];

const headingOf = (label: Label) => (typeof label === 'string' ? { text: label } : label);

const rowOf = ([label, ...cells]: Line): TextRow => ({ heading: headingOf(label), cells });

/** `groups` follow the `lines`, which have no title. */
export function textTable(
  words: Omit<TextTable, 'corner' | 'columns' | 'groups'>,
  [corner, ...columns]: [string, ...Label[]],
  lines: Line[],
  groups: [title: string, lines: Line[]][] = [],
): TextTable {
  const titled = groups.map(([text, own]) => ({ title: { text }, rows: own.map(rowOf) }));
  const all = [{ rows: lines.map(rowOf) }, ...titled].filter(({ rows }) => rows.length > 0);
  return { ...words, corner, columns: columns.map(headingOf), groups: all };
}

export const intervalHeading = (text: string): Heading => ({ text, detail: '95% CI' });

export interface TableLine {
  kind: 'header' | 'title' | 'plain' | 'indented';
  cells: string[];
}

/** The table as lines of cells, headings included. */
export function linesOfTable({ corner, columns, groups }: TextTable): TableLine[] {
  const words = ({ text, detail }: Heading) => (detail ? `${text}, ${detail}` : text);
  const lines = groups.flatMap(({ title, rows }): TableLine[] => [
    ...(title ? [{ kind: 'title' as const, cells: [title.text, ...columns.map(() => '')] }] : []),
    ...rows.map(({ heading, cells, isIndented }): TableLine => ({
      kind: isIndented || title ? 'indented' : 'plain',
      cells: [words(heading), ...cells],
    })),
  ]);
  return [{ kind: 'header', cells: [corner, ...columns.map(words)] }, ...lines];
}

export const gridOf = (table: TextTable): string[][] =>
  linesOfTable(table).map(({ cells }) => cells);
