import { SearchWatch } from '../../colony/search-watch';
import type { ParallelExecutor } from '../../compute/map-job';
import { monitorPart, type Monitor } from '../../core/monitor';
import { Random } from '../../maths/random';
import type { MethodSettings } from '../../settings/settings';
import { appraise, choose, summaryValueOf, type Candidate } from './criterion';
import { largestK } from './setup';
import { FORMS, isClassic, type Form } from './features/feature';
import type { Samples } from './features/samples-of';
import { lineLayout, type Classes } from './fit/classes';
import { fitClasses } from './fit/fit-classes';
import { factorSpaceOf, fitOneClass } from './search/factor-space';
import { acrossValleys, joinNearest, proposalsOf, type Proposal } from './search/moves';
import { fitProposals, searchClasses } from './search/search-classes';
import {
  BRIEF_SEARCH,
  LOOK_AHEAD,
  MOST_CLASSES,
  PILOT_SEARCH,
  PILOT_WORK,
  REAL_GAIN,
  TYPICAL_ROUNDS,
} from './tuning';

/** Apart from the search's streams, which are numbered by K. */
const RANDOM_STREAM = -3;

export interface SurveyOptions {
  /** The columns, if not all. A split has then gained on their normal scores. */
  picked?: number[];
  /** A classification to try at its own K: a class from 0 for each fitted row. */
  start?: Int16Array;
  /** A shorter search, for a grouping that may not be reported. */
  isBrief?: boolean;
}

const gains = ({ isSeparated, gain }: Candidate): boolean => isSeparated && gain > 0;

/** Of two fits with one K. Groups never give way to mere classes, and two groups come before them. */
const isBetter = (fresh: Candidate, old: Candidate): boolean =>
  fresh.classes.cost < old.classes.cost - REAL_GAIN
    ? gains(fresh) || !gains(old)
    : fresh.classes.k === 2 && gains(fresh) && !gains(old);

/** Whether a fit beats all of its form that have fewer classes, by either part of the criterion. */
function isProgress(last: Candidate, earlier: Candidate[], isClassic: boolean): boolean {
  const leads = (valueOf: (one: Candidate) => number, rivals = earlier) =>
    rivals.every((other) => valueOf(last) > valueOf(other));
  if (isClassic) return leads(({ classes }) => -classes.cost);
  const separated = earlier.filter(({ isSeparated }) => isSeparated);
  const gainsMost = last.isSeparated && leads(({ gain }) => gain, separated);
  if (last.classes.form === 'correlated') return gainsMost;
  return (gainsMost && last.gain > 0) || leads(summaryValueOf);
}

/**
 * A short search in each form for each K from 2, until more classes are unlikely to be better.
 * `choice` is what the table supports, and `inRange` the best of the numbers that were asked for.
 */
