import { solvePositive } from '../../maths/linear-system';
import type { Monitor } from '../../core/monitor';

const MOST_ITERATIONS = 40;
const MOST_HALVINGS = 20;
const SETTLED = 1e-9;
/** Terms have unit variance, so a coefficient this uncertain has no finite best value. */
const LARGEST_VARIANCE = 1e6;

/** A log-likelihood with its derivatives. Only the lower triangle of `information` is filled. */
export interface Derivatives {
  value: number;
  gradient: Float64Array;
  information: Float64Array;
}

export type Likelihood = (coefficients: Float64Array) => Derivatives;

export const zeros = (size: number): Derivatives => ({
  value: 0,
  gradient: new Float64Array(size),
  information: new Float64Array(size * size),
});

/** The solution of a positive system, which is left as it was. */
export function solved(matrix: Float64Array, vector: Float64Array): Float64Array {
  const solution = vector.slice();
  solvePositive(matrix.slice(), solution);
  return solution;
}

/** The lines of the inverse of a positive matrix of this size. */
export function inverse(matrix: Float64Array, size: number): Float64Array[] {
  const unit = (own: number) => Float64Array.from({ length: size }, (_, at) => Number(at === own));
  return Array.from({ length: size }, (_, own) => solved(matrix, unit(own)));
}

/** Newton's method. `errors` is null when a coefficient runs off to infinity (separation). */
export function maximise(likelihood: Likelihood, size: number, monitor: Monitor) {
  let coefficients = new Float64Array(size);
  let fit = likelihood(coefficients);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const step = solved(fit.information, fit.gradient);
    if (step.every((part) => Math.abs(part) < SETTLED))
      return { coefficients, errors: standardErrors(fit), fit };

    const [from, floor] = [coefficients, fit.value - 1e-10 * (1 + Math.abs(fit.value))];
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      monitor.checkpoint();
      coefficients = from.map((value, at) => value + step[at] / 2 ** halvings);
      fit = likelihood(coefficients);
      if (Number.isFinite(fit.value) && fit.value >= floor) break;
    }
    if (!Number.isFinite(fit.value)) break;
  }
  return { coefficients, errors: null, fit };
}

function standardErrors({ gradient, information }: Derivatives): Float64Array | null {
  const variances = Float64Array.from(
    inverse(information, gradient.length),
    (line, at) => line[at],
  );
  const areFinite = variances.every((variance) => variance > 0 && variance < LARGEST_VARIANCE);
  return areFinite ? variances.map(Math.sqrt) : null;
}

/** The likelihood less half of each coefficient's square times its penalty (ridge regression). */
export const penalised =
  (likelihood: Likelihood, penalties: number[]): Likelihood =>
  (coefficients) => {
    const fit = likelihood(coefficients);
    penalties.forEach((penalty, term) => {
      fit.value -= (penalty * coefficients[term] ** 2) / 2;
      fit.gradient[term] -= penalty * coefficients[term];
      fit.information[term * coefficients.length + term] += penalty;
    });
    return fit;
  };

/** Copies one row of `terms` into `row`, and returns its linear predictor. */
export function predictor(
  terms: Float64Array[],
  at: number,
  coefficients: Float64Array,
  row: Float64Array,
): number {
  let total = 0;
  for (let term = 0; term < row.length; term++)
    total += coefficients[term] * (row[term] = terms[term][at]);
  return total;
}

/** Adds `weight` times the outer product of `row` to the lower triangle of `matrix`. */
export function addSquare(matrix: Float64Array, row: Float64Array, weight: number): void {
  for (let i = 0; i < row.length; i++)
    for (let j = 0; j <= i; j++) matrix[i * row.length + j] += weight * row[i] * row[j];
}
