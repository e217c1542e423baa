// The E-step of latent classes. A row sums the table's lines for its bins, and adds its expected
// statistics to their lines in the counts.
import { Classification } from './classification';
import { Lanes } from './lanes';
import { spreadLine, sumLines } from './lines';
import { Bins, Floats } from './pointers';
import {
  endRun,
  gatherSubsets,
  integrateFactors,
  joinRun,
  listSubsets,
  Run,
  weighFactors,
} from './shared-factors';

/** Copies a line's scores, whose parts begin every so many floats. A few zeros may follow the last. */
function copyScores(
  job: Classification,
  from: Floats,
  fromStep: i32,
  to: Floats,
  toStep: i32,
): void {
  const end = (job.factors + 1) * toStep;
  // Downwards, so that the next part overwrites the zeros after the last class.
  for (let at = job.lanes - 4; at >= 0; at -= 4) {
    const isClass = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(job.k - at));
    for (let source = at, target = at; target < at + end; source += fromStep, target += toStep)
      to.setFour(target, v128.and(from.four(source), isClass));
  }
}

/** Returns the log-likelihood. If `given`, the posterior is read instead of written. */
export function classify(job: Classification, given: bool): f64 {
  const width = job.width;
  const lanes = job.lanes;
  const factors = job.factors;
  const scores = lanes * (1 + factors);
  const k = job.k;
  // Most of the time goes on lines, so these have no empty lanes.
  const denseWidth = (k * (1 + factors) + 3) & ~3;
  const table = job.dense;
  const counts = table.from(job.bins * denseWidth + 4);
  const line = job.scratch;
  const dense = line.from(width);
  const run = Run.of(job);
  for (let bin = 0; bin < job.bins; bin++)
    copyScores(job, job.table.from(bin * width), lanes, table.from(bin * denseWidth), k);
  if (factors > 0) listSubsets(job);
  job.likeliest.clear(lanes);
  if (job.isCounting) {
    counts.clear(job.bins * denseWidth + 4);
    job.counts.clear(scores);
  }
  let logLikelihood: f64 = 0;
  // Logarithms are slow, so several rows share one.
  let product: f64 = 1;
  for (let turn = 0; turn < job.rows; turn++) {
    const row = job.order[turn];
    const cells = job.cells.from(row * job.features);
    const size = <i32>job.sizes[row];
    const posterior = job.posterior.from(row * lanes);
    const weight = job.weights[row];
    // A row that stands alone goes on with the running product.
    let own: f64 = weight === 1 ? product : 1;
    if (factors > 0) {
      joinRun(job, run, row);
      sumLines(cells, size, table, denseWidth, dense);
      copyScores(job, dense, k, line, lanes);
      integrateFactors(run, line, lanes, factors);
      own *= run.volume;
    } else if (!given) sumLines(cells, size, table, denseWidth, line);
    if (!given) {
      for (let at = 0; at < lanes; at += 4) line.addFour(at, job.logShares.four(at));
      let top = f32x4.splat(f32.NEGATIVE_INFINITY);
      for (let at = 0; at < lanes; at += 4) top = f32x4.pmax(top, line.four(at));
      top = Lanes.largest(top);
      let total = f32x4.splat(0);
      for (let at = 0; at < lanes; at += 4) {
        job.likeliest.addFour(at, v128.and(f32x4.eq(line.four(at), top), f32x4.splat(1)));
        const odds = Lanes.exp(f32x4.sub(line.four(at), top));
        posterior.setFour(at, odds);
        total = f32x4.add(total, odds);
      }
      total = Lanes.sum(total);
      for (let at = 0; at < lanes; at += 4)
        posterior.setFour(at, f32x4.div(posterior.four(at), total));
      logLikelihood += <f64>weight * f32x4.extract_lane(top, 0);
      own *= f32x4.extract_lane(total, 0);
    }
    if (weight === 1) product = own;
    else logLikelihood += weight * Lanes.log(own);
    if (product > 1e100 || product < 1e-100) {
      logLikelihood += Lanes.log(product);
      product = 1;
    }
    if (!job.isCounting) continue;
    for (let at = 0; at < lanes; at += 4)
      line.setFour(at, f32x4.mul(posterior.four(at), f32x4.splat(weight)));
    if (factors > 0) {
      run.weight += weight;
      weighFactors(run, line, lanes, factors);
      copyScores(job, line, lanes, dense, k);
    }
    spreadLine(cells, size, counts, denseWidth, factors > 0 ? dense : line);
    for (let at = 0; at < scores; at += 4) job.counts.addFour(at, line.four(at));
  }
  endRun(job, run);
  if (job.isCounting) {
    for (let bin = 1; bin < job.bins; bin++)
      copyScores(job, counts.from(bin * denseWidth), k, job.counts.from(bin * width), lanes);
    if (factors > 0) gatherSubsets(job);
  }
  return logLikelihood + Lanes.log(product);
}

/** Writes each row's likeliest class under a `posterior`, and returns the sum of the rows' entropies. */
export function labelRows(job: Classification, posterior: Floats, labels: Bins): f64 {
  let entropy: f64 = 0;
  for (let row = 0; row < job.rows; row++) {
    const own = posterior.from(row * job.lanes);
    let label = 0;
    for (let group = 0; group < job.k; group++) {
      const probability = <f64>own[group];
      if (probability > 1e-4) entropy -= job.weights[row] * probability * Lanes.log(probability);
      if (probability > own[label]) label = group;
    }
    labels[row] = <u16>label;
  }
  return entropy;
}
