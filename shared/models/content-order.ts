import { sortByKeys } from '../maths/sort-observed';
import type { Monitor } from '../core/monitor';

const number = new Float64Array(1);
const numberBits = new Int32Array(number.buffer);

export function mixHash(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

export function mixNumber(hash: number, value: number): number {
  if (Number.isNaN(value)) return mixHash(hash, 1);
  // Adding 0 turns -0 into 0.
  number[0] = value + 0;
  return mixHash(mixHash(hash, numberBits[0]), numberBits[1]);
}

function mixColumn(hashes: Int32Array, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) hashes[row] = mixNumber(hashes[row], values[row]);
}

function hashRows(rows: number, columns: Float64Array[], monitor: Monitor): Int32Array {
  const hashes = new Int32Array(rows);
  for (const values of columns) {
    monitor.checkpoint();
    mixColumn(hashes, values);
  }
  return hashes;
}

/** How the rows of a table become the points that a search sees. */
export interface Points {
  /** The rows that take part, in an order that follows from their content alone. */
  rows: Int32Array;
  /** Each table row's point, or -1. Points are numbered in the order of `rows`. */
  pointOfRow: Int32Array;
  /** Each point's first row. */
  rowOfPoint: Int32Array;
  distinctRows: number;
}

/**
 * Sorts the ascending `rows` by the hash of their content, and makes one point of identical rows where
 * `mayMerge` allows. `compare` orders rows of equal hash and gives 0 for identical ones.
 */
export function orderByContent(
  rows: Int32Array,
  hashes: Int32Array,
  compare: (first: number, second: number) => number,
  mayMerge: (row: number) => boolean,
): Points {
  const sorted = sortByKeys(rows.slice(), hashes);
  const pointOfRow = new Int32Array(hashes.length).fill(-1);
  const rowOfPoint = new Int32Array(rows.length);
  let points = 0;
  let distinctRows = 0;
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && hashes[sorted[end]] === hashes[sorted[start]]) end++;
    if (end - start > 1) sorted.subarray(start, end).sort(compare);
    for (let index = start; index < end; index++) {
      const row = sorted[index];
      const repeats = index > start && compare(sorted[index - 1], row) === 0;
      if (!repeats) distinctRows++;
      if (!repeats || !mayMerge(row)) rowOfPoint[points++] = row;
      pointOfRow[row] = points - 1;
    }
  }
  return { rows: sorted, pointOfRow, rowOfPoint: rowOfPoint.slice(0, points), distinctRows };
}

/**
 * The points of the rows that have a value in `columns`. Only the `counted` ones tell rows apart.
 */
export function pointsOfColumns(
  columns: Float64Array[],
  counted: Float64Array[],
  mayMerge: (row: number) => boolean,
  monitor: Monitor,
  hashes = hashRows(columns[0].length, counted, monitor),
): Points {
  const all = new Int32Array(hashes.length);
  let count = 0;
  for (let row = 0; row < all.length; row++) {
    let at = 0;
    while (at < columns.length && Number.isNaN(columns[at][row])) at++;
    if (at < columns.length) all[count++] = row;
  }
  const rows = all.subarray(0, count);

  const compare = (first: number, second: number): number => {
    for (const values of counted) {
      const gapOrder = +Number.isNaN(values[first]) - +Number.isNaN(values[second]);
      const order = gapOrder || values[first] - values[second];
      if (order) return order;
    }
    return 0;
  };
  return orderByContent(rows, hashes, compare, mayMerge);
}
