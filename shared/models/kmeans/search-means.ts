import { runColony, type ColonyOutcome } from '../../colony/colony';
import type { SearchWatch } from '../../colony/search-watch';
import type { ParallelExecutor } from '../../compute/map-job';
import type { ColonySize } from '../../settings/defaults';
import type { Random } from '../../maths/random';
import { meansJob, type PackedRows, type Solution } from './descend';

/** The search ends once this share of its passes has gone by without a gain. */
const PATIENCE = 0.4;
/** A bee that starts from the best soon recruits all others, so most iterations have none. */
const ITERATIONS_PER_RETURN = 3;
/** Less of the cost than this is rounding, and no gain. */
const LEAST_GAIN = 1e-10;
/** Descents that end this close have found the same clusters, but for a row or two. */
const ALIKE = 1e-4;
/** About what a descent costs, in passes over all rows and centres. */
const PASSES_PER_DESCENT = 3;

interface Bee {
  centres: Float32Array | null;
  cost: number;
}

/** The bee colony over sets of centres. In each pass a bee tries one move, and keeps it if it gains. */
export function searchMeans(
  executor: ParallelExecutor,
  context: { rows: PackedRows; k: number },
  size: ColonySize,
  random: Random,
  watch: SearchWatch,
): ColonyOutcome<Solution> {
  const { rows, k } = context;
  const load = {
    work: (size.bees * PASSES_PER_DESCENT * k * rows.values.length) / 4,
    outputBytes: 4 * k * rows.width + 256,
  };
  let last = { cost: Infinity, fraction: 0 };
  // Two clusters have few local optima, and one has none.
  const patience = PATIENCE * Math.min(1, (k - 1) / 2);
  let iterations = 0;
  const freshCosts: number[] = [];
  return runColony<Solution, Bee>(
    {
      initialBees(best) {
        const bees = Array.from({ length: size.bees }, (): Bee => ({
          centres: null,
          cost: Infinity,
        }));
        if (++iterations % ITERATIONS_PER_RETURN === 0) bees[0] = { ...best! };
        return bees;
      },
      forwardPass(bees) {
        const moves = bees.map(({ centres }) => ({ centres, seed: random.below(2 ** 31) }));
        executor.map(meansJob, context, moves, load).forEach((found, bee) => {
          if (!bees[bee].centres) freshCosts.push(found.cost);
          if (found.cost < bees[bee].cost) bees[bee] = found;
        });
      },
      follow: (follower, recruiter) => Object.assign(follower, recruiter),
      keep: ({ centres, cost }) => ({ centres: centres!, cost }),
      reasonToStop({ cost }, fraction) {
        watch.report(fraction, cost);
        if (cost < last.cost * (1 - LEAST_GAIN)) last = { cost, fraction };
        // The more fresh starts end at the best, the less likely it is that a better one hides.
        const finds = freshCosts.filter((one) => one < cost * (1 + ALIKE)).length;
        const isStalled = fraction - last.fraction >= patience / (1 + finds);
        return watch.interruption() ?? (isStalled ? 'stalled' : null);
      },
    },
    size,
    random,
  );
}
