import { sortObserved } from '../../maths/sort-observed';
import { evenlySpaced } from '../../models/stratified-sample';

/**
 * The places of at most `most` rows, spread evenly over an order that follows from the rows' cells
 * in `columns`. So the order of the file does not matter.
 */
export function sampleByContent(columns: ArrayLike<number>[], most: number): Int32Array {
  const keys = new Float64Array(columns[0].length);
  columns.forEach((cells, index) => {
    const weight = Math.sin(index + 1);
    for (let at = 0; at < keys.length; at++)
      keys[at] += weight * (Number.isNaN(cells[at]) ? -Math.LN2 : cells[at]);
  });
  return evenlySpaced(sortObserved(keys).rows, most);
}
