export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The cells of `rows`, in that order. */
export function gather(cells: Float64Array, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  // Adding 0 turns -0 into 0, which is what it would become in JSON.
  for (let index = 0; index < rows.length; index++) values[index] = cells[rows[index]] + 0;
  return values;
}

/** At most so many of the values, evenly spread. */
export function sampleOf(values: Float64Array, most = 3_000): Float64Array {
  const stride = Math.ceil(values.length / most);
  if (stride <= 1) return values;
  const sample = new Float64Array(Math.ceil(values.length / stride));
  for (let at = 0; at < sample.length; at++) sample[at] = values[at * stride];
  return sample;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
