/** Pearson's correlation over the rows where both are observed; 0 if there are under five. */
export function pairedCorrelation(first: Float64Array, second: Float64Array) {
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
  const correlation = (count * products - sumA * sumB) / Math.sqrt(spread);
  return { rows: count, correlation: count >= 5 && spread > 1e-9 ? correlation : 0 };
}

export const correlation = (first: Float64Array, second: Float64Array): number =>
  pairedCorrelation(first, second).correlation;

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
