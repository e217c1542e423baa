// The E-step of latent classes. A row sums the table's lines for its bins, and adds its expected
// statistics to their lines in the counts.
import { Classification } from './classification';
import { Lanes } from './lanes';
import { Lines } from './lines';
import { Bins, Floats } from './pointers';
import { endRun, integrateFactors, joinRun, Run, weighFactors } from './shared-factors';

/** Returns the log-likelihood. If `given`, the posterior is read instead of written. */
export function classify(job: Classification, given: bool): f64 {
  const width = job.width;
  const lanes = job.lanes;
  const factors = job.factors;
  const scores = lanes * (1 + factors);
  const table = job.table;
  const counts = job.counts;
  const line = job.scratch;
  const run = Run.of(job);
  job.likeliest.clear(lanes);
  if (job.isCounting) memory.fill(changetype<usize>(counts), 0, 4 * job.bins * width);
  let logLikelihood: f64 = 0;
  // Logarithms are slow, so several rows share one.
  let product: f64 = 1;
  for (let turn = 0; turn < job.rows; turn++) {
    const row = <i32>job.order[2 * turn];
    const cells = job.cells.from(row * job.features);
    const onFactors = <i32>job.sizes[2 * row];
    const others = cells.from(onFactors);
    const otherCount = <i32>job.sizes[2 * row + 1] - onFactors;
    const posterior = job.posterior.from(row * lanes);
    const weight = job.weights[row];
    // A row that stands alone goes on with the running product.
    let own: f64 = weight === 1 ? product : 1;
    if (factors > 0) joinRun(job, run, cells, onFactors);
    for (let at = 0; at < lanes; at += 4) line.setFour(at, job.logShares.four(at));
    if (factors > 0) {
      line.from(lanes).clear(scores - lanes);
      Lines.sum(cells, onFactors, table, width, scores, line);
      integrateFactors(run, line, lanes, factors);
      own *= run.volume;
    }
    if (!given) {
      Lines.sum(others, otherCount, table, width, lanes, line);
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
      Lines.spread(cells, onFactors, counts, width, scores, line);
    }
    Lines.spread(others, otherCount, counts, width, lanes, line);
    for (let at = 0; at < scores; at += 4) counts.addFour(at, line.four(at));
  }
  endRun(job, run);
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
