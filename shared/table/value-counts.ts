import { entriesOf } from '../maths/ranks';

/** Visits the observed values in no order, each with the rows that it stands for. */
export function forEachValue(
  cells: Float64Array,
  visit: (value: number, rows: number) => void,
): void {
  const { values, counts } = entriesOf(cells);
  for (let at = 0; at < values.length; at++) {
    const rows = counts?.[at] ?? 1;
    if (rows > 0 && !Number.isNaN(values[at])) visit(values[at], rows);
  }
}

/** The different observed values, lowest first, each with its number of rows. */
export function countedValues(cells: Float64Array): [value: number, rows: number][] {
  const counts = new Map<number, number>();
  forEachValue(cells, (value, rows) => counts.set(value, (counts.get(value) ?? 0) + rows));
  return [...counts].sort(([one], [other]) => one - other);
}

/** How many rows hold a value that passes the test. */
export function countValues(cells: Float64Array, passes: (value: number) => boolean): number {
  let count = 0;
  forEachValue(cells, (value, rows) => (count += passes(value) ? rows : 0));
  return count;
}

/** The least and greatest observed value; Infinity and -Infinity if there is none. */
export function extent(cells: Float64Array): [number, number] {
  const { values, counts } = entriesOf(cells);
  const ends: [number, number] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (counts?.[at] === 0) continue;
    if (values[at] < ends[0]) ends[0] = values[at];
    if (values[at] > ends[1]) ends[1] = values[at];
  }
  return ends;
}

/** The texts by falling count, ties in a fixed order. */
export function commonestFirst(counts: Map<string, number>): string[] {
  return [...counts]
    .sort(([one, oneCount], [other, otherCount]) => otherCount - oneCount || (one < other ? -1 : 1))
    .map(([text]) => text);
}
