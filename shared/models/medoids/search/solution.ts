import type { ColonyOutcome, StopReason } from '../../../colony/colony';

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
