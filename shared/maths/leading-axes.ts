import { Random } from './random';

const MOST_STEPS = 200;
const CONVERGED = 1e-10;

export interface Axis {
  /** A unit eigenvector, and its eigenvalue. */
  direction: Float64Array;
  variance: number;
}

export function dot(first: Float64Array, second: Float64Array): number {
  // Separate sums, so that no addition waits for the one before.
  let a = 0,
    b = 0,
    c = 0,
    d = 0,
    at = 0;
  for (; at + 3 < first.length; at += 4) {
    a += first[at] * second[at];
    b += first[at + 1] * second[at + 1];
    c += first[at + 2] * second[at + 2];
    d += first[at + 3] * second[at + 3];
  }
  for (; at < first.length; at++) a += first[at] * second[at];
  return a + b + (c + d);
}

/** The sum of the vectors, each times its weight. */
export function combine(vectors: Float64Array[], weights: ArrayLike<number>): Float64Array {
  const total = new Float64Array(vectors[0].length);
  for (let at = 0; at < vectors.length; at++) {
    const [vector, weight] = [vectors[at], weights[at]];
    if (weight !== 0)
      for (let row = 0; row < total.length; row++) total[row] += weight * vector[row];
  }
  return total;
}

/**
 * The `count` eigenpairs of a symmetric matrix with the largest eigenvalues, by power iteration.
 */
export function leadingAxes(matrix: Float64Array[], count: number): Axis[] {
  const random = new Random(1);
  const axes: Axis[] = [];
  while (axes.length < count) {
    const start = Float64Array.from(matrix, () => random.next() - 0.5);
    const strongest = iterate(matrix, start, axes, 0);
    // Distances that are not Euclidean can give a negative eigenvalue that outweighs the rest.
    const isNegative = strongest.variance < 0;
    axes.push(isNegative ? iterate(matrix, start, axes, -strongest.variance) : strongest);
  }
  return axes;
}

function iterate(matrix: Float64Array[], start: Float64Array, found: Axis[], shift: number): Axis {
  let direction = start;
  let variance = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const last = direction;
    const image = new Float64Array(last.length);
    for (let index = 0; index < image.length; index++)
      image[index] = dot(matrix[index], last) + shift * last[index];
    for (const axis of found) {
      const overlap = dot(image, axis.direction);
      for (let index = 0; index < image.length; index++)
        image[index] -= overlap * axis.direction[index];
    }
    const length = Math.sqrt(dot(image, image));
    if (length === 0) return { direction: image, variance: 0 };
    variance = dot(image, last) - shift;
    for (let index = 0; index < image.length; index++) image[index] /= length;
    direction = image;
    if (step > 0 && 1 - Math.abs(dot(direction, last)) < CONVERGED) break;
  }
  return { direction, variance };
}
