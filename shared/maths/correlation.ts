import { dot } from './leading-axes';

/** A column with zeros for its gaps, and its sums. It serves any number of correlations. */
export function summed(cells: Float64Array) {
  const [values, gaps] = [cells.slice(), new Int32Array(cells.length)];
  const own = { cells, values, gaps, missing: 0, total: 0, squares: 0 };
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) values[(gaps[own.missing++] = row)] = 0;
    own.total += values[row];
    own.squares += values[row] * values[row];
  }
  return own;
}
type Summed = ReturnType<typeof summed>;

/** Over the rows that the other column has too, by taking its gaps away. */
function spreadWithin({ cells, missing, total, squares }: Summed, other: Summed) {
  const own = { rows: cells.length - missing, total, spread: squares };
  for (let at = 0; at < other.missing; at++) {
    const value = cells[other.gaps[at]];
    if (Number.isNaN(value)) continue;
    own.rows--;
    own.total -= value;
    own.spread -= value * value;
  }
  own.spread -= own.total ** 2 / own.rows;
  // Less than this is rounding.
  if (!(own.spread > 1e-12 * squares)) own.spread = NaN;
  return own;
}

/** Pearson's correlation over the rows where both are observed; 0 if there are under five. */
export function correlate(first: Summed, second: Summed) {
  const { rows, total, spread } = spreadWithin(first, second);
  const other = spreadWithin(second, first);
  const products = dot(first.values, second.values) - (total * other.total) / rows;
  return { rows, correlation: (rows >= 5 && products / Math.sqrt(spread * other.spread)) || 0 };
}

/** The same in one pass, for columns that meet only once. */
export function correlation(first: Float64Array, second: Float64Array): number {
  let count = 0,
    sumA = 0,
    sumB = 0,
    squaresA = 0,
    squaresB = 0,
    products = 0;
  for (let row = 0; row < first.length; row++) {
    const a = first[row];
    const b = second[row];
    if (Number.isNaN(a + b)) continue;
    count++;
    sumA += a;
    sumB += b;
    squaresA += a * a;
    squaresB += b * b;
    products += a * b;
  }
  const spread = (count * squaresA - sumA * sumA) * (count * squaresB - sumB * sumB);
  return count >= 5 && spread > 1e-9 ? (count * products - sumA * sumB) / Math.sqrt(spread) : 0;
}

/** A symmetric matrix with 1 on its diagonal, and `entry` elsewhere. */
export function correlationMatrix(
  size: number,
  entry: (i: number, j: number) => number,
): Float64Array[] {
  const matrix = Array.from({ length: size }, () => new Float64Array(size).fill(1));
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}
