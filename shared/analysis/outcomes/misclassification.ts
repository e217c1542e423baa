import { columnTotals } from '../../maths/cross-table';
import { sum } from '../../maths/arrays';
import { solvePositive } from '../../maths/linear-system';
import type { Partition } from '../../models/partition';
import type { Monitor } from '../../core/monitor';
import type { Column } from '../../table/table';
import { recalibrate } from './recalibrate';

/** With a weight larger than this, the clusters are told apart too poorly to correct for it. */
const LARGEST_WEIGHT = 10;
/** Classes of no given shape are not identified by fewer features than this. */
const LEAST_FEATURES = 3;

export interface Misclassification {
  /** A line for each true class: the share of it that is assigned to each cluster. */
  rates: number[][];
  /** Whether the model found distinct groups, which the correction takes for granted. */
  hasGroups: boolean;
}

const rightShare = (table: number[][]) =>
  sum(table.map((line, at) => line[at])) / sum(table.flat());

/**
 * `expected` has the rows of each cluster by true class, as the model sees them. Its probabilities
 * are softened on purpose, which would overcorrect, so they are estimated again. That can only
 * lessen the correction: a second fit that strays from the clusters has found something else.
 */
export function misclassificationRates(
  expected: number[][],
  features: Column[],
  partition: Partition,
  monitor: Monitor,
): number[][] {
  const again =
    features.length >= LEAST_FEATURES && !partition.sizes.includes(0)
      ? recalibrate(features, partition, monitor)
      : expected;
  const table = rightShare(again) > rightShare(expected) ? again : expected;
  return columnTotals(table).map((total, own) => table.map((line) => line[own] / total));
}

/**
 * The inverse of the rates (Bolck, Croon and Hagenaars): how much a row of each cluster counts for
 * each true class. Some weights are negative. Null if the rates have no usable inverse.
 */
export function bchWeights(rates: number[][]): number[][] | null {
  const times = (one: number[], other: number[]) => sum(one.map((rate, at) => rate * other[at]));
  const square = Float64Array.from(rates.flatMap((one) => rates.map((other) => times(one, other))));
  const weights = rates.map((_, cluster) => {
    const line = Float64Array.from(rates, (own) => own[cluster]);
    solvePositive(square.slice(), line);
    return [...line];
  });
  const isInverse = weights.every(
    (line, cluster) =>
      Math.abs(
        times(
          line,
          rates.map((own) => own[cluster]),
        ) - 1,
      ) < 1e-6,
  );
  return isInverse && weights.flat().every((weight) => Math.abs(weight) <= LARGEST_WEIGHT)
    ? weights
    : null;
}
