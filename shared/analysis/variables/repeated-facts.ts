import type { Monitor } from '../../core/monitor';
import { gather, sum } from '../../maths/arrays';
import { correlation } from '../../maths/correlation';
import { columnTotals, cramersV, crossTabulate } from '../../maths/cross-table';
import { countBelow, midRanks, tally } from '../../maths/sorted-values';
import { pointsOfColumns } from '../../models/content-order';
import type { Column } from '../../table/table';
import type { VariableProfile } from '../result';

/** Only strong correlations are sought, which a sample of this size shows well enough. */
const MOST_ROWS = 2_000;
/** Separate signs of one cluster also go together overall, so that bar is the higher. */
const SAME_FACT = { overall: 0.9, withinClusters: 0.7 };
/** A change of unit keeps the order of the rows, but for rounding. */
const SAME_MEASURE = { overall: 0.995, withinClusters: 0.9 };
/** Two answers exclude each other if no row has both, where chance would give this many. */
const EXPECTED_OF_EMPTY_CELL = 10;
/** With more levels than this, every category seems to go with every other. */
const MOST_LEVELS = 20;

function sampled(column: Column, rows: Int32Array, cluster: Float64Array) {
  const values = gather(column.values, rows);
  const { values: distinct, counts } = tally(values);
  const places = values.map((value) => (Number.isNaN(value) ? 0 : countBelow(distinct, value) + 1));
  const middles = midRanks(counts);
  const ranks = places.map((place) => middles[place - 1] ?? NaN);
  const totals: { sum: number; count: number }[] = [];
  ranks.forEach((rank, row) => {
    if (Number.isNaN(rank)) return;
    const total = (totals[cluster[row]] ??= { sum: 0, count: 0 });
    total.sum += rank;
    total.count++;
  });
  const within = ranks.map((rank, row) => {
    const total = totals[cluster[row]];
    return total ? rank - total.sum / total.count : NaN;
  });
  const isOrdered = column.type !== 'categorical' || distinct.length <= 2;
  return { name: column.name, isOrdered, levels: distinct.length, places, ranks, within };
}

type Sampled = ReturnType<typeof sampled>;

function hasEmptyCell(table: number[][]): boolean {
  const totals = columnTotals(table);
  return table.some((line) =>
    line.some(
      (count, at) => count === 0 && sum(line) * totals[at] >= EXPECTED_OF_EMPTY_CELL * sum(totals),
    ),
  );
}

function areOneFact(first: Sampled, second: Sampled): boolean {
  const table = () => crossTabulate(first.places, first.levels, second.places, second.levels);
  if (!first.isOrdered || !second.isOrdered) {
    const levels = [first.levels, second.levels];
    return (
      levels.every((count) => count > 1 && count <= MOST_LEVELS) &&
      cramersV(table()) >= SAME_FACT.overall
    );
  }
  return (
    Math.abs(correlation(first.ranks, second.ranks)) >= SAME_FACT.overall ||
    Math.abs(correlation(first.within, second.within)) >= SAME_FACT.withinClusters ||
    (first.levels === 2 && second.levels === 2 && hasEmptyCell(table()))
  );
}

const areOneMeasure = (first: Sampled, second: Sampled) =>
  [first, second].every(({ isOrdered, levels }) => isOrdered && levels > 2) &&
  Math.abs(correlation(first.ranks, second.ranks)) >= SAME_MEASURE.overall &&
  Math.abs(correlation(first.within, second.within)) >= SAME_MEASURE.withinClusters;

/**
 * For each column, the others that say much the same: weight and waist, a question and its
 * follow-up, or the 0/1 columns of one category. Of one measure in two units, the later column is
 * the copy.
 */
export function repeatedFacts(columns: Column[], cluster: Uint16Array, monitor: Monitor) {
  const numbers = Float64Array.from(cluster);
  const values = [numbers, ...columns.map((column) => column.values)];
  const { rows: ordered } = pointsOfColumns(values, values, () => false, monitor);
  const all = ordered.filter((row) => cluster[row] > 0);
  const rows = all.filter((_, at) => at % Math.ceil(all.length / MOST_ROWS) === 0);
  const samples = columns.map((column) => sampled(column, rows, gather(numbers, rows)));
  const facts = new Map<string, Pick<VariableProfile, 'repeats' | 'copyOf'>>();
  samples.forEach((first, at) => {
    monitor.checkpoint();
    for (const second of samples.slice(0, at).filter((other) => areOneFact(first, other))) {
      const [later, earlier] = [first, second].map(({ name }) => facts.get(name) ?? {});
      (later.repeats ??= []).push(second.name);
      (earlier.repeats ??= []).push(first.name);
      if (areOneMeasure(first, second)) later.copyOf ??= second.name;
      facts.set(first.name, later).set(second.name, earlier);
    }
  });
  return facts;
}
