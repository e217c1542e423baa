import { indexOfLeast } from '../../../maths/arrays';
import { Random } from '../../../maths/random';
import type { Address } from '../../../compute/kernels';
import type { Task } from '../../../compute/task-board';
import type { Monitor } from '../../../core/monitor';
import { reserveSwapCache, SwapEvaluator } from '../distance/swap-evaluator';
import type { MatrixLayout } from '../distance/point-space';
import type { StoredMatrix } from '../distance/stored-matrix';
import type { Choice } from './solution';

/** Replacing more medoids at once is no better than a fresh start. */
const MOST_SHAKEN = 12;

/** A smaller share of the cost is lost in the rounding of single-precision sums. */
const LEAST_GAIN = 2e-8;
const CANDIDATES_PER_CHECKPOINT = 256;

/**
 * Takes the first improving swap, again and again, going round the candidates from `start` until
 * none improves (the idea of FasterPAM: Schubert and Rousseeuw, 2021). Returns how many it tried.
 */
function descend(evaluator: SwapEvaluator, start: number, checkpoint: () => void): number {
  const count = evaluator.candidateCount;
  let tried = 0;
  let untried = count;
  for (let next = start; untried > 0 && evaluator.cost > 0; next %= count) {
    const end = Math.min(count, next + untried, next + CANDIDATES_PER_CHECKPOINT);
    const found = evaluator.findImproving(next, end, -LEAST_GAIN * evaluator.cost);
    const stepped = Math.min(found + 1, end) - next;
    tried += stepped;
    untried -= stepped;
    next += stepped;
    if (found < end && trySwap(evaluator, found)) untried = count - 1;
    checkpoint();
  }
  return tried;
}

/** Only a fall in the recomputed cost counts, so rounding cannot make the descent circle. */
function trySwap(evaluator: SwapEvaluator, candidate: number): boolean {
  if (evaluator.medoids.includes(candidate)) return false;
  const slot = indexOfLeast(evaluator.changes(candidate));
  const { cost } = evaluator;
  const evicted = evaluator.medoids[slot];
  evaluator.swap(slot, candidate);
  if (evaluator.cost < cost) return true;
  evaluator.swap(slot, evicted);
  return false;
}

/** One bee's forward pass in the `swap` search. */
export interface Descent {
  medoids: Int32Array;
  /** Where a follower heads: its recruiter's medoids. */
  guide: Int32Array | null;
  /** Whether to improve `medoids` as they are, without perturbing them first. */
  fresh: boolean;
  seed: number;
}

/** Leaves the evaluator on a solution that no one swap improves. Returns the candidates tried. */
export function perturbAndDescend(
  evaluator: SwapEvaluator,
  descent: Descent,
  checkpoint: () => void,
): number {
  const random = new Random(descent.seed);
  const { medoids, guide } = descent;
  const wanted = guide?.filter((medoid) => !medoids.includes(medoid));
  if (guide && wanted && wanted.length >= 2) {
    evaluator.reset(medoids);
    relink(evaluator, guide, wanted, random);
  } else {
    const start = guide ?? medoids;
    evaluator.reset(descent.fresh ? start : shaken(start, evaluator.candidateCount, random));
  }
  return descend(evaluator, random.below(evaluator.candidateCount), checkpoint);
}

/** Replaces some medoids at random: mostly one or two, now and then many. */
function shaken(medoids: Int32Array, candidateCount: number, random: Random): Int32Array {
  const moved = medoids.slice();
  const count = 1 + Math.floor(random.next() ** 2 * Math.min(medoids.length, MOST_SHAKEN));
  for (const slot of random.sample(medoids.length, count)) {
    const candidate = random.below(candidateCount);
    if (!moved.includes(candidate)) moved[slot] = candidate;
  }
  return moved;
}

/** Path relinking: walks halfway to the guide, so that the good parts of both can combine. */
function relink(evaluator: SwapEvaluator, guide: Int32Array, wanted: Int32Array, random: Random) {
  const kept = new Set(guide);
  for (const index of random.sample(wanted.length, Math.ceil(wanted.length / 2))) {
    const changes = evaluator.changes(wanted[index]);
    evaluator.medoids.forEach((medoid, slot) => {
      if (kept.has(medoid)) changes[slot] = Infinity;
    });
    evaluator.swap(indexOfLeast(changes), wanted[index]);
  }
}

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

/** Each descent has a record of doubles: so many fields, then its medoids, then any guide. */
const FIELDS = 3;

function recordOf({ buffer }: WebAssembly.Memory, { k, records }: DescentInput, descent: number) {
  return new Float64Array(buffer, records + 8 * (FIELDS + 2 * k) * descent, FIELDS + 2 * k);
}

export const descentTask: Task<DescentInput> = {
  name: 'descent',
  run({ kernels, memory, thread, checkpoint }, input, part) {
    const { layout, k } = input;
    const record = recordOf(memory, input, part);
    const evaluator = new SwapEvaluator(kernels, memory, layout, input.caches[thread], k);
    const [seed, fresh, isGuided] = record;
    const [medoids, guide] = [FIELDS, FIELDS + k].map(
      (at) => new Int32Array(record.slice(at, at + k)),
    );
    const descent = { medoids, guide: isGuided ? guide : null, fresh: !!fresh, seed };
    const tried = perturbAndDescend(evaluator, descent, checkpoint);
    record.set([evaluator.cost, tried, 0, ...evaluator.medoids]);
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
    const bytes = 8 * (FIELDS + 2 * k) * descents.length;
    const input = { layout, k, caches, records: arena.reserve(bytes) };
    const records = descents.map(({ medoids, guide, fresh, seed }, index) => {
      const record = recordOf(arena.memory, input, index);
      record.set([seed, +fresh, +!!guide, ...medoids, ...(guide ?? [])]);
      return record;
    });
    const work = 2 * descents.length * layout.candidateCount * layout.stride;
    team.run(descentTask, input, descents.length, work, monitor);
    return records.map((record) => {
      const [cost, tried] = record;
      return {
        medoids: new Int32Array(record.slice(FIELDS, FIELDS + k)),
        cost,
        work: tried * layout.stride,
      };
    });
  });
}
