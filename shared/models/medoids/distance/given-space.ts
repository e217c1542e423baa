import type { Monitor } from '../../../core/monitor';
import { mixHash, mixNumber, orderByContent } from '../../content-order';
import { cellBytesFor, type PointSpace, type Storage } from './point-space';

/** Distances that the user supplied as a square matrix. */
export function givenSpace(
  matrix: Float64Array,
  size: number,
  mergeRows: boolean,
  monitor: Monitor,
): PointSpace {
  const between = (first: number, second: number): number => matrix[first * size + second];
  const compare = (first: number, second: number): number => {
    let column = 0;
    while (column < size && between(first, column) === between(second, column)) column++;
    return column === size ? 0 : between(first, column) - between(second, column);
  };
  const rows = new Int32Array(size).map((_, row) => row);
  const points = orderByContent(rows, rowHashes(matrix, size, monitor), compare, () => mergeRows);
  const storage = storageFor(matrix);

  return {
    ...points,
    storage,
    between,

    scan(sources, targets, visit) {
      const toTargets = new Float32Array(targets.length);
      sources.forEach((source, index) => {
        for (let at = 0; at < targets.length; at++) toTargets[at] = between(source, targets[at]);
        visit(index, toTargets);
      });
    },

    fill(stored, monitor) {
      const targets = stored.clients.points.map((point) => points.rowOfPoint[point]);
      stored.candidates.forEach((point, candidate) => {
        monitor.checkpoint();
        const source = points.rowOfPoint[point];
        const cells = stored.row(candidate, stored.layout.stride).fill(0, targets.length);
        for (let at = 0; at < targets.length; at++) {
          cells[at] = between(source, targets[at]) / storage.unit;
        }
      });
    },
  };
}

/**
 * A hash of each row that survives renumbering: first of its distances as a set, then of those
 * paired with their rows' hashes. Rows that the matrix is symmetric in cannot be told apart.
 */
function rowHashes(matrix: Float64Array, size: number, monitor: Monitor): Int32Array {
  const refine = (hashes: Int32Array): Int32Array =>
    hashes.map((own, row) => {
      monitor.checkpoint();
      let sum = 0;
      for (let other = 0; other < size; other++) {
        sum = (sum + mixNumber(hashes[other], matrix[row * size + other])) | 0;
      }
      return mixHash(own, sum);
    });
  return refine(refine(new Int32Array(size)));
}

function storageFor(matrix: Float64Array): Storage {
  let largest = 0;
  let grain = 1;
  for (let index = 0; index < matrix.length; index++) {
    const distance = matrix[index];
    if (distance > largest) largest = distance;
    if (grain > 0 && !Number.isInteger(distance)) grain = Number.isInteger(2 * distance) ? 0.5 : 0;
  }
  const cellBytes = grain > 0 ? cellBytesFor(largest / grain) : 4;
  if (cellBytes < 4) return { cellBytes, unit: grain, grain, error: 0 };
  // Scaling by a power of two loses nothing and keeps any magnitude within single precision.
  const unit = 2 ** Math.floor(Math.log2(largest));
  return { cellBytes, unit, grain, error: largest * 2 ** -23 };
}
