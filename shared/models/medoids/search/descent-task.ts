import type { Address } from '../../../compute/kernels';
import type { Task } from '../../../compute/task-board';
import type { Monitor } from '../../../core/monitor';
import type { MatrixLayout } from '../distance/matrix-layout';
import type { StoredMatrix } from '../distance/stored-matrix';
import { reserveSwapCache, SimdSwapEvaluator } from '../distance/swap-evaluator';
import { perturbAndDescend, type Descent } from './descend';
import type { Choice } from './solution';

export interface LocalOptimum extends Choice {
  /** Matrix cells visited. */
  work: number;
}

interface DescentInput {
  layout: MatrixLayout;
  k: number;
  /** One for each thread. */
  caches: Address[];
  records: Address;
}

// Each descent has a record of doubles: these fields, then its medoids, then its guide.
const SEED = 0;
const FRESH = 1;
const GUIDED = 2;
const COST = 3;
const TRIED = 4;
const MEDOIDS = 5;

const recordLength = (k: number): number => MEDOIDS + 2 * k;

function recordOf({ buffer }: WebAssembly.Memory, input: DescentInput, descent: number) {
  const length = recordLength(input.k);
  return new Float64Array(buffer, input.records + 8 * length * descent, length);
}

function medoidsAt(record: Float64Array, start: number, k: number): Int32Array {
  return new Int32Array(record.subarray(start, start + k));
}

export const descentTask: Task<DescentInput> = {
  name: 'descent',
  run({ kernels, memory, thread, checkpoint }, input, part) {
    const { layout, k } = input;
    const record = recordOf(memory, input, part);
    const evaluator = new SimdSwapEvaluator(kernels, memory, layout, input.caches[thread], k);
    const descent = {
      medoids: medoidsAt(record, MEDOIDS, k),
      guide: record[GUIDED] ? medoidsAt(record, MEDOIDS + k, k) : null,
      fresh: record[FRESH] === 1,
      seed: record[SEED],
    };
    record[TRIED] = perturbAndDescend(evaluator, descent, checkpoint);
    record[COST] = evaluator.cost;
    record.set(evaluator.medoids, MEDOIDS);
  },
};

/** Runs the descents side by side on the matrix's threads. */
export function descendAll(
  matrix: StoredMatrix,
  descents: Descent[],
  monitor: Monitor,
): LocalOptimum[] {
  const { team, layout } = matrix;
  const { arena } = team;
  const k = descents[0].medoids.length;
  return arena.scope(() => {
    const caches = Array.from({ length: team.threads }, () => reserveSwapCache(arena, layout, k));
    const input = {
      layout,
      k,
      caches,
      records: arena.reserve(8 * recordLength(k) * descents.length),
    };
    const records = descents.map(({ medoids, guide, fresh, seed }, index) => {
      const record = recordOf(arena.memory, input, index);
      record[SEED] = seed;
      record[FRESH] = +fresh;
      record[GUIDED] = guide ? 1 : 0;
      record.set(medoids, MEDOIDS);
      if (guide) record.set(guide, MEDOIDS + k);
      return record;
    });
    const work = 2 * descents.length * layout.candidateCount * layout.stride;
    team.run(descentTask, input, descents.length, work, monitor);
    return records.map((record) => ({
      medoids: medoidsAt(record, MEDOIDS, k),
      cost: record[COST],
      work: record[TRIED] * layout.stride,
    }));
  });
}
