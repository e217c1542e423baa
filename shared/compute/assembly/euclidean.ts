/** A move must gain this share of a row's cost, so that rounding cannot send rows back and forth. */
const LEAST_GAIN: f32 = 1e-6;

/** K-means in progress. A row is `bytes` of f32 coordinates, a multiple of four; a gap is NaN. */
@unmanaged
export class Means {
  rows: usize;
  count: usize;
  bytes: usize;
  k: usize;
  hasGaps: i32;
  /** For each centre, and one to spare: its coordinates, then n / (n + 1) and n / (n - 1) for each. */
  centres: usize;
  /** For each centre, as f64: the sums of its coordinates' observed values, then their numbers n. */
  sums: usize;
  labels: usize;
  /** For each row, as f32: how far the centres may have drifted before it is looked at again. */
  due: usize;
  /** For each row, as f32: its squared distance from the nearest centre, by `assignRows`. */
  costs: usize;
  /** Room for a list of rows. */
  queue: usize;
  /** What `measure` leaves. */
  measured: usize;

  /**
   * A row's squared distance from each centre, over its observed coordinates. With `isHartigan`, what
   * the sum of squares gains by the row's joining that cluster, or loses by its leaving its `own`.
   */
  @inline measure(row: usize, isHartigan: bool, own: usize): void {
    const bytes = this.bytes;
    // Two centres at a time share the row's loads and the adding of lanes.
    for (let cluster: usize = 0, k = this.k; cluster < k; cluster += 2) {
      const first = this.centres + cluster * bytes * 3;
      const second = first + bytes * 3;
      const ofFirst = first + select(2 * bytes, bytes, cluster === own);
      const ofSecond = second + select(2 * bytes, bytes, cluster + 1 === own);
      const byCoordinate = this.hasGaps !== 0;
      let low = f32x4.splat(0);
      let high = low;
      if (byCoordinate)
        for (let at: usize = 0; at < bytes; at += 16) {
          const isSeen = f32x4.eq(v128.load(row + at), v128.load(row + at));
          const one = v128.and(Means.squares(row + at, first + at), isSeen);
          const other = v128.and(Means.squares(row + at, second + at), isSeen);
          low = f32x4.add(low, isHartigan ? f32x4.mul(one, v128.load(ofFirst + at)) : one);
          high = f32x4.add(high, isHartigan ? f32x4.mul(other, v128.load(ofSecond + at)) : other);
        }
      else
        for (let at: usize = 0; at < bytes; at += 16) {
          low = f32x4.add(low, Means.squares(row + at, first + at));
          high = f32x4.add(high, Means.squares(row + at, second + at));
        }
      if (isHartigan && !byCoordinate) {
        low = f32x4.mul(low, v128.load(ofFirst));
        high = f32x4.mul(high, v128.load(ofSecond));
      }
      let both = f32x4.add(
        f32x4.shuffle(low, high, 0, 4, 1, 5),
        f32x4.shuffle(low, high, 2, 6, 3, 7),
      );
      both = f32x4.add(both, f32x4.shuffle(both, both, 2, 3, 2, 3));
      v128.store64_lane(this.measured + cluster * 4, both, 0);
    }
  }

  @inline static squares(row: usize, centre: usize): v128 {
    const gap = f32x4.sub(v128.load(row), v128.load(centre));
    return f32x4.mul(gap, gap);
  }

  @inline tally(row: usize, cluster: usize, sign: f64): void {
    const bytes = this.bytes;
    const sums = this.sums + cluster * bytes * 4;
    const signs = f64x2.splat(sign);
    for (let at: usize = 0; at < bytes; at += 8) {
      const values = f64x2.promote_low_f32x4(v128.load64_zero(row + at));
      const isSeen = f64x2.eq(values, values);
      const sum = sums + 2 * at;
      const n = sum + 2 * bytes;
      v128.store(sum, f64x2.add(v128.load(sum), v128.and(f64x2.mul(values, signs), isSeen)));
      v128.store(n, f64x2.add(v128.load(n), v128.and(signs, isSeen)));
    }
  }

