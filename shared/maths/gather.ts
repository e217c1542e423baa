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
  return new Float64Array(Math.ceil(values.length / stride)).map((_, at) => values[at * stride]);
}
