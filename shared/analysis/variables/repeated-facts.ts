import type { Monitor } from '../../core/monitor';
import { gather, sum, sampleRows } from '../../maths/arrays';
import { correlate, summed } from '../../maths/correlation';
import { columnTotals, cramersV } from '../../maths/cross-table';
import { midRanksOf, rank } from '../../maths/ranks';
import { countsOf } from '../../models/association';
import { pointsOfColumns } from '../../models/content-order';
import type { Partition } from '../../models/partition';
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

function sampled(column: Column, rows: Int32Array, cluster: Float64Array, k: number) {
  const ranked = rank(column.values, rows);
  const ranks = midRanksOf(ranked);
  const [totals, counts, within] = [
    new Float64Array(k + 1),
    new Float64Array(k + 1),
    ranks.slice(),
  ];
  for (let row = 0; row < ranks.length; row++) {
    if (Number.isNaN(ranks[row])) continue;
    totals[cluster[row]] += ranks[row];
    counts[cluster[row]]++;
  }
  for (let row = 0; row < ranks.length; row++)
    within[row] -= totals[cluster[row]] / counts[cluster[row]];
  const isOrdered = column.type !== 'categorical' || ranked.k <= 2;
  return {
    ...ranked,
    name: column.name,
    isOrdered,
    overall: summed(ranks),
    withinClusters: summed(within),
  };
}

type Sampled = ReturnType<typeof sampled>;

const SCOPES = ['overall', 'withinClusters'] as const;

const areCloser =
  (first: Sampled, second: Sampled, bars: typeof SAME_FACT) => (scope: (typeof SCOPES)[number]) =>
    Math.abs(correlate(first[scope], second[scope]).correlation) >= bars[scope];

function hasEmptyCell(table: number[][]): boolean {
  const totals = columnTotals(table);
  return table.some((line) =>
    line.some(
      (count, at) => count === 0 && sum(line) * totals[at] >= EXPECTED_OF_EMPTY_CELL * sum(totals),
    ),
  );
}

function areOneFact(first: Sampled, second: Sampled): boolean {
  const table = () => countsOf(first, second);
  if (!first.isOrdered || !second.isOrdered) {
    const levels = [first.k, second.k];
    return (
      levels.every((count) => count > 1 && count <= MOST_LEVELS) &&
      cramersV(table()) >= SAME_FACT.overall
    );
  }
  return (
    SCOPES.some(areCloser(first, second, SAME_FACT)) ||
    (first.k === 2 && second.k === 2 && hasEmptyCell(table()))
  );
}

const areOneMeasure = (first: Sampled, second: Sampled) =>
  [first, second].every(({ isOrdered, k }) => isOrdered && k > 2) &&
  SCOPES.every(areCloser(first, second, SAME_MEASURE));

/**
 * For each column, the others that say much the same: weight and waist, a question and its
 * follow-up, or the 0/1 columns of one category. Of one measure in two units, the later column is
 * the copy.
 */
export function repeatedFacts(columns: Column[], { cluster, sizes }: Partition, monitor: Monitor) {
  const numbers = new Float64Array(cluster);
  const values = [numbers, ...columns.map((column) => column.values)];
  const { rows: ordered } = pointsOfColumns(values, values, () => false, monitor);
  let count = 0;
  for (let at = 0; at < ordered.length; at++)
    if (cluster[ordered[at]] > 0) ordered[count++] = ordered[at];
  const rows = sampleRows(count, MOST_ROWS).map((at) => ordered[at]);
  const own = gather(numbers, rows);
  const samples = columns.map((column) => sampled(column, rows, own, sizes.length));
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
