import type { CellBytes } from '../../../compute/kernels';
import type { Monitor } from '../../../core/monitor';
import type { Points } from '../../content-order';
import type { RowDistances } from '../../row-distances';
import type { MatrixCells, WeightedPoints } from './matrix-layout';

/** How distances are kept in a matrix. */
export interface Storage {
  cellBytes: CellBytes;
  /** The distance that a stored 1 stands for. */
  unit: number;
  /** Every distance is a multiple of this; 0 if there is no such number. */
  grain: number;
  /** The most by which a stored distance can differ from the exact one. */
  error: number;
}

/** The rows of a table as points with distances, whether computed from columns or given. */
export interface PointSpace extends Points, RowDistances {
  readonly rows: Int32Array;
  readonly storage: Storage;
  /** In double precision, one pair at a time. */
  between(first: number, second: number): number;
  /** Writes the distances from the matrix's candidates to its clients. */
  fill(matrix: MatrixCells, monitor: Monitor): void;
}

/** The points of `rows`, which are in content order. */
export function weightedPointsOf({ pointOfRow }: Points, rows: Int32Array): WeightedPoints {
  const points = new Int32Array(rows.length);
  const weights = new Float32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const point = pointOfRow[rows[index]];
    if (count === 0 || points[count - 1] !== point) points[count++] = point;
    weights[count - 1]++;
  }
  return { points: points.slice(0, count), weights: weights.slice(0, count) };
}

/** The narrowest cell for whole numbers up to `largest`. */
export function cellBytesFor(largest: number): CellBytes {
  return largest <= 0xff ? 1 : largest <= 0xffff ? 2 : 4;
}
