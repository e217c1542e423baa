import type { ColonyOutcome, StopReason } from '../../../colony/colony';
import type { Monitor } from '../../../core/monitor';
import type { RowDistances } from '../../row-distances';
import type { DistanceModel } from '../distance/distance-model';

/** K candidates, by their position in a matrix, and their cost in its unit. */
export interface Choice {
  medoids: Int32Array;
  cost: number;
}

export type SearchOutcome = ColonyOutcome<Choice>;

export const copyChoice = ({ medoids, cost }: Choice): Choice => ({
  medoids: medoids.slice(),
  cost,
});

export interface Bound {
  /** No choice of K medoids has a smaller objective. */
  lowerBound: number;
  proven: boolean;
}

/** For each table row, its nearest and second-nearest medoid as indexes into the medoid list. */
export interface Nearest {
  /** -1 for a row that takes no part. */
  first: Int16Array;
  firstDistance: Float64Array;
  /** -1 also when there is only one medoid. */
  second: Int16Array;
  secondDistance: Float32Array;
}

export interface Solution {
  /** 0-based table rows, sorted by content. A tie goes to the earlier medoid. */
  medoids: number[];
  nearest: Nearest;
  objective: number;
  bound: Bound | null;
  /** The best objective after each forward pass, with runs of equal values thinned out. */
  convergence: { pass: number; objective: number }[];
  stopReason: StopReason;
}

/** Everything that can be asked of one table under one distance. */
export interface Solver {
  /** Null when the distances were given as a matrix. */
  readonly model: DistanceModel | null;
  readonly distances: RowDistances;
  /** The largest K that makes sense. */
  readonly distinctRows: number;
  /** True when the matrix would not fit the memory budget, so samples are searched first. */
  readonly sampled: boolean;
  /** Whether a lower bound can be had for a table of this size. */
  readonly provable: boolean;
  /** `timeLimit` is in seconds. The first call also computes the distances. */
  solve(k: number, monitor: Monitor, timeLimit?: number): Solution;
  /** A lower bound for K = `medoids.length`, and whether these medoids meet it. */
  prove(medoids: number[], monitor: Monitor): Bound;
  /**
   * Clusters `rows`, a few thousand of `distances.rows` at most and in their order, afresh.
   * Returns each one's group from 0; there are fewer than `k` only if fewer rows are distinct.
   */
  clusterSubset(rows: Int32Array, k: number, seed: number, monitor: Monitor): Int16Array;
}
