import type { Executor } from '../../compute/map-job';
import { sum } from '../../maths/arrays';
import type { RowDistances } from '../row-distances';
import { weightsOf, type Scores } from './z-scores';

type Kit = Pick<Executor, 'arena' | 'kernels'>;

/**
 * Calls `visit` with each source's Euclidean distances to the targets, or with `isTriangle` to
 * those before its own place. A category is compared by its code, which spares its many coordinates.
 */
export function scanDistances(
  { arena, kernels }: Kit,
  { features, columns }: Scores,
  [sources, targets]: Int32Array[],
  visit: (source: number, distances: Float64Array) => void,
  isTriangle = false,
): void {
  arena.scope(() => {
    const width = 2 * Math.ceil(features.length / 2);
    const weights = weightsOf(features);
    const terms = arena.zeros(Float64Array, 3 * width);
    const [from, to] = [sources, targets].map((rows) =>
      arena.zeros(Float64Array, rows.length * width),
    );
    features.forEach(({ means, sd }, at) => {
      if (means.length === 0) return;
      const isCoded = means.length > 1;
      terms[at] = isCoded ? 1 : Infinity;
      // Two categories differ in two coordinates.
      terms[width + at] = weights[at] * (isCoded ? 2 / sd ** 2 : 1);
      terms[2 * width + at] = weights[at];
      const score = (row: number) => (columns[at][row] - means[0]) / sd;
      const cell = isCoded ? (row: number) => columns[at][row] : score;
      sources.forEach((row, index) => (from[index * width + at] = cell(row)));
      targets.forEach((row, index) => (to[index * width + at] = cell(row)));
    });
    const out = arena.zeros(Float64Array, targets.length);
    const [toAt, termsAt, outAt] = [to, terms, out].map(({ byteOffset }) => byteOffset);
    const whole = sum(weights);
    for (let source = 0; source < sources.length; source++) {
      const count = isTriangle ? source : targets.length;
      const row = from.byteOffset + 8 * source * width;
      kernels.euclideanRow(row, toAt, count, width, termsAt, whole, outAt);
      visit(source, out);
    }
  });
}

export const rowDistances = (kit: Kit, scores: Scores & { rows: Int32Array }): RowDistances => ({
  rows: scores.rows,
  scan(sources, targets, visit) {
    const single = new Float32Array(targets.length);
    scanDistances(kit, scores, [sources, targets], (source, distances) => {
      single.set(distances);
      visit(source, single);
    });
  },
});
