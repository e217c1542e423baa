import type { Address } from '../../../compute/kernels';
import type { Executor } from '../../../compute/map-job';
import type { Sample } from '../features/sample';
import type { LineLayout } from './classes';

/** In floats: the kernel's `Run`. */
const RUN_SIZE = 544;
/** As in the kernel. */
const BLOCK = 6;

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
    { k, factors, lanes, precision, width }: LineLayout,
    isCounting = false,
  ) {
    const { arena, kernels } = executor;
    const { patterns, features } = sample;
    const rows = patterns?.weights.length ?? sample.rows;
    const cells = arena.placed((patterns ?? sample).cells);
    const weights = patterns
      ? arena.placed(patterns.weights)
      : arena.zeros(Float32Array, rows).fill(1);
    const blocks = factors > 0 ? Math.ceil(features.length / BLOCK) : 0;
    // These come before the table, since all that follows it is copied to keep a fit.
    const counts = arena.zeros(Float32Array, isCounting ? binCount * width : 0);
    const scratch = [
      arena.zeros(Float32Array, 2 * width + RUN_SIZE),
      weights,
      arena.placed(new Uint16Array(features.map(({ firstBin }) => firstBin))),
      arena.reserve(2 * rows),
      arena.reserve(4 * rows),
      arena.reserve(2 * rows * blocks),
      arena.reserve(8 * (blocks << BLOCK) * (width - precision)),
      arena.reserve(8 * (binCount * precision + 4)),
    ];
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
      counts,
      +isCounting,
      width,
      k,
      lanes,
      factors,
      this.logShares,
      this.posterior,
      this.likeliest,
      ...scratch,
    ]);
    kernels.packRows(this.job);
  }

  /** Returns the log-likelihood. With `given`, `posterior` stays. */
  run(given: boolean): number {
    return this.executor.kernels.classify(this.job, given);
  }
}
