import { runColony, type ColonyOutcome, type Costed } from '../../../colony/colony';
import { SearchWatch } from '../../../colony/search-watch';
import type { Executor, MapJob, ParallelExecutor } from '../../../compute/map-job';
import type { ColonySize } from '../../../settings/defaults';
import { Random } from '../../../maths/random';
import type { MethodSettings } from '../../../settings/settings';
import { colonySize } from '../../setups';
import { areSeparated } from '../criterion';
import { isClassic } from '../features/feature';
import { lineLayout, type Classes } from '../fit/classes';
import { fitClasses, sizeOfFits } from '../fit/fit-classes';
import { CLASSIC_PRECISION, MOST_FACTORS, PATIENCE, REAL_GAIN, ROUGH } from '../tuning';
import { loadingsWithin } from './factor-space';
import {
  alongFactors,
  aroundSeeds,
  joinNearest,
  perturb,
  reseed,
  split,
  type Problem,
  type Proposal,
} from './moves';

export interface SearchPlan extends ColonySize {
  /** Forward passes without a real gain before the search gives up. */
  patience: number;
}

/** Whoever names a number of iterations gets them. */
export const planOf = (method: MethodSettings): SearchPlan => ({
  ...colonySize(method),
  patience: method.iterations === undefined ? PATIENCE[method.effort] : Infinity,
});

interface Bee extends Costed {
  classes: Classes | null;
}

const costOf = ({ baseline }: Problem, classes: Classes): number =>
  baseline === undefined || areSeparated(classes) ? classes.cost : Math.max(baseline, classes.cost);

/** From classes of this K or, for the last three, of one fewer or one more, to a proposal for K. */
const MOVES = {
  perturb,
  adopt: (_: Problem, { labels }: Classes): Proposal => ({ labels }),
  split: (problem: Problem, from: Classes, random: Random) =>
    split(problem, from, from.labels, from.k, random),
  reseed: (problem: Problem, from: Classes, random: Random) =>
    reseed(problem, from, from.labels, from.k, random),
  merge: (_: Problem, from: Classes) => joinNearest(from),
};

/**
 * One bee's forward pass: what it does to the classes `from`, if any, and the cost that it must
 * beat.
 */
interface Move {
  k: number;
  kind: keyof typeof MOVES;
  from: Classes | null;
  toBeat: number;
  seed: number;
}

export const forwardPassJob: MapJob<Problem, Move, ReturnType<typeof fitClasses>> = {
  name: 'forward-pass',
  prepare:
    (executor, problem) =>
    ({ k, kind, from, toBeat, seed }) => {
      const random = new Random(seed);
      const proposal = from
        ? MOVES[kind](problem, from, random)
        : freshStart(executor, problem, k, random);
      const fitted = fitProposal(executor, problem, proposal, k, toBeat);
      // What the bee would not keep need not be sent to it.
      const isWorse =
        kind === 'perturb' && fitted.classes && costOf(problem, fitted.classes) >= toBeat;
      return isWorse ? { ...fitted, classes: null } : fitted;
    },
};

function fitProposal(
  executor: Executor,
  { sample, space, form }: Problem,
  proposal: Proposal,
  k: number,
  toBeat = Infinity,
) {
  const shared =
    form === 'correlated'
      ? {
          loadings: loadingsWithin(sample, space, proposal.labels, k),
          variances: Float64Array.from(space.noise, (noise) => noise * noise),
          scaleOf: space.scaleOf,
        }
      : { loadings: new Float64Array() };
  const precision = isClassic(sample.features) ? CLASSIC_PRECISION : { ...ROUGH, toBeat };
  return fitClasses(executor, sample, { ...proposal, ...shared, form, k }, precision);
}

/** The fits from those of `proposals` that have K classes. */
export const fitProposals = (
  executor: Executor,
  problem: Problem,
  proposals: Proposal[],
  k: number,
): Classes[] =>
  proposals
    .filter(({ labels }) => labels.includes(k - 1) && labels.every((label) => label < k))
    .flatMap((proposal) => fitProposal(executor, problem, proposal, k).classes ?? []);

