export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The cells of `rows`, in that order. */
export function gather(cells: Float64Array | Float32Array, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  // Adding 0 turns -0 into 0, which is what it would become in JSON.
  for (let index = 0; index < rows.length; index++) values[index] = cells[rows[index]] + 0;
  return values;
}

const SAMPLE = 3_000;

/** At most so many of the rows, evenly spread. */
export function sampleRows(rows: number, most = SAMPLE): Int32Array {
  const stride = Math.ceil(rows / most) || 1;
  const sample = new Int32Array(Math.ceil(rows / stride));
  for (let at = 0; at < sample.length; at++) sample[at] = at * stride;
  return sample;
}

export const sampleOf = (values: Float64Array, most = SAMPLE): Float64Array =>
  values.length <= most ? values : gather(values, sampleRows(values.length, most));

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
