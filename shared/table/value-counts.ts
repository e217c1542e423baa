/** A column's values without their order: `values[i]` stands for `counts[i]` rows, or for one. */
export interface ValueCounts {
  values: Float64Array;
  counts?: Uint32Array;
}

const known = new WeakMap<Float64Array, ValueCounts>();

/** A column that was read has a value for each different text, which is far less to go through. */
export const valueCountsOf = (values: Float64Array): ValueCounts => known.get(values) ?? { values };

export function noteValueCounts(values: Float64Array, counted: ValueCounts): void {
  if (counted.values.length < values.length) known.set(values, counted);
}

/** The least and greatest observed value; Infinity and -Infinity if there is none. */
export function extent(cells: Float64Array): [number, number] {
  const { values, counts } = valueCountsOf(cells);
  const ends: [number, number] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (counts?.[at] === 0) continue;
    if (values[at] < ends[0]) ends[0] = values[at];
    if (values[at] > ends[1]) ends[1] = values[at];
  }
  return ends;
}
