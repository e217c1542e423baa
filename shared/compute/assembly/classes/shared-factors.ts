// The factors' part of the E-step. Their covariance depends only on which cells a row has, so it is
// worked out once for each run of rows with the same gaps.
import { BLOCK, Classification, MOST_FACTORS } from './classification';
import { Lanes } from './lanes';
import { spreadLine, sumLines } from './lines';
import { Bins, Floats } from './pointers';

/** The rows of the factors' square are padded with zeros. */
const STRIDE = MOST_FACTORS;

/** It lies in the job's scratch space, after two lines. */
@unmanaged
export class Run {
  /** That of its rows, or null before the first. */
  pattern: Bins | null;
  weight: f32;
  /** The root of the covariance's determinant. */
  volume: f64;

  /** Ready for a first row. */
  @inline static of(job: Classification): Run {
    const run = changetype<Run>(job.scratch.from(2 * job.width));
    run.pattern = null;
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

function triangleOf(job: Classification, lines: Floats, feature: i32): Floats {
  return lines.from(job.firstBins[feature] * job.width + job.lanes * (1 + job.factors));
}

function entriesOf(job: Classification): i32 {
  return job.width - job.lanes * (1 + job.factors);
}

function countsOfSubsets(job: Classification): Floats {
  return job.subsets.from((job.blocks << BLOCK) * entriesOf(job));
}

/** Sums the features' precisions over each subset of a block, so that a run adds one line a block. */
export function listSubsets(job: Classification): void {
  const entries = entriesOf(job);
  for (let feature = 0; feature < job.features; feature++) {
    const without = job.subsets.from(((feature / BLOCK) << BLOCK) * entries);
    const size = entries << (feature % BLOCK);
    const own = triangleOf(job, job.table, feature);
    if (size === entries) without.clear(entries);
    for (let line = 0; line < size; line += entries)
      for (let at = 0; at < entries; at += 4)
        without.setFour(size + line + at, f32x4.add(without.four(line + at), own.four(at)));
  }
  countsOfSubsets(job).clear((job.blocks << BLOCK) * entries);
}

/** The reverse: each feature gets the counts of the subsets that hold it, and line 0 those of all. */
export function gatherSubsets(job: Classification): void {
  const entries = entriesOf(job);
  for (let feature = job.features - 1; feature >= 0; feature--) {
    const without = countsOfSubsets(job).from(((feature / BLOCK) << BLOCK) * entries);
    const size = entries << (feature % BLOCK);
    for (let at = 0; at < entries; at += 4) {
      let total = f32x4.splat(0);
      for (let line = at; line < size; line += entries) {
        total = f32x4.add(total, without.four(size + line));
        without.addFour(line, without.four(size + line));
      }
      triangleOf(job, job.counts, feature).setFour(at, total);
      job.counts.setFour(job.width - entries + at, without.four(at));
    }
  }
}

/** Adds the second moments of the run's factors to the counts of its subsets. */
export function endRun(job: Classification, run: Run): void {
  const pattern = run.pattern;
  if (!pattern || !job.isCounting) return;
  const triangle = job.scratch;
  triangle.clear(entriesOf(job));
  for (let i = 0, entry = 0; i < job.factors; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      const ofMeans = f32x4.extract_lane(Lanes.sum(run.products.four(4 * entry)), 0);
      triangle[entry] = ofMeans + run.weight * run.covariance[i * STRIDE + j];
    }
  }
  spreadLine(pattern, job.blocks, countsOfSubsets(job), entriesOf(job), triangle);
}

/** Starts a new run, unless the row belongs to the present one. */
export function joinRun(job: Classification, run: Run, row: i32): void {
  const blocks = job.blocks;
  const last = run.pattern;
  const pattern = job.patterns.from(row * blocks);
  let same = 0;
  if (last) while (same < blocks && last[same] === pattern[same]) same++;
  if (same === blocks) return;
  endRun(job, run);
  run.pattern = pattern;
  run.weight = 0;
  run.products.clear(4 * entriesOf(job));
  const triangle = job.scratch;
  const square = run.covariance;
  sumLines(pattern, blocks, job.subsets, entriesOf(job), triangle);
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
