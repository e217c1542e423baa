import { mixHash } from '../../content-order';
import { MOST_PATTERNS_PER_ROW } from '../tuning';

/** Response patterns: rows with the same bins have the same probabilities, so EM visits only one. */
export interface Patterns {
  /** As in a `Sample`, with one row for each pattern of bins. */
  cells: Uint16Array;
  /** How many rows have each pattern. */
  weights: Float32Array;
  patternOfRow: Int32Array;
}

/** Undefined where too few rows are alike. */
export function findPatterns(cells: Uint16Array, rows: number): Patterns | undefined {
  const width = cells.length / rows;
  const isSame = (first: number, second: number) => {
    let at = 0;
    while (at < width && cells[first * width + at] === cells[second * width + at]) at++;
    return at === width;
  };
  // An open-addressed index of each pattern's first row.
  const firstRows = new Int32Array(2 ** Math.ceil(Math.log2(2 * rows))).fill(-1);
  const mask = firstRows.length - 1;
  const patternOfRow = new Int32Array(rows);
  const weights = new Float32Array(rows);
  const firstOfPattern = new Int32Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    let slot = 0;
    for (let at = row * width; at < (row + 1) * width; at++) slot = (31 * slot + cells[at]) | 0;
    for (slot = mixHash(slot, 1) & mask; firstRows[slot] >= 0 && !isSame(firstRows[slot], row);)
      slot = (slot + 1) & mask;
    if (firstRows[slot] < 0) {
      if (count >= MOST_PATTERNS_PER_ROW * rows) return undefined;
      firstRows[slot] = row;
      firstOfPattern[count] = row;
      patternOfRow[row] = count++;
    }
    weights[(patternOfRow[row] = patternOfRow[firstRows[slot]])]++;
  }
  const merged = new Uint16Array(count * width);
  for (let pattern = 0, to = 0; pattern < count; pattern++)
    for (let at = 0; at < width; at++) merged[to++] = cells[firstOfPattern[pattern] * width + at];
  return { cells: merged, weights: weights.slice(0, count), patternOfRow };
}