/** A start that owes nothing to any earlier solution. One around rows would follow a factor. */
function freshStart(
  executor: Executor,
  { sample, space, form }: Problem,
  k: number,
  random: Random,
) {
  const byFactors = space.basis.length > 0 && (form === 'correlated' || random.next() < 0.5);
  return byFactors ? alongFactors(executor, space, k, random) : aroundSeeds(sample, k, random);
}

/**
 * The colony over latent classes. A bee holds a classification and a set of features; each forward
 * pass perturbs them and improves by EM. `known` are earlier fits of either form: the
 * first bee starts from that of this K, and others from those of a neighbouring K.
 */
export function searchClasses(
  executor: ParallelExecutor,
  problem: Problem,
  k: number,
  known: Classes[],
  plan: SearchPlan,
  random: Random,
  watch: SearchWatch,
): ColonyOutcome<Bee> & { rounds: number } {
  const { sample } = problem;
  const knownAt = (count: number, isOwnForm = true) =>
    known
      .filter((classes) => classes.k === count && (classes.form === problem.form) === isOwnForm)
      .sort((first, second) => costOf(problem, first) - costOf(problem, second))
      .at(0) ?? null;
  const [fewer, same] = [k > 2 ? knownAt(k - 1) : null, knownAt(k)];
  const [more, ofOtherForm] = [knownAt(k + 1), knownAt(k, false)];
  // What the first bees do in turn. One that has nothing to start from starts afresh.
  const openings: Pick<Move, 'kind' | 'from'>[] = [
    { kind: 'reseed', from: fewer },
    more ? { kind: 'merge', from: more } : { kind: 'adopt', from: ofOtherForm },
    { kind: 'split', from: fewer },
    { kind: 'adopt', from: null },
  ];
  const nothing: Bee = { classes: null, cost: Infinity };
  let [rounds, idlePasses, lastCost] = [0, 0, Infinity];
  const first = same ? { classes: same, cost: costOf(problem, same) } : nothing;
  let isFirstPass = true;
  const moveOf = ({ classes, cost }: Bee, index: number): Move => {
    const move = { k, toBeat: cost, seed: random.below(2 ** 31) };
    if (classes) return { ...move, kind: 'perturb', from: classes };
    // Once there is a solution, a fresh start too is followed only while it may beat that.
    const toBeat = Math.min(lastCost, first.cost);
    return { ...move, toBeat, ...(isFirstPass ? openings[index % openings.length] : openings[3]) };
  };
  const size = sizeOfFits(
    sample,
    lineLayout(k, problem.form === 'correlated' ? MOST_FACTORS : 0),
    plan.bees,
  );
  const outcome = runColony<Bee>(
    {
      initialBees(best) {
        const [kept, count] = best ? [best, Math.floor(plan.bees / 2)] : [first, 1];
        return Array.from({ length: plan.bees }, (_, at) => ({ ...(at < count ? kept : nothing) }));
      },
      forwardPass(bees) {
        executor
          .map(forwardPassJob, problem, bees.map(moveOf), size)
          .forEach(({ classes, rounds: taken }, index) => {
            rounds += taken;
            const cost = classes ? costOf(problem, classes) : Infinity;
            if (cost < bees[index].cost) bees[index] = { classes, cost };
          });
        isFirstPass = false;
      },
      follow: (follower, recruiter) => Object.assign(follower, recruiter),
      keep: (bee) => ({ ...bee }),
      reasonToStop(best, fraction) {
        idlePasses = best.cost < lastCost - REAL_GAIN ? 0 : idlePasses + 1;
        lastCost = best.cost;
        watch.report(fraction, best.cost);
        return watch.interruption() ?? (idlePasses >= plan.patience ? 'stalled' : null);
      },
    },
    plan,
    random,
  );
  return { ...outcome, rounds };
}
