import type { Address, CellBytes } from '../../../compute/kernels';

/** Points, each standing for as many rows as its weight. */
export interface WeightedPoints {
  points: Int32Array;
  weights: Float32Array;
}

/** Where a matrix lies in the shared memory, in a form that can be handed to another thread. */
export interface MatrixLayout {
  cells: Address;
  weights: Address;
  cellBytes: CellBytes;
  candidateCount: number;
  /** Cells in a row, padding included. */
  stride: number;
}

export type CellLayout = Pick<MatrixLayout, 'cells' | 'cellBytes' | 'stride'>;

export function rowAddress(layout: CellLayout, candidate: number): Address {
  return layout.cells + candidate * layout.stride * layout.cellBytes;
}

/** A matrix as whoever fills it sees it. */
export interface MatrixCells {
  readonly layout: MatrixLayout;
  readonly candidates: Int32Array;
  readonly clients: WeightedPoints;
  row(candidate: number, length?: number): Uint8Array | Uint16Array | Float32Array;
}
