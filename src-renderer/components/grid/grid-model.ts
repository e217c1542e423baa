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
