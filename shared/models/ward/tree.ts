import type { Points } from '../content-order';
import { scanDistances } from '../euclidean/distances';
import type { Scores } from '../euclidean/z-scores';
import type { FitJob } from '../model';

/** A dendrogram as it is drawn. Identical rows are one leaf. */
export interface Tree {
  /** The leaves from left to right, each as its point. */
  leaves: number[];
  /** Every merge, the last first. It joins the branches on either side of the gap after a leaf. */
  merges: { after: number; height: number }[];
}

/**
 * Ward's method on `rows`, which are in the order of their content. It follows chains of nearest
 * neighbours, which gives the tree of the plain algorithm in a time that grows as the rows squared.
 */
export function growTree(scores: Scores & Points, rows: Int32Array, job: FitJob): Tree {
  const { monitor } = job;
  const copies = new Map<number, number>();
  for (const row of rows) {
    const point = scores.pointOfRow[row];
    copies.set(point, (copies.get(point) ?? 0) + 1);
  }
  const points = Int32Array.from(copies.keys());
  const sizes = Float64Array.from(copies.values());
  const n = points.length;

  // Twice what a merge adds to the sum of squares, for each pair of branches.
  const costs = new Float64Array((n * (n - 1)) / 2);
  const at = (a: number, b: number) =>
    a > b ? ((a * (a - 1)) >> 1) + b : ((b * (b - 1)) >> 1) + a;
  const distinct = points.map((point) => scores.rowOfPoint[point]);
  const fill = (a: number, distances: Float64Array) => {
    monitor.checkpoint();
    monitor.report({ stage: 'distances', fraction: (a / n) ** 2 / 2 });
    for (let b = 0; b < a; b++)
      costs[at(a, b)] = (distances[b] ** 2 * 2 * sizes[a] * sizes[b]) / (sizes[a] + sizes[b]);
  };
  scanDistances(job.team, scores, [distinct, distinct], fill, true);

  // A branch goes by its first leaf, and its leaves are a linked list.
  const open = Array.from(points.keys());
  const lastLeaf = Int32Array.from(open);
  const nextLeaf = new Int32Array(n);
  const heights = new Float64Array(n);
  const merges: Tree['merges'] = [];
  const chain: number[] = [];
  while (open.length > 1) {
    monitor.checkpoint();
    if (chain.length === 0) chain.push(open[0]);
    const tip = chain[chain.length - 1];
    const previous = chain.at(-2) ?? -1;
    let nearest = previous;
    let least = previous < 0 ? Infinity : costs[at(tip, previous)];
    for (let index = 0; index < open.length; index++) {
      const cost = open[index] === tip ? Infinity : costs[at(tip, open[index])];
      if (cost >= least) continue;
      least = cost;
      nearest = open[index];
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [a, b] = [Math.min(tip, nearest), Math.max(tip, nearest)];
    open.splice(open.indexOf(b), 1);
    // The formula of Lance and Williams.
    for (let index = 0; index < open.length; index++) {
      const c = open[index];
      if (c === a) continue;
      const joined =
        (sizes[a] + sizes[c]) * costs[at(a, c)] + (sizes[b] + sizes[c]) * costs[at(b, c)];
      costs[at(a, c)] = (joined - sizes[c] * least) / (sizes[a] + sizes[b] + sizes[c]);
    }
    sizes[a] += sizes[b];
    // Rounding must not put a merge below those that it joins.
    heights[a] = Math.max(Math.sqrt(Math.max(0, least)), heights[a], heights[b]);
    merges.push({ after: lastLeaf[a], height: heights[a] });
    nextLeaf[lastLeaf[a]] = b;
    lastLeaf[a] = lastLeaf[b];
    monitor.report({ stage: 'search', fraction: 1 - (open.length / n) ** 2 / 2 });
  }

  const places = new Int32Array(n);
  const leaves: number[] = [];
  for (let leaf = 0; leaves.length < n; leaf = nextLeaf[leaf])
    places[leaf] = leaves.push(points[leaf]) - 1;
  return {
    leaves,
    merges: merges
      .map(({ after, height }) => ({ after: places[after], height }))
      .sort((first, second) => first.height - second.height)
      .reverse(),
  };
}

/** The merges that are undone to leave `k` branches, from left to right. */
export const topMerges = ({ merges }: Tree, k: number) =>
  merges.slice(0, k - 1).sort((first, second) => first.after - second.after);

/** Each point's branch, from 0 on the left, when `k` are left. */
export function cutTree(tree: Tree, k: number): Map<number, number> {
  const cuts = topMerges(tree, k);
  let branch = 0;
  return new Map(
    tree.leaves.map((point, place) => [point, place === cuts[branch]?.after ? branch++ : branch]),
  );
}
