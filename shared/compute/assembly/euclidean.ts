import { Cells } from './cells';

/** A move must gain this share of a row's cost, so that rounding cannot send rows back and forth. */
const LEAST_GAIN: f32 = 1e-6;

/** K-means in progress. Rows and centres are `width` coordinates, a multiple of 4; a gap is NaN. */
@unmanaged
export class Means {
  rows: usize;
  count: usize;
  width: usize;
  k: usize;
  /** For each centre, as f32: its coordinates, then n / (n + 1) and n / (n - 1) for each. */
  centres: usize;
  /** For each coordinate of each centre, as f64: the sum of the observed values and their number n. */
  sums: usize;
  labels: usize;
  /** For each row, as f32: how far the centres may have drifted before it is looked at again. */
  due: usize;
  /** For each row, as f32: its squared distance from the nearest centre, by `assignRows`. */
  costs: usize;

  /** The squared distance on the observed coordinates, each times the factor at `offset`, if any. */
  @inline cost(row: usize, centre: usize, offset: usize): f32 {
    let sum = f32x4.splat(0);
    for (let at: usize = 0, end = this.width * 4; at < end; at += 16) {
      const values = v128.load(row + at);
      const gap = v128.and(f32x4.sub(values, v128.load(centre + at)), f32x4.eq(values, values));
      const square = f32x4.mul(gap, gap);
      sum = f32x4.add(sum, offset ? f32x4.mul(square, v128.load(centre + offset + at)) : square);
    }
    sum = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
    return f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
  }

  @inline tally(row: usize, cluster: usize, sign: f64): void {
    const sums = this.sums + cluster * this.width * 16;
    for (let at: usize = 0, end = this.width; at < end; at++) {
      const value = load<f32>(row + at * 4);
      if (isNaN(value)) continue;
      const both = f64x2.replace_lane(f64x2.splat(sign), 0, sign * value);
      v128.store(sums + at * 16, f64x2.add(v128.load(sums + at * 16), both));
    }
  }

  /** A coordinate that no row of the cluster has is left at the table's mean, 0. */
  @inline recentre(cluster: usize): void {
    const bytes = this.width * 4;
    const one = f32x4.splat(1);
    for (let at: usize = 0; at < bytes; at += 16) {
      const sums = this.sums + (cluster * bytes + at) * 4;
      const low = f32x4.shuffle(Means.pair(sums), Means.pair(sums + 16), 0, 4, 1, 5);
      const high = f32x4.shuffle(Means.pair(sums + 32), Means.pair(sums + 48), 0, 4, 1, 5);
      const n = f32x4.shuffle(low, high, 2, 3, 6, 7);
      const mean = f32x4.div(f32x4.shuffle(low, high, 0, 1, 4, 5), n);
      const centre = this.centres + cluster * bytes * 3 + at;
      v128.store(centre, v128.and(mean, f32x4.ge(n, one)));
      v128.store(centre + bytes, f32x4.div(n, f32x4.add(n, one)));
      v128.store(centre + 2 * bytes, v128.and(f32x4.div(n, f32x4.sub(n, one)), f32x4.gt(n, one)));
    }
  }

  @inline static pair(sums: usize): v128 {
    return f32x4.demote_f64x2_zero(v128.load(sums));
  }
}

/** Gives each row its nearest centre, and moves the centres to the means. */
export function assignRows(means: Means): void {
  const bytes = means.width * 4;
  memory.fill(means.sums, 0, means.k * bytes * 4);
  for (let index: usize = 0; index < means.count; index++) {
    const row = means.rows + index * bytes;
    let least: f32 = Infinity;
    let second: f32 = Infinity;
    let nearest: usize = 0;
    for (let cluster: usize = 0; cluster < means.k; cluster++) {
      const cost = means.cost(row, means.centres + cluster * bytes * 3, 0);
      nearest = select(cluster, nearest, cost < least);
      second = Cells.lesser(second, Cells.greater(least, cost));
      least = Cells.lesser(least, cost);
    }
    store<u32>(means.labels + index * 4, nearest);
    store<f32>(means.costs + index * 4, least);
    store<f32>(means.due + index * 4, sqrt(second) - sqrt(least));
    means.tally(row, nearest, 1);
  }
  for (let cluster: usize = 0; cluster < means.k; cluster++) means.recentre(cluster);
}

/**
 * One pass of Hartigan's method, which moves a row wherever that lowers the sum of squares. Unless
 * `isFull`, it passes over rows that lie further from a border than the centres have drifted since
 * they were last looked at. Gives the number of moves.
 */
export function moveRows(means: Means, drift: f32, isFull: bool): i32 {
  const bytes = means.width * 4;
  const limit: f32 = isFull ? Infinity : drift;
  let moves = 0;
  for (let index: usize = 0, count = means.count, due = means.due; index < count; index++) {
    if (load<f32>(due + index * 4) > limit) continue;
    const row = means.rows + index * bytes;
    const own = <usize>load<u32>(means.labels + index * 4);
    const saved = means.cost(row, means.centres + own * bytes * 3, 2 * bytes);
    let least: f32 = Infinity;
    let nearest = own;
    for (let step: usize = 0; step < means.k - 1; step++) {
      const cluster = step + <usize>(step >= own);
      const cost = means.cost(row, means.centres + cluster * bytes * 3, bytes);
      nearest = select(cluster, nearest, cost < least);
      least = Cells.lesser(least, cost);
    }
    store<f32>(due + index * 4, drift + sqrt(least) - sqrt(saved));
    if (least >= saved * (1 - LEAST_GAIN)) continue;
    store<u32>(means.labels + index * 4, nearest);
    means.tally(row, own, -1);
    means.tally(row, nearest, 1);
    means.recentre(own);
    means.recentre(nearest);
    moves++;
  }
  return moves;
}

/**
 * The distances from one row to `count` others, all f64 and of an even `width`. `terms` has three
 * lines: the most that a difference counts for, what its square is multiplied by, and the weight.
 * As in R's `dist`, a sum over some of the features is scaled up to their `whole` weight.
 */
export function euclideanRow(
  source: usize,
  targets: usize,
  count: usize,
  width: usize,
  terms: usize,
  whole: f64,
  out: usize,
): void {
  const bytes = width * 8;
  for (let index: usize = 0; index < count; index++, targets += bytes) {
    let sums = f64x2.splat(0);
    let weights = sums;
    for (let at: usize = 0; at < bytes; at += 16) {
      const gap = f64x2.abs(f64x2.sub(v128.load(source + at), v128.load(targets + at)));
      const isSeen = f64x2.eq(gap, gap);
      const capped = v128.and(f64x2.pmin(gap, v128.load(terms + at)), isSeen);
      sums = f64x2.add(sums, f64x2.mul(f64x2.mul(capped, capped), v128.load(terms + bytes + at)));
      weights = f64x2.add(weights, v128.and(v128.load(terms + 2 * bytes + at), isSeen));
    }
    const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
    const seen = f64x2.extract_lane(weights, 0) + f64x2.extract_lane(weights, 1);
    // Rows that share no feature are as far apart as any two on average.
    store<f64>(out + index * 8, sqrt(seen > 0 ? (sum * whole) / seen : 2 * whole));
  }
}
