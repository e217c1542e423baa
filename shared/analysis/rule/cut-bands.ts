import { sum } from '../../maths/arrays';
import { countBelow, observedAscending, tally } from '../../maths/sorted-values';
import type { ColumnType } from '../../settings/vocabulary';
import { bandOf } from './apply-rule';
import type { Band } from './schema';
import {
  COST_OF_CUT,
  FEWEST_BANDS,
  MOST_BANDS,
  MOST_LEVELS,
  MOST_STEPS,
  QUANTILES,
  SMALLEST_BAND,
  WORTH_OF_ROUNDNESS,
} from './tuning';

interface Cut {
  value: number;
  /** The largest of 1, 5, 10, 50... that it is a multiple of. */
  roundness: number;
}

/** The roundest number above `low` and no higher than `high`. */
export function roundestBetween(low: number, high: number): Cut {
  if (low < 0 && high >= 0) return { value: 0, roundness: Infinity };
  const top = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  for (let power = top; power > top - 15; power--) {
    for (const roundness of [10 ** power, 10 ** power / 2]) {
      const value = Number((Math.floor(high / roundness + 1e-9) * roundness).toPrecision(15));
      if (value > low && value <= high) return { value, roundness };
    }
  }
  return { value: high, roundness: 0 };
}

function candidateCuts(ascending: Float64Array): Cut[] {
  const marks = Array.from(
    { length: QUANTILES + 1 },
    (_, at) => ascending[Math.round((at * (ascending.length - 1)) / QUANTILES)],
  );
  return marks
    .slice(1)
    .flatMap((high, at) => (marks[at] < high ? roundestBetween(marks[at], high) : []));
}

/** Splits one band after another, each time where that best tells the clusters apart. */
function cutOffs(values: Float64Array, cluster: Uint16Array, k: number, fewest: number): number[] {
  const cuts = candidateCuts(observedAscending(values));
  const places = Float64Array.from(cuts, ({ value }) => -value).reverse();
  // Line i counts each cluster's rows below edge i. Edge 0 is the bottom, and edge i + 1 is cut i.
  const below = Array.from({ length: cuts.length + 2 }, () => new Array<number>(k).fill(0));
  values.forEach((value, row) => {
    if (!Number.isNaN(value))
      below[cuts.length - countBelow(places, -value) + 1][cluster[row] - 1]++;
  });
  for (let edge = 1; edge < below.length; edge++)
    for (let at = 0; at < k; at++) below[edge][at] += below[edge - 1][at];
  const rowsBelow = below.map(sum);
  const rowsIn = (from: number, to: number) => rowsBelow[to] - rowsBelow[from];
  const fit = (from: number, to: number) =>
    below[to].reduce((total, upTo, at) => {
      const count = upTo - below[from][at];
      return count > 0 ? total + count * Math.log(count / rowsIn(from, to)) : total;
    }, 0);

  let edges = [0, cuts.length + 1];
  while (edges.length <= MOST_BANDS) {
    const splits = edges.slice(1).flatMap((to, band) => {
      const [from, whole] = [edges[band], fit(edges[band], to)];
      return Array.from({ length: to - from - 1 }, (_, step) => from + step + 1)
        .map((edge) => ({ edge, band, smaller: Math.min(rowsIn(from, edge), rowsIn(edge, to)) }))
        .filter(({ smaller }) => smaller >= fewest)
        .map((split) => ({ ...split, gain: fit(from, split.edge) + fit(split.edge, to) - whole }));
    });
    const best = largestBy(splits, ({ gain }) => gain);
    const tells = best && best.gain > k - 1 + COST_OF_CUT;
    if (!best || (!tells && edges.length > FEWEST_BANDS)) break;
    const chosen = tells
      ? largestBy(
          splits.filter(
            ({ band, gain }) => band === best.band && gain >= best.gain - WORTH_OF_ROUNDNESS,
          ),
          ({ edge }) => cuts[edge - 1].roundness,
        )
      : largestBy(splits, ({ smaller }) => smaller);
    edges = [...edges, chosen!.edge].sort((first, second) => first - second);
  }
  return edges.slice(1, -1).map((edge) => cuts[edge - 1].value);
}

const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item | undefined =>
  items.reduce((best, item) => (size(item) > size(best) ? item : best), items[0]);

function commonLevels(values: Float64Array, fewest: number): number[] {
  const { values: levels, counts } = tally(values);
  return [...levels.keys()]
    .filter((at) => counts[at] >= fewest)
    .sort((first, second) => counts[second] - counts[first])
    .slice(0, MOST_LEVELS)
    .sort((first, second) => first - second)
    .map((at) => levels[at]);
}

/** One feature's bands, in order. With fewer than two it is of no use. `cluster` is from 1. */
export function cutBands(
  type: ColumnType,
  values: Float64Array,
  cluster: Uint16Array,
  k: number,
): Pick<Band, 'from' | 'step'>[] {
  const fewest = Math.max(SMALLEST_BAND.rows, SMALLEST_BAND.share * values.length);
  const starts =
    type === 'categorical'
      ? commonLevels(values, fewest)
      : [null, ...cutOffs(values, cluster, k, fewest)];
  const bands = starts.map((from) => ({ from }));
  const steps = tally(values).values;
  if (type !== 'numeric' || steps.length > MOST_STEPS || !steps.every(Number.isInteger))
    return bands;
  return bands.map((band, at) => {
    const held = steps.filter((step) => bandOf(type, bands, step) === at);
    return held.length === 1 ? { ...band, step: held[0] } : band;
  });
}
