export interface GridColumn {
  title: string;
  /** A second line of the header. */
  subtitle?: string;
  /** In CSS pixels. */
  width: number;
  numeric?: boolean;
  sorted?: 'ascending' | 'descending';
}

export interface GridCell {
  text: string;
  missing?: boolean;
  /** The colour of a dot before the text. */
  swatch?: string;
}

export interface GridRow {
  /** Stays in view at the left: the row's number. */
  heading: string;
  /** The cells of the columns asked for. */
  cells: GridCell[];
}

export interface GridRange {
  start: number;
  count: number;
  firstColumn: number;
  columnCount: number;
}

export type LoadRows = (range: GridRange) => Promise<GridRow[] | undefined>;

/** The cell under the keyboard. Row -1 is the header and column -1 the row headings. */
export interface GridPosition {
  row: number;
  column: number;
}

export const ROW_HEIGHT = 28;
export const SUBTITLE_HEIGHT = 16;

/** A width that fits so many characters, within reason. */
export function widthForText(characters: number): number {
  return Math.round(Math.min(260, Math.max(72, characters * 8.4 + 30)));
}

/** True even if the text would be cut short only when made of wide letters. */
export function mayOverflow(text: string, { width }: GridColumn): boolean {
  return text.length * 10 + 21 > width;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** Each column's left edge, and then the last one's right edge. */
export function columnEdges(columns: { width: number }[]): number[] {
  const edges = [0];
  for (const { width } of columns) edges.push(edges[edges.length - 1] + width);
  return edges;
}

export function columnsBetween(
  edges: number[],
  left: number,
  right: number,
): Pick<GridRange, 'firstColumn' | 'columnCount'> {
  const total = edges.length - 1;
  let firstColumn = 0;
  while (firstColumn < total && edges[firstColumn + 1] <= left) firstColumn++;
  let end = firstColumn;
  while (end < total && edges[end] < right) end++;
  return { firstColumn, columnCount: end - firstColumn };
}

/** `range` with a margin of rows and columns round it, kept inside a grid of this size. */
export function widen(range: GridRange, margin: GridPosition, size: GridPosition): GridRange {
  const start = Math.max(0, range.start - margin.row);
  const firstColumn = Math.max(0, range.firstColumn - margin.column);
  const end = Math.min(size.row, range.start + range.count + margin.row);
  const columnEnd = Math.min(size.column, range.firstColumn + range.columnCount + margin.column);
  return { start, count: end - start, firstColumn, columnCount: columnEnd - firstColumn };
}

export function covers(outer: GridRange, inner: GridRange): boolean {
  return (
    outer.start <= inner.start &&
    outer.start + outer.count >= inner.start + inner.count &&
    outer.firstColumn <= inner.firstColumn &&
    outer.firstColumn + outer.columnCount >= inner.firstColumn + inner.columnCount
  );
}

/** Where a key moves the active cell, before clamping; undefined for any other key. */
export function positionAfterKey(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>,
  { row, column }: GridPosition,
  pageRows: number,
): GridPosition | undefined {
  const toEdge = ctrlKey || metaKey;
  const step = toEdge ? Infinity : 1;
  const moves: Record<string, GridPosition | undefined> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - pageRows, column },
    PageDown: { row: row + pageRows, column },
    Home: { row: toEdge ? 0 : row, column: 0 },
    End: { row: toEdge ? Infinity : row, column: Infinity },
  };
  return moves[key];
}
