/**
 * Solves `matrix` x = `vector` for a symmetric, positive matrix, by Cholesky's method. The solution
 * replaces `vector`, and the lower triangle of `matrix`, which alone is read, is used up. An
 * unknown that the earlier ones leave no room for comes out as 0.
 */
export function solvePositive(
  matrix: Float64Array,
  vector: Float64Array,
  size = vector.length,
): void {
  for (let i = 0, own = 0; i < size; i++, own += size) {
    for (let j = 0, other = 0; j <= i; j++, other += size) {
      let rest = matrix[own + j];
      for (let m = 0; m < j; m++) rest -= matrix[own + m] * matrix[other + m];
      if (j < i) matrix[own + j] = rest / matrix[other + j];
      else matrix[own + i] = rest > 1e-10 ? Math.sqrt(rest) : Infinity;
    }
    for (let m = 0; m < i; m++) vector[i] -= matrix[own + m] * vector[m];
    vector[i] /= matrix[own + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let m = i + 1; m < size; m++) vector[i] -= matrix[m * size + i] * vector[m];
    vector[i] /= matrix[i * size + i];
  }
}
