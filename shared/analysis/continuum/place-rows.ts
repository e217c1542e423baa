import type { Monitor } from '../../core/monitor';
import { combine } from '../../maths/leading-axes';
import { entriesOf } from '../../maths/ranks';
import { positions } from '../../models/stratified-sample';
import type { Continuum, Places, Term } from './schema';

const ROWS_AT_A_TIME = 4_096;

/** A value beyond those that were fitted counts as the most extreme of them. */
function normalScore({ level, values, scores }: Term, cell: number): number {
  if (Number.isNaN(cell)) return NaN;
  if (level !== null) return scores[Number(cell === level)];
  // A binary search without a branch, which tells at a million rows.
  let at = 0;
  for (let left = values.length - 1; left > 1; left -= left >> 1)
    at += (left >> 1) & -Number(values[at + (left >> 1)] <= cell);
  const share = (cell - values[at]) / (values[at + 1] - values[at]);
  return scores[at] + (share < 0 ? 0 : share > 1 ? 1 : share) * (scores[at + 1] - scores[at]);
}

export const normalScores = (term: Term, cells: Float64Array): Float64Array =>
  cells.map((cell) => normalScore(term, cell));

/** The upper triangle of a term's part in W'W, then 1 to count terms. Fewer axes are padded to three. */
const squareOf = ({ loadings: [a, b = 0, c = 0] }: Term) =>
  Float64Array.of(a * a, a * b, a * c, b * b, b * c, c * c, 1);

/** For each row of a block: what its terms add to W'x, then what its gaps take from the square. */
const SUMS = 10;

/** Gives a function that adds the term to the sums of some rows. */
function adderOf(term: Term, cells: Float64Array, rowCount: number) {
  const [[a, b = 0, c = 0], square] = [term.loadings, squareOf(term)];
  const { values, codes } = entriesOf(cells);
  const scores = codes && 2 * values.length < rowCount ? normalScores(term, values) : null;
  return (sums: Float64Array, rows: Int32Array): void => {
    for (let turn = 0, at = 0; turn < rows.length; turn++, at += SUMS) {
      const score = scores ? scores[codes![rows[turn]]] : normalScore(term, cells[rows[turn]]);
      if (Number.isNaN(score))
        for (let part = 3; part < SUMS; part++) sums[at + part] += square[part - 3];
      else {
        sums[at] += score * a;
        sums[at + 1] += score * b;
        sums[at + 2] += score * c;
      }
    }
  };
}

/** Replaces the upper triangle of a symmetric 3 x 3 matrix by its whole inverse, by cofactors. */
function invert(matrix: Float64Array): void {
  const a = matrix[0],
    b = matrix[1],
    c = matrix[2],
    d = matrix[3],
    e = matrix[4],
    f = matrix[5];
  matrix[0] = d * f - e * e;
  matrix[1] = matrix[3] = c * e - b * f;
  matrix[2] = matrix[6] = b * e - c * d;
  matrix[4] = a * f - c * c;
  matrix[5] = matrix[7] = b * c - a * e;
  matrix[8] = a * d - b * b;
  const scale = 1 / (a * matrix[0] + b * matrix[1] + c * matrix[2]);
  for (let at = 0; at < 9; at++) matrix[at] *= scale;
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
  rows?: Int32Array,
): Places[] {
  if (axes.length === 0) return [];
  rows ??= positions(columns[0].length);
  const blank = () => new Float32Array(rows.length).fill(NaN);
  const places = axes.map(() => ({ scores: blank(), errors: blank() }));
  const whole = combine(
    terms.map(squareOf),
    terms.map(() => 1),
  );
  for (const diagonal of [0, 3, 5]) whole[diagonal] += noise;
  const adders = terms.map((term, at) => adderOf(term, columns[at], rows.length));
  const sums = new Float64Array(SUMS * ROWS_AT_A_TIME);
  const matrix = new Float64Array(9);

  function place(row: number, at: number): void {
    if (sums[at + SUMS - 1] === terms.length) return;
    for (let entry = 0; entry < 6; entry++) matrix[entry] = whole[entry] - sums[at + 3 + entry];
    invert(matrix);
    for (let axis = 0; axis < axes.length; axis++) {
      let mean = 0;
      for (let other = 0; other < 3; other++) mean += matrix[3 * axis + other] * sums[at + other];
      places[axis].scores[row] = mean / axes[axis].deviation;
      places[axis].errors[row] = Math.sqrt(noise * matrix[4 * axis]) / axes[axis].deviation;
    }
  }

  for (let start = 0; start < rows.length; start += ROWS_AT_A_TIME) {
    monitor.checkpoint();
    const block = rows.subarray(start, start + ROWS_AT_A_TIME);
    sums.fill(0);
    for (const add of adders) add(sums, block);
    for (let turn = 0; turn < block.length; turn++) place(start + turn, SUMS * turn);
  }
  return places;
}
