import { sum } from '../../../maths/sum';
import { countsOf, type Division } from '../../association';
import { PARENT_GAP } from '../tuning';

/** For each pair of clusters, Jeffreys' divergence beyond chance, summed over the columns. */
function divergences(clusters: Division, columns: Division[]) {
  const pairs = Array.from({ length: clusters.k }, (_, first) =>
    Array.from({ length: first }, (_, second) => ({ first, second, apart: 0 })),
  ).flat();
  for (const column of columns) {
    const counts = countsOf(clusters, column).map((line) => line.map((n) => n + 0.5));
    const sizes = counts.map(sum);
    const shares = counts.map((line, at) => line.map((count) => count / sizes[at]));
    for (const pair of pairs) {
      const [p, q] = [shares[pair.first], shares[pair.second]];
      const byChance = (p.length - 1) * (1 / sizes[pair.first] + 1 / sizes[pair.second]);
      const found = sum(p.map((share, bin) => (share - q[bin]) * Math.log(share / q[bin])));
      pair.apart += Math.max(0, found - byChance);
    }
  }
  return pairs.sort((first, second) => first.apart - second.apart);
}

/**
 * For each cluster its parent, numbered from 1 as they come: single linkage, cut at its widest gap.
 * Null if no gap stands out.
 */
export function parentsOf(clusters: Division, columns: Division[]): number[] | null {
  let parents = Array.from({ length: clusters.k }, (_, at) => at);
  let [widest, lastStep, atWidest] = [PARENT_GAP, Infinity, null as number[] | null];
  for (const { first, second, apart } of divergences(clusters, columns)) {
    const [into, from] = [parents[second], parents[first]];
    if (into === from) continue;
    if (apart / lastStep >= widest) [widest, atWidest] = [apart / lastStep, parents];
    parents = parents.map((parent) => (parent === from ? into : parent));
    lastStep = apart;
  }
  const distinct = [...new Set(atWidest)];
  return atWidest && atWidest.map((parent) => distinct.indexOf(parent) + 1);
}
