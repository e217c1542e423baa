import type { Address } from '../../../compute/kernels';
import type { Task } from '../../../compute/task-board';
import { rowAddress, type CellLayout } from './matrix-layout';
import { distanceRow, type Pack } from './packed-points';

/** Few enough targets to stay in the processor's cache while every candidate visits them. */
export const TILE_TARGETS = 512;

export interface FillInput {
  pack: Pack;
  layout: CellLayout;
  /** The candidates' point numbers. */
  sources: Address;
  targets: Address;
  /** One tile of single-precision distances for each thread. */
  scratch: Address;
  /** The rows to fill now. */
  start: number;
  end: number;
  rowsPerPart: number;
}

export const fillTask: Task<FillInput> = {
  name: 'fill',
  run({ kernels, memory, thread }, input, part) {
    const { pack, layout, targets } = input;
    const { cellBytes, stride } = layout;
    const sources = new Int32Array(memory.buffer, input.sources, input.end);
    const scratch = input.scratch + thread * TILE_TARGETS * 4;
    const firstRow = input.start + part * input.rowsPerPart;
    const endRow = Math.min(firstRow + input.rowsPerPart, input.end);
    for (let start = 0; start < stride; start += TILE_TARGETS) {
      const end = Math.min(start + TILE_TARGETS, stride);
      for (let row = firstRow; row < endRow; row++) {
        const cells = rowAddress(layout, row) + start * cellBytes;
        const out = cellBytes === 4 ? cells : scratch;
        distanceRow(kernels, pack, sources[row], targets, start, end, out);
        if (cellBytes < 4) kernels.storeDoubled(scratch, end - start, cellBytes, cells);
      }
    }
  },
};
