import { SearchWatch } from '../../colony/search-watch';
import type { Executor, ParallelExecutor } from '../../compute/map-job';
import { sum } from '../../maths/cross-table';
import { monitorPart, type Monitor } from '../../monitor';
import type { Random } from '../../random';
import { cornersOf, elbowOf, type Elbow } from './choose-k';
import { isClassic, type Form } from './features/feature';
import type { Sample } from './features/sample';
import type { Classes, Start } from './fit/classes';
import { fitClasses, TYPICAL_ROUNDS } from './fit/fit-classes';
import { lineLayout } from './fit/line-layout';
import { factorSpaceOf, fitOneClass } from './search/factor-space';
import type { Problem, Proposal } from './search/moves';
import { fitProposals, searchClasses, type SearchPlan } from './search/search-classes';
import {
  AS_DISTINCT,
  BRIEF_SEARCH,
  CERTAIN_CLASSES,
  LEAST_DISTINCTNESS,
  LEAST_GAIN_PER_ROW,
  MOST_CLASSES,
  NEGLIGIBLE_GAIN,
  SHARPER_ELBOW,
  UNDIMINISHED_GAIN,
} from './tuning';

export interface Pilot {
  plan: SearchPlan & {
    /** How many more classes than the best so far are tried. */
    lookAhead: number;
    /** In floats added, over all cells and rounds. Beyond it searches are brief; at twice, they end. */
    work: number;
  };
  starts: Proposal[];
  arePicked: boolean;
}

/** A short search for each K from 1, until more classes are unlikely to be better. */
function pilot(
  executor: ParallelExecutor,
  problem: Problem,
  known: { oneClass: Classes; ofOtherForm: Classes[] },
  { plan, starts }: Pilot,
  random: Random,
  monitor: Monitor,
): Elbow & { problem: Problem; fits: Classes[] } {
  const { sample } = problem;
  const fits = [known.oneClass];
  let work = 0;
  for (let k = 2; k <= Math.min(MOST_CLASSES, sample.rows); k++) {
    monitor.report({ stage: 'search', fraction: 1 - 2 / k });
    const watch = new SearchWatch({ ...monitor, report: () => undefined }, k);
    const from = [...known.ofOtherForm, ...fits, ...fitProposals(executor, problem, starts, k)];
    const workOfRound = (factors: number) => sample.cells.length * lineLayout(k, factors).width;
    const expected = plan.bees * plan.passes * TYPICAL_ROUNDS * workOfRound(fits[k - 2].factors);
    const affordable = work + expected < plan.work ? plan : BRIEF_SEARCH;
    const { classes, rounds } = searchClasses(
      executor,
      problem,
      k,
      from,
      affordable,
      random,
      watch,
    );
    if (!classes) break;
    fits.push(classes);
    work += rounds * workOfRound(classes.factors);
    const elbow = elbowOf(sample, fits);
    const corners = cornersOf(fits.map(({ cost }) => cost));
    const last = corners.at(-1);
    const hasStoppedGaining = (last?.k ?? 1) <= k - 2;
    const isUndiminished = last && last.gain > UNDIMINISHED_GAIN * corners[0].gain;
    const isFruitless =
      problem.form === 'correlated' &&
      k > 2 &&
      known.oneClass.cost - classes.cost < (LEAST_GAIN_PER_ROW / 2) * sample.rows;
    const isFarEnough = !isUndiminished && k >= elbow.best.k + plan.lookAhead;
    if (hasStoppedGaining || isFarEnough || isFruitless || (k > 3 && work > 2 * plan.work))
      return { ...elbow, problem, fits };
  }
  return { ...elbowOf(sample, fits, fits.length < MOST_CLASSES), problem, fits };
}

/**
 * Without factors, classes follow whatever varies together: a block such as weight, waist and BMI,
 * or a common severity. Factors see through those, but also absorb classes that differ by degree.
 * So they are used only where they leave classes that are clearly there.
 */
export function chooseForm(
  executor: ParallelExecutor,
  sample: Sample,
  how: Pilot,
  random: Random,
  monitor: Monitor,
) {
  const unrelated: Start = {
    form: 'independent',
    k: 1,
    labels: new Uint16Array(sample.rows),
    loadings: new Float64Array(),
  };
  const oneClass = {
    independent: fitClasses(executor, sample, unrelated).classes!,
    correlated: fitOneClass(executor, sample, random),
  };
  const space = factorSpaceOf(sample, oneClass.correlated);
  const tryForm = (form: Form, ofOtherForm: Classes[], from: number) =>
    pilot(
      executor,
      { sample, space, form },
      { oneClass: oneClass[form], ofOtherForm },
      how,
      random,
      monitorPart(monitor, from, from + 0.5),
    );
  const independent = tryForm('independent', [], 0);
  if (isClassic(sample.features) || oneClass.correlated.factors === 0) return independent;
  // Classes that are beyond doubt, and leave factors nothing to explain, need no second search.
  const { k, labels, distinctness } = independent.best;
  const withFactors = () =>
    fitProposals(executor, { sample, space, form: 'correlated' }, [{ labels }], k);
  const isIdle = (fit: Classes) => gainOfFactors(executor, sample, fit) < NEGLIGIBLE_GAIN;
  if (distinctness > CERTAIN_CLASSES && withFactors().some(isIdle)) return independent;
  const correlated = tryForm('correlated', independent.fits, 0.5);
  return showsClasses(sample, independent, correlated, oneClass.correlated) &&
    gainOfFactors(executor, sample, correlated.best) > LEAST_GAIN_PER_ROW * sample.rows
    ? correlated
    : independent;
}

/** How much features still go together within these classes, beyond what factors cost. */
function gainOfFactors(executor: Executor, sample: Sample, { form, k, labels, cost }: Classes) {
  const { classes } = fitClasses(executor, sample, {
    form,
    k,
    labels,
    loadings: new Float64Array(),
  });
  return (classes?.cost ?? Infinity) - cost;
}

function showsClasses(sample: Sample, plain: Elbow, factored: Elbow, oneClass: Classes): boolean {
  const { cost, distinctness, netGains } = factored.best;
  // Factors cannot act on unordered categories, so what those gain says nothing for the classes.
  const byCategories = sum(
    sample.features.map(({ ranks }, at) => (ranks ? 0 : Math.max(0, netGains[at]))),
  );
  const allowance = factored.best.k <= plain.best.k ? AS_DISTINCT : 0;
  const isClearer =
    distinctness >= plain.best.distinctness - allowance ||
    factored.sharpness > SHARPER_ELBOW * plain.sharpness;
  return (
    oneClass.cost - cost - byCategories > LEAST_GAIN_PER_ROW * sample.rows &&
    distinctness >= LEAST_DISTINCTNESS &&
    isClearer
  );
}
