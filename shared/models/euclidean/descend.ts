import type { Executor, MapJob } from '../../compute/map-job';
import { Random } from '../../maths/random';

/** How much of a centre's step counts against a row: the more coordinates, the less points its way. */
const driftShare = (width: number) => 1.5 / Math.sqrt(width);
/** The share of moves that take one centre far away, and how far the others pull a centre. */
const RELOCATING_SHARE = 0.35;
const FURTHEST_PULL = 0.4;
/** The same, when only a few rows are to change sides. */
const SLIGHT_PULL = 0.1;
/** Hartigan's method ends long before this, unless rounding makes it go round in circles. */
const MOST_PASSES = 1_000;

/** Rows of `width` coordinates, a multiple of 4. A gap is NaN, and the padding 0. */
export interface PackedRows {
  values: Float32Array;
  width: number;
}

export interface Solution {
  centres: Float32Array;
  /** The sum of squares within clusters. */
  cost: number;
}

/** One bee's move. With no centres, it starts afresh. */
interface Move {
  centres: Float32Array | null;
  seed: number;
}

/** K-means from given centres to a partition that no move of one row improves. */
export class Descent {
  readonly labels: Int32Array;
  private readonly centres: Float32Array;
  private readonly sums: Float64Array;
  private readonly costs: Float32Array;
  private readonly address: number;
  private readonly squares: number = 0;

  constructor(
    private readonly executor: Executor,
    private readonly rows: PackedRows,
    private readonly k: number,
  ) {
    const { arena } = executor;
    const { values, width } = rows;
    const count = values.length / width;
    this.centres = arena.zeros(Float32Array, 3 * (k + 1) * width);
    this.sums = arena.zeros(Float64Array, 2 * k * width);
    this.labels = arena.zeros(Int32Array, count);
    this.costs = arena.zeros(Float32Array, count);
    // In the order of the kernel's `Means`.
    this.address = arena.struct([
      ...[arena.placed(values), count, 4 * width, k, +values.includes(NaN)],
      ...[this.centres, this.sums, this.labels, arena.reserve(4 * count), this.costs],
      ...[arena.reserve(4 * count), arena.reserve(4 * (k + 1))],
    ]);
    for (let at = 0; at < values.length; at++) this.squares += values[at] * values[at] || 0;
  }

  /** Passing rows over is a guess, so a descent that `isFinal` ends on a pass over all of them. */
  from(start: Float32Array, isFinal = true): Solution {
    const { kernels, checkpoint } = this.executor;
    const { width } = this.rows;
    const centres = start.slice();
    this.assign(centres);
    let drift = 0;
    for (let pass = 0, isFull = false; pass < MOST_PASSES; pass++) {
      checkpoint();
      drift += driftShare(width) * this.follow(centres);
      const moves = kernels.moveRows(this.address, drift, isFull);
      if (moves === 0 && (isFull || !isFinal)) break;
      isFull = moves === 0;
    }
    let cost = this.squares;
    for (let at = 0; at < centres.length; at++) {
      const sum = 2 * at - (at % width);
      cost -= this.sums[sum] ** 2 / (this.sums[sum + width] || 1);
    }
    return { centres, cost };
  }

  /** Starts on random rows, or else moves one centre far away or all of them a little. */
  move({ centres, seed }: Move): Solution {
    const random = new Random(seed);
    const { k, costs } = this;
    const start = centres?.slice() ?? new Float32Array(k * this.rows.width);
    if (!centres) {
      random.sample(costs.length, k).forEach((row, centre) => this.pull(start, centre, row, 1));
    } else if (random.next() < RELOCATING_SHARE) {
      // As in k-means++, a row is drawn in proportion to its squared distance from its centre.
      this.assign(start);
      let [row, spin] = [0, 0];
      for (let at = 0; at < costs.length; at++) spin += costs[at];
      for (spin *= random.next(); row < costs.length - 1 && spin >= costs[row];)
        spin -= costs[row++];
      this.pull(start, random.below(k), row, 1);
    } else {
      this.shake(start, random.next() ** 2 * FURTHEST_PULL, random);
    }
    return this.from(start, false);
  }

  /** The best of the partitions that differ from that of `start` by a few rows, into `labels`. */
  polish(start: Float32Array, tries: number, random: Random): void {
    let best = this.from(start);
    const labels = this.labels.slice();
    for (let done = 0; done < tries; done++) {
      const found = this.from(
        this.shake(best.centres.slice(), random.next() * SLIGHT_PULL, random),
      );
      if (found.cost >= best.cost) continue;
      best = found;
      labels.set(this.labels);
    }
    this.labels.set(labels);
  }

  private shake(centres: Float32Array, share: number, random: Random): Float32Array {
    for (let centre = 0; centre < this.k; centre++)
      this.pull(centres, centre, random.below(this.labels.length), share);
    return centres;
  }

  /** Takes a centre a share of the way to a row, in the coordinates that the row has. */
  private pull(centres: Float32Array, centre: number, row: number, share: number): void {
    const { values, width } = this.rows;
    for (let at = 0, to = centre * width; at < width; at++, to++)
      centres[to] += share * (values[row * width + at] - centres[to]) || 0;
  }

  private assign(centres: Float32Array): void {
    const { width } = this.rows;
    for (let at = 0; at < centres.length; at++)
      this.centres[3 * at - 2 * (at % width)] = centres[at];
    this.executor.kernels.assignRows(this.address);
  }

  /** Brings `centres` up to date, and gives the furthest that one of them has moved. */
  private follow(centres: Float32Array): number {
    const { width } = this.rows;
    let furthest = 0;
    for (let first = 0; first < centres.length; first += width) {
      let square = 0;
      for (let at = 0; at < width; at++) {
        const step = this.centres[3 * first + at] - centres[first + at];
        square += step * step;
        centres[first + at] = this.centres[3 * first + at];
      }
      furthest = Math.max(furthest, square);
    }
    return Math.sqrt(furthest);
  }
}

export const meansJob: MapJob<{ rows: PackedRows; k: number }, Move, Solution> = {
  name: 'means',
  prepare(executor, { rows, k }) {
    const descent = new Descent(executor, rows, k);
    return (move) => descent.move(move);
  },
};
