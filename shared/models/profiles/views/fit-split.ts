import type { Costed } from '../../../colony/colony';
import type { Executor } from '../../../compute/map-job';
import { forwardSelection } from '../../../maths/forward-selection';
import { dot } from '../../../maths/leading-axes';
import { solvePositive } from '../../../maths/linear-system';
import { SMALLEST_SIDE } from '../tuning';

const ROUNDS = 24;
/** The columns are chosen afresh in every so many rounds. */
const ROUNDS_A_CHOICE = 3;
/** A direction rests on no more columns than this. */
const MOST_COLUMNS = 14;
/** Until the last rounds the sides are taken to explain this much, or EM would hardly move. */
const LEAST_EXPLAINED = 0.6;

/** Standardised columns with no gaps. */
export interface ScoreSpace {
  scores: Float64Array[];
  correlations: Float64Array[];
}

/** Two classes with one full covariance. They differ along one direction, on a few columns. */
export interface Split extends Costed {
  columns: number[];
  /** Each row's probability of being on the upper side. */
  upper: Float64Array;
  /** In log-likelihood, over one normal population with the same correlations. */
  gain: number;
}

/** Forward selection of the columns that tell the sides apart, as in Raftery and Dean (2006). */
function chooseColumns(space: ScoreSpace, withSides: Float64Array, cost: number): number[] {
  const rows = space.scores[0].length;
  const chosen: number[] = [];
  for (const { at, gain, unexplained } of forwardSelection(
    space.correlations,
    withSides,
    () => true,
  )) {
    if (chosen.length > 1 && (rows / 2) * (gain / (gain + unexplained)) < cost) break;
    if (chosen.push(at) === MOST_COLUMNS) break;
  }
  return chosen;
}

/** EM from `start`, which gives each row's side. Null if a side dwindles. `without` is never used. */
export function fitSplit(
  { arena, kernels }: Executor,
  space: ScoreSpace,
  start: Float64Array,
  without = -1,
): Split | null {
  return arena.scope(() => {
    const { correlations } = space;
    const rows = start.length;
    const length = 8 * Math.ceil(rows / 8);
    const padded = (values: ArrayLike<number>) => {
      const column = arena.zeros(Float32Array, length);
      column.set(values);
      return column.subarray(0, rows);
    };
    const scores = space.scores.map((column) => padded(column).byteOffset);
    const [upper, places, isRow] = [padded(start), padded([]), padded([]).fill(1)];
    const columnCost = 1 + Math.log(scores.length);
    let columns: number[] = [];
    for (let round = 0, isLast = false; ; round++) {
      const share = kernels.dot(upper.byteOffset, isRow.byteOffset, length) / rows;
      if (!(Math.min(share, 1 - share) > SMALLEST_SIDE)) return null;
      const spread = Math.sqrt(share * (1 - share));
      const withSides = (at: number) =>
        at === without ? 0 : kernels.dot(scores[at], upper.byteOffset, length) / rows / spread;
      if (round % ROUNDS_A_CHOICE === 0)
        columns = chooseColumns(space, Float64Array.from(scores.keys(), withSides), columnCost);
      const targets = Float64Array.from(columns, withSides);
      const slopes = targets.slice();
      solvePositive(
        Float64Array.from(columns.flatMap((i) => columns.map((j) => correlations[i][j]))),
        slopes,
      );
      const fitted = dot(slopes, targets);
      columns.forEach((column, at) =>
        kernels.blend(
          places.byteOffset,
          +(at > 0),
          scores[column],
          slopes[at] / Math.sqrt(fitted),
          length,
        ),
      );
      const explained = Math.min(0.97, isLast ? fitted : Math.max(fitted, LEAST_EXPLAINED));
      const step = Math.sqrt(explained) / spread;
      const [low, high, variance] = [-share * step, (1 - share) * step, 1 - explained];
      const slope = step / variance;
      const offset = Math.log(share / (1 - share)) - (slope * (low + high)) / 2;
      const moved = kernels.weighSides(
        upper.byteOffset,
        places.byteOffset,
        isRow.byteOffset,
        length,
        offset,
        slope,
      );
      if (isLast) {
        let gain = rows * (Math.log(1 - share) - Math.log(variance) / 2);
        for (let row = 0; row < rows; row++) {
          const place = places[row];
          gain += Math.log(1 + Math.exp(Math.min(300, offset + slope * place)));
          gain += (place * place - ((place - low) * (place - low)) / variance) / 2;
        }
        return {
          columns,
          upper: new Float64Array(upper),
          gain,
          cost: columnCost * columns.length - gain,
        };
      }
      isLast = round >= ROUNDS || moved < 0.004 * spread * rows;
    }
  });
}
