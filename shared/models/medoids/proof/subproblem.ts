import { itemsPerPart } from '../../../compute/thread-team';
import type { Monitor } from '../../../core/monitor';
import type { Address } from '../../../compute/kernels';
import type { Task } from '../../../compute/task-board';
import { positions } from '../../stratified-sample';
import { rowAddress, type MatrixLayout } from '../distance/point-space';
import type { StoredMatrix } from '../distance/stored-matrix';

/** How a matrix's candidates fare at given multipliers. Answers last until the next question. */
export class Subproblem {
  /** One for each client. Write them, then ask. */
  readonly multipliers: Float32Array;
  readonly allCandidates: Int32Array;
  private readonly asked: Int32Array;
  private readonly savings: Float64Array;
  private readonly served: Int32Array;

  constructor(
    private readonly matrix: StoredMatrix,
    private readonly monitor: Monitor,
  ) {
    const { team, layout, clients, candidateCount } = matrix;
    this.multipliers = team.arena
      .zeros(Float32Array, layout.stride)
      .subarray(0, clients.points.length);
    this.allCandidates = positions(candidateCount);
    this.asked = team.arena.zeros(Int32Array, candidateCount);
    this.savings = team.arena.zeros(Float64Array, candidateCount);
    this.served = team.arena.zeros(Int32Array, layout.stride);
  }

  /** What the clients would save on their multipliers were each of these open. */
  savingsOf(candidates: Int32Array): Float64Array {
    const { layout, team } = this.matrix;
    const count = candidates.length;
    this.asked.set(candidates);
    const input = {
      layout,
      multipliers: this.multipliers.byteOffset,
      candidates: this.asked.byteOffset,
      savings: this.savings.byteOffset,
      count,
      rowsPerPart: itemsPerPart(count, layout.stride),
    };
    const parts = Math.ceil(count / input.rowsPerPart);
    team.run(savingsTask, input, parts, count * layout.stride, this.monitor);
    return this.savings.subarray(0, count);
  }

  /** For each client, how many of the `open` candidates serve it below its multiplier. */
  assignmentCounts(open: Int32Array): Int32Array {
    const { layout, team } = this.matrix;
    const { cellBytes, stride } = layout;
    const { multipliers, served } = this;
    served.fill(0);
    for (const candidate of open) {
      const row = rowAddress(layout, candidate);
      team.kernels.countServed(cellBytes, row, stride, multipliers.byteOffset, served.byteOffset);
    }
    return served;
  }
}

interface SavingsInput {
  layout: MatrixLayout;
  multipliers: Address;
  /** The candidates to look at, and a double for each. */
  candidates: Address;
  savings: Address;
  count: number;
  rowsPerPart: number;
}

/** What each candidate would save the clients on their multipliers. */
export const savingsTask: Task<SavingsInput> = {
  name: 'savings',
  run({ kernels, memory }, input, part) {
    const { layout, multipliers, count, rowsPerPart } = input;
    const { cellBytes, stride, weights } = layout;
    const candidates = new Int32Array(memory.buffer, input.candidates, count);
    const savings = new Float64Array(memory.buffer, input.savings, count);
    const end = Math.min((part + 1) * rowsPerPart, count);
    for (let index = part * rowsPerPart; index < end; index++) {
      const row = rowAddress(layout, candidates[index]);
      savings[index] = kernels.saving(cellBytes, row, stride, weights, multipliers);
    }
  },
};
