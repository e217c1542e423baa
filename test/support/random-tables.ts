import { Random } from '../../shared/maths/random';
import { makeColumn, makeMatrixTable, makeTable } from './tables';

/** A table of mixed columns with gaps. Few `levels` give many ties and repeated rows. */
export function randomTable(seed, { rows, columns = 4, levels = 4, missing = 0.2, weights }) {
  const random = new Random(seed);
  return makeTable(
    Array.from({ length: columns }, (_, index) => {
      const type = ['numeric', 'categorical', 'ordinal'][(seed + index) % 3];
      const cells = Array.from({ length: rows }, (_, row) => {
        // The first two rows differ, so that no table is without a usable feature.
        if (row >= 2 && random.next() < missing) return null;
        const level = row < 2 ? row : random.below(levels);
        return type === 'numeric' ? level ** 1.5 * 0.7 - 3 : `level ${level}`;
      });
      const weight = weights ? weights[random.below(weights.length)] : 1;
      return makeColumn(`c${index}`, cells, { type, weight });
    }),
  );
}

/** Symmetric, but with no regard for the triangle inequality. */
export function randomMatrixTable(seed, size, draw) {
  const random = new Random(seed);
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let other = 0; other < row; other++) {
      matrix[row * size + other] = matrix[other * size + row] = draw(random);
    }
  }
  return makeMatrixTable(matrix);
}

/** The same table with row `order[i]` in place i. */
export function reorderRows(table, order) {
  const size = table.rowCount;
  return {
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      values: column.values.map((_, row) => column.values[order[row]]),
    })),
    matrix: table.matrix?.map(
      (_, at) => table.matrix[order[Math.floor(at / size)] * size + order[at % size]],
    ),
  };
}

export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
