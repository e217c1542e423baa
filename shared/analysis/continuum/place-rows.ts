import { solvePositive } from '../../maths/linear-system';
import type { Monitor } from '../../core/monitor';
import { addSquare } from '../outcomes/maximise';
import type { Continuum, Places, Term } from './schema';

const ROWS_AT_A_TIME = 4_096;

/** A value beyond those that were fitted counts as the most extreme of them. */
export function normalScore({ level, values, scores }: Term, cell: number): number {
  if (Number.isNaN(cell)) return NaN;
  const value = level === null ? cell : Number(cell === level);
  // A binary search without a branch, which tells at a million rows.
  let at = 0;
  for (let left = values.length - 1; left > 1; left -= left >> 1)
    at += (left >> 1) & -Number(values[at + (left >> 1)] <= value);
  const share = (value - values[at]) / (values[at + 1] - values[at]);
  return scores[at] + (share < 0 ? 0 : share > 1 ? 1 : share) * (scores[at + 1] - scores[at]);
}

/**
 * Each row's posterior mean and SD on the axes, from the values that it has. With W the loadings of
 * those and M = W'W + noise I, the mean is inverse(M) W'x and the variance is noise inverse(M)
 * (Tipping and Bishop 1999, equation 6). `columns` has the cells of each term's feature.
 */
export function placeOnAxes(
  { terms, axes, noise }: Omit<Continuum, 'places' | 'fittedRows'>,
  columns: Float64Array[],
  monitor: Monitor,
): Places[] {
  if (axes.length === 0) return [];
  const [size, rows] = [axes.length, columns[0].length];
  const blank = () => new Float32Array(rows).fill(NaN);
  const places = axes.map(() => ({ scores: blank(), errors: blank() }));
  const weights = terms.map(({ loadings }) => Float64Array.from(loadings));
  const whole = new Float64Array(size * size).map((_, at) => (at % (size + 1) ? 0 : noise));
  for (const line of weights) addSquare(whole, line, 1);

  const [precision, used] = [whole.slice(), whole.slice()];
  const [pull, inverse] = [new Float64Array(size), new Float64Array(size)];
  for (let row = 0; row < rows; row++) {
    if (row % ROWS_AT_A_TIME === 0) monitor.checkpoint();
    for (let at = 0; at < whole.length; at++) precision[at] = whole[at];
    for (let at = 0; at < size; at++) pull[at] = 0;
    let gaps = 0;
    for (let at = 0; at < terms.length; at++) {
      const score = normalScore(terms[at], columns[at][row]);
      if (Number.isNaN(score)) {
        gaps++;
        addSquare(precision, weights[at], -1);
      } else for (let axis = 0; axis < size; axis++) pull[axis] += score * weights[at][axis];
    }
    if (gaps === terms.length) continue;
    for (let axis = 0; axis < size; axis++) {
      for (let at = 0; at < whole.length; at++) used[at] = precision[at];
      for (let at = 0; at < size; at++) inverse[at] = Number(at === axis);
      solvePositive(used, inverse);
      let mean = 0;
      for (let other = 0; other < size; other++) mean += inverse[other] * pull[other];
      places[axis].scores[row] = mean / axes[axis].deviation;
      places[axis].errors[row] = Math.sqrt(noise * inverse[axis]) / axes[axis].deviation;
    }
  }
  return places;
}
