import {
  covers,
  widen,
  type GridCell,
  type GridPosition,
  type GridRange,
  type GridRow,
  type LoadRows,
} from './grid-model';

const NO_MARGIN = { row: 0, column: 0 };
const FETCH_MARGIN = { row: 80, column: 8 };
/** The next block is fetched while this much of the last is still out of sight. */
const REFETCH_MARGIN = { row: 25, column: 2 };

export interface GridDemand {
  visible: GridRange;
  size: GridPosition;
  load: LoadRows;
  revision: unknown;
}

/** Holds one block of rows round those in view, and never has more than one request under way. */
export class GridRows {
  #block: { range: GridRange; rows: GridRow[]; revision: unknown } | null = $state.raw(null);
  #demand: GridDemand | null = null;
  #loading = false;

  cell(row: number, column: number): GridCell | undefined {
    if (column < 0) return { text: this.#row(row)?.heading ?? '…' };
    return this.#row(row)?.cells[column - (this.#block?.range.firstColumn ?? 0)];
  }

  async show(demand: GridDemand): Promise<void> {
    this.#demand = demand;
    if (this.#loading || this.#holds(demand)) return;
    // After a jump the next is likely, as when the bar is dragged, so the margin waits its turn.
    const jumped = !this.#row(demand.visible.start);
    const range = widen(demand.visible, jumped ? NO_MARGIN : FETCH_MARGIN, demand.size);
    this.#loading = true;
    const rows = await demand.load(range).finally(() => (this.#loading = false));
    this.#block = rows ? { range, rows, revision: demand.revision } : null;
    if (this.#demand !== demand || (jumped && rows?.length)) await this.show(this.#demand);
  }

  #row(row: number): GridRow | undefined {
    return this.#block?.rows[row - this.#block.range.start];
  }

  #holds({ visible, size, revision }: GridDemand): boolean {
    if (visible.count === 0) return true;
    if (!this.#block || this.#block.revision !== revision) return false;
    return covers(this.#block.range, widen(visible, REFETCH_MARGIN, size));
  }
}