export function surveyClasses(
  executor: ParallelExecutor,
  samples: Samples,
  method: MethodSettings,
  monitor: Monitor,
  { start, picked, isBrief = false }: SurveyOptions = {},
) {
  const sample = samples.searched;
  const random = new Random(method.seed, RANDOM_STREAM);
  const labels = new Uint16Array(sample.rows);
  const unrelated = { form: 'independent', k: 1, labels, loadings: new Float64Array() } as const;
  const factorsAlone = fitOneClass(executor, sample, random);
  const fits: Classes[] = [fitClasses(executor, sample, unrelated).classes!, factorsAlone];
  const space = factorSpaceOf(sample, factorsAlone);
  const proposals = [...proposalsOf(start, samples.searchedRows), ...acrossValleys(sample)];
  const classic = isClassic(sample.features);
  // In a table this wide, factors can take up any group, and what is left over is chance.
  const hasFactors = factorsAlone.factors > 0 && sample.rows >= 2 * sample.features.length;
  const forms = hasFactors && !classic ? FORMS : FORMS.slice(0, 1);

  const appraised = (classes: Classes) =>
    appraise(sample, classes, factorsAlone, picked !== undefined);
  /** The classes that EM reaches from a classification, if it keeps all K. */
  const fitFrom = (proposal: Proposal, k: number, form = forms.at(-1)!) =>
    fitProposals(executor, { sample, space, form }, [proposal], k).map(appraised);
  const fitK = (
    form: Form,
    k: number,
    isAffordable: boolean,
    random: Random,
    baseline?: number,
  ) => {
    const problem = { sample, space, form, baseline };
    const known = [...fits, ...fitProposals(executor, problem, proposals, k)];
    const watch = new SearchWatch({ ...monitor, report: () => undefined }, k);
    const plan = isAffordable ? PILOT_SEARCH : BRIEF_SEARCH;
    const { classes, rounds } = searchClasses(executor, problem, k, known, plan, random, watch);
    if (classes) fits.push(classes);
    return classes && { ...appraised(classes), rounds };
  };

  const candidates = forms.flatMap((form, place) => {
    const part = monitorPart(monitor, place / forms.length, (place + 1) / forms.length);
    const own: Candidate[] = [];
    let [work, lastProgress, factors] = [0, 2, form === 'correlated' ? factorsAlone.factors : 0];
    for (let k = 2; k <= Math.min(MOST_CLASSES, sample.rows, lastProgress + LOOK_AHEAD); k++) {
      part.report({ stage: 'search', fraction: 1 - 2 / k });
      const workOfRound = sample.cells.length * lineLayout(k, factors).width;
      const expected = PILOT_SEARCH.bees * PILOT_SEARCH.passes * TYPICAL_ROUNDS * workOfRound;
      // Once there are groups, the best fit with more classes tells whether they are all.
      const baseline = form === 'independent' || own.some(gains) ? undefined : factorsAlone.cost;
      const found = fitK(form, k, !isBrief && work + expected < PILOT_WORK, random, baseline);
      if (!found) break;
      if (picked ? found.holds() : isProgress(found, own, classic)) lastProgress = k;
      own.push(found);
      [work, factors] = [work + found.rounds * workOfRound, found.classes.factors];
      if (k > lastProgress && work > 2 * PILOT_WORK) break;
    }
    // Classes that the search missed on its way up may show when two of a finer fit are joined.
    for (let k = own.length; k >= 2; k--) {
      const [joined] = fitFrom(joinNearest(own[k - 1].classes), k, form);
      if (!joined || !isBetter(joined, own[k - 2])) continue;
      own[k - 2] = joined;
      fits.push(joined.classes);
    }
    return own;
  });
  // The search may leave a start for classes that fit better, but are no groups.
  if (start) candidates.push(...forms.flatMap((form) => fitFrom(proposals[0], 2, form)));
  const choice = choose(sample, candidates);
  const { classes: richest } = candidates
    .filter(({ isReliable, classes }) => isReliable || (choice?.gain && classes === choice.classes))
    .reduce((best, one) => (one.gain > best.gain ? one : best), { classes: factorsAlone, gain: 0 });
  /** In penalised log-likelihood, over unrelated features. */
  const bestFit = Math.max(0, ...candidates.map(({ gain }) => gain)) - factorsAlone.cost;

  const nearest = Math.max(method.kMin, Math.min(choice?.classes.k ?? 1, largestK(method)));
  const inRange = () => {
    if (nearest === choice?.classes.k || nearest === 1 || nearest > sample.rows) return choice;
    // The form stays, so that a K which is typed tells the same story as one which is picked.
    const { form } = choice?.classes ?? unrelated;
    const own = candidates.filter(({ classes }) => classes.form === form);
    const atK =
      own.find(({ classes }) => classes.k === nearest) ??
      fitK(form, nearest, !isBrief, new Random(method.seed, nearest));
    const fewer = own.filter(({ classes: { k } }) => k >= method.kMin && k < nearest);
    return choose(sample, fewer.concat(atK ?? [])) ?? atK;
  };
  return { samples, space, fits, factorsAlone, choice, richest, bestFit, inRange, fitFrom };
}

export type Survey = ReturnType<typeof surveyClasses>;