  /** A coordinate that no row of the cluster has is left at the table's mean, 0. */
  @inline recentre(cluster: usize): void {
    const bytes = this.bytes;
    const one = f32x4.splat(1);
    for (let at: usize = 0; at < bytes; at += 16) {
      const sums = this.sums + cluster * bytes * 4 + 2 * at;
      const n = Means.singles(sums + 2 * bytes);
      const centre = this.centres + cluster * bytes * 3 + at;
      v128.store(centre, v128.and(f32x4.div(Means.singles(sums), n), f32x4.ge(n, one)));
      v128.store(centre + bytes, f32x4.div(n, f32x4.add(n, one)));
      v128.store(centre + 2 * bytes, v128.and(f32x4.div(n, f32x4.sub(n, one)), f32x4.gt(n, one)));
    }
  }

  @inline static singles(doubles: usize): v128 {
    const low = f32x4.demote_f64x2_zero(v128.load(doubles));
    return f32x4.shuffle(low, f32x4.demote_f64x2_zero(v128.load(doubles, 16)), 0, 1, 4, 5);
  }
}

/** Gives each row its nearest centre, and moves the centres to the means. */
export function assignRows(means: Means): void {
  const measured = means.measured;
  const k = means.k;
  memory.fill(means.sums, 0, k * means.bytes * 4);
  for (let index: usize = 0; index < means.count; index++) {
    const row = means.rows + index * means.bytes;
    means.measure(row, false, 0);
    // The bits of numbers that are not negative are in the same order, and compare without a branch.
    let least = i32.MAX_VALUE;
    let second = least;
    let nearest: usize = 0;
    for (let cluster: usize = 0; cluster < k; cluster++) {
      const cost = load<i32>(measured + cluster * 4);
      nearest = select(cluster, nearest, cost < least);
      second = min(second, max(least, cost));
      least = min(least, cost);
    }
    store<u32>(means.labels + index * 4, nearest);
    store<i32>(means.costs + index * 4, least);
    store<f32>(
      means.due + index * 4,
      sqrt(reinterpret<f32>(second)) - sqrt(reinterpret<f32>(least)),
    );
    means.tally(row, nearest, 1);
  }
  for (let cluster: usize = 0; cluster < k; cluster++) means.recentre(cluster);
}

/**
 * One pass of Hartigan's method, which moves a row wherever that lowers the sum of squares. Unless
 * `isFull`, it passes over rows that lie further from a border than the centres have drifted since
 * they were last looked at. Gives the number of moves.
 */
export function moveRows(means: Means, drift: f32, isFull: bool): i32 {
  const measured = means.measured;
  const k = means.k;
  const due = means.due;
  const limit: f32 = isFull ? Infinity : drift;
  let end = means.queue;
  for (let index: usize = 0, count = k > 1 ? means.count : 0; index < count; index++) {
    store<u32>(end, index);
    end += 4 * <usize>(load<f32>(due + index * 4) <= limit);
  }
  let moves = 0;
  for (let next = means.queue; next < end; next += 4) {
    const index = <usize>load<u32>(next);
    const row = means.rows + index * means.bytes;
    const own = <usize>load<u32>(means.labels + index * 4);
    means.measure(row, true, own);
    const saved = load<f32>(measured + own * 4);
    store<f32>(measured + own * 4, Infinity);
    let bits = load<i32>(measured);
    for (let cluster: usize = 1; cluster < k; cluster++)
      bits = min(bits, load<i32>(measured + cluster * 4));
    const least = reinterpret<f32>(bits);
    store<f32>(due + index * 4, drift + sqrt(least) - sqrt(saved));
    if (least >= saved * (1 - LEAST_GAIN)) continue;
    let nearest: usize = 0;
    for (let cluster: usize = 1; cluster < k; cluster++)
      nearest = select(cluster, nearest, load<i32>(measured + cluster * 4) === bits);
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
