import * as z from 'zod';
import { countBelow, tally } from '../../maths/sorted-values';
import { figure } from '../../core/schema';
import { featureColumns, type Column, type Table } from '../table';

/** Ranks between these many values are interpolated. */
const MOST_KNOTS = 1_000;

/** What a scale has learnt from the clustered rows, so that new rows are scaled alike. */
export const scalingSchema = z.discriminatedUnion('kind', [
  z.object({ name: z.string(), kind: z.literal('log'), shift: figure, least: figure }),
  z.object({
    name: z.string(),
    kind: z.literal('rank'),
    values: z.array(figure),
    ranks: z.array(figure),
  }),
]);
export type Scaling = z.infer<typeof scalingSchema>;

export const fitScalings = (table: Table): Scaling[] =>
  featureColumns(table)
    .filter(({ scale, type, distinctCount }) => scale && type === 'numeric' && distinctCount > 1)
    .map(fitScaling);

function fitScaling({ name, scale, values: cells }: Column): Scaling {
  const { values, counts } = tally(cells);
  if (scale === 'log') {
    // With zeros or less, the lowest value moves to half the gap between it and the next.
    const shift = values[0] > 0 ? 0 : (values[1] - values[0]) / 2 - values[0];
    return { name, kind: 'log', shift, least: values[0] + shift };
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  const knots: Scaling = { name, kind: 'rank', values: [], ranks: [] };
  let below = 0;
  values.forEach((value, at) => {
    const rank = (below + counts[at] / 2) / total;
    below += counts[at];
    const isDue = rank - (knots.ranks.at(-1) ?? -1) >= 1 / MOST_KNOTS;
    if (!isDue && values.length > MOST_KNOTS && at < values.length - 1) return;
    knots.values.push(value);
    knots.ranks.push(rank);
  });
  return knots;
}

export function scaleValues(cells: Float64Array, scaling: Scaling | undefined): Float64Array {
  if (!scaling) return cells;
  if (scaling.kind === 'log') {
    const { shift, least } = scaling;
    return cells.map((value) => Math.log(value + shift <= 0 ? least / 2 : value + shift));
  }
  const { ranks } = scaling;
  const values = Float64Array.from(scaling.values);
  const last = values.length - 1;
  return cells.map((value) => {
    const next = countBelow(values, value);
    if (values[next] === value) return ranks[next];
    // Past either end the line through both ends goes on, so that a wild value still shows.
    const [from, to] = next === 0 || next > last ? [0, last] : [next - 1, next];
    const share = (value - values[from]) / (values[to] - values[from]);
    return ranks[from] + share * (ranks[to] - ranks[from]);
  });
}

/** The table as the distances see it. Everything that is reported stays in the file's units. */
export function scaledTable(table: Table, scalings: Scaling[] = []): Table {
  const byName = new Map(scalings.map((scaling) => [scaling.name, scaling]));
  const columns = table.columns.map((column) =>
    byName.has(column.name)
      ? { ...column, values: scaleValues(column.values, byName.get(column.name)) }
      : column,
  );
  return { ...table, columns };
}
