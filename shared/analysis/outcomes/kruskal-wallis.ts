import { sum } from '../../maths/arrays';
import { sortObserved } from '../../maths/sort-observed';
import type { Partition } from '../../models/partition';
import { chiSquareResult } from './inference';
import type { TestResult } from './schema';

/** Whether the clusters differ in the ranks of `cells`, with the correction for ties. */
export function kruskalWallis(
  cells: Float64Array,
  { cluster, sizes }: Partition,
): TestResult | null {
  const { values, rows } = sortObserved(cells, cluster);
  const groups = sizes.map(() => ({ size: 0, ranks: 0 }));
  let squares = 0;
  for (let start = 0, end = 0; start < rows.length; start = end) {
    while (end < rows.length && values[end] === values[start]) end++;
    const centredRank = (start + end - rows.length) / 2;
    squares += (end - start) * centredRank ** 2;
    for (let at = start; at < end; at++) {
      const group = groups[cluster[rows[at]] - 1];
      group.size++;
      group.ranks += centredRank;
    }
  }
  const seen = groups.filter(({ size }) => size > 0);
  const between = sum(seen.map(({ size, ranks }) => ranks ** 2 / size));
  const statistic = ((rows.length - 1) * between) / squares;
  return chiSquareResult('Kruskal–Wallis test', statistic, seen.length - 1);
}
