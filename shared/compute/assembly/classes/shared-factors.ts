// The factors' part of the E-step. Their covariance depends only on which cells a row has, so it is
// worked out once for each run of rows with the same gaps.
import { Classification, MOST_FACTORS } from './classification';
import { Lanes } from './lanes';
import { Lines } from './lines';
import { Bins, Floats } from './pointers';

/** The rows of the factors' square are padded with zeros. */
const STRIDE = MOST_FACTORS;

/** It lies in the job's scratch space, after one line. */
@unmanaged
export class Run {
  /** How many features its rows have that factors act on; -1 before the first row. */
  size: i32;
  weight: f32;
  /** The root of the covariance's determinant. */
  volume: f64;

  /** Ready for a first row. */
  @inline static of(job: Classification): Run {
    const run = changetype<Run>(job.scratch.from(job.width));
    run.size = -1;
    run.covariance.clear(STRIDE * STRIDE);
    return run;
  }

  @inline get covariance(): Floats {
    return changetype<Floats>(this).from(4);
  }

  @inline get means(): Floats {
    return this.covariance.from(STRIDE * STRIDE);
  }

  /** Four partial sums for each product of two factors. */
  @inline get products(): Floats {
    return this.means.from(4 * STRIDE);
  }

  @inline get firstBins(): Bins {
    return changetype<Bins>(this.products.from(2 * STRIDE * (STRIDE + 2)));
  }
}

/** Inverts a square in place by a sweep over its pivots, whose product is its determinant. */
function invert(square: Floats, factors: i32): f64 {
  const padded = (factors + 3) & ~3;
  let determinant: f64 = 1;
  for (let pivot = 0; pivot < factors; pivot++) {
    const own = square.from(pivot * STRIDE);
    determinant *= own[pivot];
    const inverse = f32x4.splat(1 / own[pivot]);
    // The pivot's own vector comes last, since it holds the multiples that the others need.
    const last = pivot & ~3;
    for (let step = 4; step <= padded; step += 4) {
      const at = last + step < padded ? last + step : last + step - padded;
      const isPivot = i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(pivot - at));
      const scaled = v128.bitselect(inverse, f32x4.mul(own.four(at), inverse), isPivot);
      for (let i = 0; i < factors; i++) {
        const other = square.from(i * STRIDE);
        const part = f32x4.mul(other.splat(pivot), scaled);
        other.setFour(at, f32x4.sub(v128.andnot(other.four(at), isPivot), part));
      }
      own.setFour(at, scaled);
    }
  }
  return determinant;
}

/** Adds the second moments of the run's factors to the counts. */
export function endRun(job: Classification, run: Run): void {
  if (run.size < 0 || !job.isCounting) return;
  const precision = job.lanes * (1 + job.factors);
  const triangle = job.scratch;
  const counts = job.counts.from(precision);
  triangle.clear(job.width - precision);
  for (let i = 0, entry = 0; i < job.factors; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      const ofMeans = f32x4.extract_lane(Lanes.sum(run.products.four(4 * entry)), 0);
      counts[entry] += triangle[entry] = ofMeans + run.weight * run.covariance[i * STRIDE + j];
    }
  }
  Lines.spread(run.firstBins, run.size, counts, job.width, job.width - precision, triangle);
}

/** Starts a new run, unless a row with these cells belongs to the present one. */
export function joinRun(job: Classification, run: Run, cells: Bins, size: i32): void {
  const firstBins = job.firstBins;
  let same = 0;
  if (size === run.size)
    while (same < size && run.firstBins[same] === firstBins[cells[same]]) same++;
  if (size === run.size && same === size) return;
  endRun(job, run);
  for (let at = same; at < size; at++) run.firstBins[at] = firstBins[cells[at]];
  run.size = size;
  run.weight = 0;
  const precision = job.lanes * (1 + job.factors);
  const entries = job.width - precision;
  const triangle = job.scratch;
  const square = run.covariance;
  triangle.clear(entries);
  run.products.clear(4 * entries);
  Lines.sum(run.firstBins, size, job.table.from(precision), job.width, entries, triangle);
  for (let i = 0, entry = 0; i < job.factors; i++) {
    for (let j = 0; j <= i; j++, entry++)
      square[i * STRIDE + j] = square[j * STRIDE + i] = triangle[entry];
    square[i * STRIDE + i] += 1;
  }
  run.volume = 1 / Math.sqrt(invert(square, job.factors));
}

/** Integrates the factors out of the scores in `line`, and leaves each class's expected factors there. */
export function integrateFactors(run: Run, line: Floats, lanes: i32, factors: i32): void {
  for (let at = 0; at < lanes; at += 4) {
    const pulls = line.from(lanes + at);
    let gain = f32x4.splat(0);
    // Four at a time, since one sum would wait on each of its additions.
    for (let i = 0; i < factors; i += 4) {
      let mean0 = f32x4.splat(0);
      let mean1 = mean0;
      let mean2 = mean0;
      let mean3 = mean0;
      for (let j = 0; j < factors; j++) {
        const pull = pulls.four(j * lanes);
        const entries = changetype<usize>(run.covariance.from(j * STRIDE + i));
        mean0 = f32x4.add(mean0, f32x4.mul(v128.load32_splat(entries), pull));
        mean1 = f32x4.add(mean1, f32x4.mul(v128.load32_splat(entries, 4), pull));
        mean2 = f32x4.add(mean2, f32x4.mul(v128.load32_splat(entries, 8), pull));
        mean3 = f32x4.add(mean3, f32x4.mul(v128.load32_splat(entries, 12), pull));
      }
      run.means.setFour(4 * i, mean0);
      run.means.setFour(4 * i + 4, mean1);
      run.means.setFour(4 * i + 8, mean2);
      run.means.setFour(4 * i + 12, mean3);
    }
    for (let i = 0; i < factors; i++) {
      gain = f32x4.add(gain, f32x4.mul(run.means.four(4 * i), pulls.four(i * lanes)));
      pulls.setFour(i * lanes, run.means.four(4 * i));
    }
    line.addFour(at, f32x4.mul(gain, f32x4.splat(0.5)));
  }
}

/** Weighs the expected factors in `line` by its classes' shares, and adds their products to the run's. */
export function weighFactors(run: Run, line: Floats, lanes: i32, factors: i32): void {
  for (let at = 0; at < lanes; at += 4) {
    const means = line.from(lanes + at);
    for (let i = factors - 1; i >= 0; i--) {
      const weighed = f32x4.mul(means.four(i * lanes), line.four(at));
      const products = run.products.from(2 * i * (i + 1));
      for (let j = 0; j <= i; j++)
        products.addFour(4 * j, f32x4.mul(weighed, means.four(j * lanes)));
      means.setFour(i * lanes, weighed);
    }
  }
}
