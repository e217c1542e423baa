import { runColony } from '../../../colony/colony';
import type { SearchWatch } from '../../../colony/search-watch';
import type { ColonySize } from '../../../settings/defaults';
import type { Random } from '../../../maths/random';
import type { Descent, LocalOptimum } from './descend';
import { copyChoice, type Choice, type SearchOutcome } from './solution';

export interface SwapPlan extends ColonySize {
  /** Matrix cells that the bees may visit. */
  work: number;
  /** Forward passes without a better solution before the search gives up. */
  patience: number;
}

/** A lower bound's advice to a search. */
export interface DualBound {
  /** Works on the bound for a while, given the best solution so far. */
  advance(best: Choice): void;
  /** Whether the bound leaves no room for a solution cheaper than `cost`. */
  closes(cost: number): boolean;
  suggest(random: Random): Int32Array;
}

export interface SwapNeighbourhood {
  candidateCount: number;
  descendAll(descents: Descent[]): LocalOptimum[];
  dualBound?: DualBound;
  /** Solutions for the first bees to start from. */
  starts?: Int32Array[];
}

interface Bee extends Choice {
  guide: Int32Array | null;
}

/** The colony in which every forward pass perturbs a solution and then improves it by swaps. */
export function swapSearch(
  neighbourhood: SwapNeighbourhood,
  k: number,
  plan: SwapPlan,
  random: Random,
  watch: SearchWatch,
): SearchOutcome {
  const { dualBound, candidateCount, starts = [] } = neighbourhood;
  const unscored = (medoids: Int32Array): Bee => ({ medoids, cost: Infinity, guide: null });
  let work = 0;
  let idlePasses = 0;
  let lastCost = Infinity;

  return runColony<Choice, Bee>(
    {
      initialBees: (best) =>
        Array.from({ length: plan.bees }, (_, index) => {
          if (!best) return unscored(starts[index] ?? random.sample(candidateCount, k));
          if (index < Math.floor(plan.bees / 2)) return { ...best, guide: null };
          return unscored(dualBound?.suggest(random) ?? random.sample(candidateCount, k));
        }),

      forwardPass(bees) {
        const descents = bees.map(({ medoids, cost, guide }) => ({
          medoids,
          guide,
          fresh: cost === Infinity,
          seed: random.below(2 ** 31),
        }));
        neighbourhood.descendAll(descents).forEach((optimum, index) => {
          const bee = bees[index];
          work += optimum.work;
          // A loyal bee keeps the better of the two; a follower has given its own up.
          if (bee.guide || optimum.cost <= bee.cost) {
            bees[index] = { medoids: optimum.medoids, cost: optimum.cost, guide: null };
          }
        });
      },

      follow(follower, recruiter) {
        follower.guide = recruiter.medoids;
      },

      keep: copyChoice,

      reasonToStop(best, fraction) {
        idlePasses = best.cost < lastCost ? 0 : idlePasses + 1;
        lastCost = best.cost;
        watch.report(Math.max(fraction, work / plan.work), best.cost);
        // With one medoid, or none to spare, a single descent has tried every solution.
        if (best.cost === 0 || k === 1 || k === candidateCount) return 'stalled';
        const interruption = watch.interruption();
        if (interruption) return interruption;
        dualBound?.advance(best);
        if (dualBound?.closes(best.cost) || idlePasses >= plan.patience) return 'stalled';
        return work >= plan.work ? 'budget' : null;
      },
    },
    plan,
    random,
  );
}
