import type { Notice } from '../../../../shared/notices/notice';
import { FoundLines } from '../reader';
import type { Grid } from './grid';

/** Names the lines whose cells do not match the `width` columns, and says what was done. */
export class RaggedRows {
  private readonly short = new FoundLines();
  private readonly padded = new FoundLines();
  private readonly closedUp = new FoundLines();
  private readonly long = new FoundLines();

  /** `emptiesAreFaults`: the format has no empty cells, so a spare one is a doubled delimiter. */
  constructor(
    private readonly width: number,
    private readonly emptiesAreFaults = false,
  ) {}

  /** Gives the row's cells cut or closed up to fit. */
  fit(cells: string[], line: number): string[] {
    const { width } = this;
    if (cells.length < width) this.short.add(line, { width: cells.length });
    if (cells.length <= width) return cells;
    const extra = cells.slice(width).filter((cell) => cell.trim() !== '');
    const filled = cells.filter((cell) => cell.trim() !== '');
    if (extra.length === 0) {
      this.padded.add(line);
    } else if (this.emptiesAreFaults && filled.length === width) {
      this.closedUp.add(line);
      return filled;
    } else {
      this.long.add(line, { cells: extra.slice(0, 3) });
    }
    return cells.slice(0, width);
  }

  notices(): Notice[] {
    const columns = this.width;
    return [
      ...this.short.notices('ragged-rows/short', { columns }),
      ...this.padded.notices('ragged-rows/padded'),
      ...this.closedUp.notices('ragged-rows/doubled'),
      ...this.long.notices('ragged-rows/long', { columns }),
    ];
  }
}

/**
 * How many cells a line of text should have: as many as the header, unless most lines have more.
 */
export function lineWidth(grid: Grid, header: number | null, rows: Uint32Array): number {
  const tally = new Map<number, number>();
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const width = grid.widths[rows[start]];
    while (end < rows.length && grid.widths[rows[end]] === width) end++;
    tally.set(width, (tally.get(width) ?? 0) + end - start);
  }
  const [[usual, count]] = [...tally].sort((one, other) => other[1] - one[1] || other[0] - one[0]);
  if (header === null) return usual;
  const mostAgree = count > 1 && count * 2 > rows.length;
  return Math.max(grid.widths[header], mostAgree ? usual : 0);
}

/** Notices of the lines that do not fit `columnCount`. Padding to `paddedWidth` is no fault. */
export function raggedNotices(
  grid: Grid,
  rows: Uint32Array,
  columnCount: number,
  paddedWidth: number,
): Notice[] {
  const ragged = new RaggedRows(columnCount);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const width = grid.widths[row];
    if (width === columnCount || width === paddedWidth) continue;
    const cellAt = (column: number) =>
      column < columnCount ? '' : (grid.columns[column]?.at(row) ?? '');
    ragged.fit(
      Array.from({ length: width }, (_, column) => cellAt(column)),
      grid.lines[row],
    );
  }
  return ragged.notices();
}
