import type { Address } from '../../../compute/kernels';
import type { Executor } from '../../../compute/map-job';
import type { Sample } from '../features/sample';
import type { LineLayout } from './classes';

/** In floats: the kernel's `Run`, but for its list of features. */
const RUN_SIZE = 544;

/** For each bin, the first of its feature. */
function firstBinsOf(features: { firstBin: number }[], count: number) {
  const firstBins = new Uint16Array(count);
  for (const { firstBin } of features) firstBins[firstBin] = firstBin;
  for (let bin = 1; bin < count; bin++) firstBins[bin] ||= firstBins[bin - 1];
  return firstBins;
}

/**
 * The arrays of the E-step's kernel, for one sample and one shape of model. They last one scope.
 */
export class Expectation {
  readonly table: Float32Array;
  readonly logShares: Float32Array;
  /** For each row, or for each response pattern if the sample has them. */
  readonly posterior: Float32Array;
  /** For each class, the unlike rows whose likeliest it is. */
  readonly likeliest: Float32Array;
  readonly job: Address;

  constructor(
    private readonly executor: Executor,
    sample: Sample<{ firstBin: number }>,
    binCount: number,
    { k, factors, lanes, width }: LineLayout,
    isCounting = false,
  ) {
    const { arena, kernels } = executor;
    const { patterns, features } = sample;
    const rows = patterns?.weights.length ?? sample.rows;
    const cells = arena.placed((patterns ?? sample).cells);
    const weights = patterns
      ? arena.placed(patterns.weights)
      : arena.zeros(Float32Array, rows).fill(1);
    const order = arena.zeros(BigUint64Array, rows);
    this.likeliest = arena.zeros(Float32Array, lanes).subarray(0, k);
    this.table = arena.zeros(Float32Array, binCount * width);
    // The lanes past the last class must never be likeliest.
    this.logShares = arena.zeros(Float32Array, lanes).fill(-1e30).subarray(0, k).fill(0);
    this.posterior = arena.zeros(Float32Array, rows * lanes);
    // In the order of the kernel's `Classification`.
    this.job = arena.struct([
      cells,
      rows,
      features.length,
      binCount,
      this.table,
      arena.reserve(isCounting ? 4 * binCount * width : 0),
      +isCounting,
      width,
      k,
      lanes,
      factors,
      this.logShares,
      this.posterior,
      this.likeliest,
      arena.zeros(Float32Array, width + RUN_SIZE + features.length),
      weights,
      arena.placed(firstBinsOf(factors > 0 ? features : [], binCount)),
      arena.reserve(4 * rows),
      order,
    ]);
    kernels.packRows(this.job);
    // Rows with the same gaps share the factors' covariance.
    if (factors > 0) order.sort();
  }

  /** Returns the log-likelihood. With `given`, `posterior` stays. */
  run(given: boolean): number {
    return this.executor.kernels.classify(this.job, given);
  }
}
