import { adjustedRand, sum } from '../../../maths/cross-table';
import { isValley, medianOf, showsGroups } from '../evidence/reading-the-test';
import { BLURRED_BY_SLICING, CERTAIN_CLASSES } from '../tuning';
import { association, countsOf } from './association';
import { isNamedAsBackground } from './background-names';
import type { Cohort } from './cohort';
import type { View } from './fit-view';
import { isClearOfChance, isSound, isTenable, type JudgedView } from './judge';
import { shareAmong } from './linked-columns';
import { HEAD_START, MOST_VIEWS, SAME_VIEW, UNRELATED } from './tuning';

/** The share of the uncertainty about a view's classes that another's remove. */
const toldBy = (view: View, other: View) => association(view.classes, other.classes).ofFirst;

export const isApart = (view: View, other: View) =>
  shareAmong(view.used, other.used) < 0.5 && toldBy(view, other) < UNRELATED;

/** Whether its classes are combinations of two unrelated groupings, which say more singly. */
function isCrossing(view: View, views: JudgedView[]): boolean {
  const parts = views.filter(
    (part) => part.used.length < view.used.length && toldBy(part, view) > 2 * UNRELATED,
  );
  // With fewer classes, one grouping divides only a class of the other: those are subgroups.
  const crosses = (part: View, other: View) =>
    isApart(other, part) && view.classes.k >= part.classes.k + other.classes.k;
  return parts.some((part) => isSound(part) && parts.some((other) => crosses(part, other)));
}

/**
 * Names the background that shaped a view, if groups appear without it and those owe it less. A
 * column of unknown meaning that goes with those groups too is more likely a sign of them.
 */
function withHindsight(cohort: Cohort, view: JudgedView, views: JudgedView[]): JudgedView {
  const beyond = views.find(
    (other) => isSound(other) && other.background.length > view.background.length,
  );
  if (!beyond) return view;
  if (view.caution) {
    // Groups that are still there without a number such as age, if less clear, are not its doing.
    const isCleared =
      view.caution.columns.every((at) => cohort.shiftable[at] && beyond.background.includes(at)) &&
      view.survey.best.distinctness > beyond.survey.best.distinctness &&
      isSame(view, beyond);
    return isCleared ? { ...view, caution: null } : view;
  }
  const told = (at: number, { classes }: View) =>
    association(cohort.divisions[at], classes).ofFirst;
  const columns = beyond.background
    .filter((at) => told(at, view) > told(at, beyond) + UNRELATED)
    .filter((at) => told(at, beyond) < UNRELATED || isNamedAsBackground(cohort.columns[at].name));
  return columns.length > 0 ? { ...view, caution: { code: 'follows-background', columns } } : view;
}

/**
 * Whether it is on all columns, and has the other's classes with some of them divided. Further
 * columns can slice any class, so against a view on picked ones the divisions need valleys.
 */
const subdivides = (view: JudgedView, coarse: View) =>
  view.isWhole &&
  (coarse.isWhole || view.evidence.test?.valleys?.every(isValley)) &&
  view.classes.k > coarse.classes.k &&
  view.classes.k < 2 * coarse.classes.k &&
  toldBy(coarse, view) >= SAME_VIEW;

/** On many columns even simulated classes hardly overlap, and a ratio of such traces is chance. */
function overlapRemoved({ evidence: { test } }: JudgedView): number {
  if (!test) return 0;
  if (showsGroups(test) && test.observed > CERTAIN_CLASSES) return 1;
  return Math.max(0, 1 - (1 - test.observed) / Math.max(1e-6, 1 - medianOf(test)));
}

const isSame = (first: View, second: View) =>
  adjustedRand(countsOf(first.classes, second.classes)) >= SAME_VIEW;

/**
 * Picking columns must not improve the verdict on a grouping that all of them give, nor blur one
 * that other picked columns give more distinctly.
 */
function givesWay(picked: JudgedView, other: JudgedView): boolean {
  const isSharper =
    other.evidence.kind === picked.evidence.kind &&
    other.survey.best.distinctness >= picked.survey.best.distinctness + BLURRED_BY_SLICING;
  return !other.caution && (other.isWhole || isSharper) && isSame(picked, other);
}

/** Whether most of its gain comes from one column. */
function isNarrow({ survey: { best } }: View): boolean {
  const gains = Array.from(best.netGains, (gain) => Math.max(0, gain));
  return Math.max(...gains) > sum(gains) / 2;
}

/** Whether a leading feature looks like an outcome, which the verdict will warn of. */
function restsOnOutcome({ outcomes, columns }: Cohort, { survey, members }: View): boolean {
  const { netGains } = survey.best;
  const isOutcome = (at: number) =>
    outcomes.includes(columns[members[survey.features[at].column]].name);
  return (
    outcomes.length > 0 &&
    netGains.some((gain, at) => isOutcome(at) && gain > Math.max(...netGains) / 2)
  );
}

/** Whether it is the same grouping, or a part of it that is neither clearer nor far simpler. */
function repeats(view: JudgedView, better: JudgedView): boolean {
  if (isSame(view, better)) return true;
  const isClearer = isSound(view) && overlapRemoved(view) > overlapRemoved(better);
  const isSimpler = 2 * view.used.length < better.used.length;
  return !view.isWhole && !isClearer && !isSimpler && toldBy(view, better) >= SAME_VIEW / 2;
}

/** Best first, without those that repeat a better one. `found` starts with those on all columns. */
export function rankViews(cohort: Cohort, found: JudgedView[]): JudgedView[] {
  const views = found
    .map((view) => withHindsight(cohort, view, found))
    .filter((view, _, all) => isTenable(view) && (view.caution || !isCrossing(view, all)))
    .filter((view, _, all) => view.isWhole || !all.some((other) => givesWay(view, other)));
  const isUnexplained = (view: JudgedView) => !view.caution && !restsOnOutcome(cohort, view);
  const main = views.find((view) => view.isWhole && isUnexplained(view));
  // Weak groups that fall short of the test still say more than a plain gradient does.
  const isHint = (view: JudgedView) =>
    !view.isWhole &&
    !isNarrow(view) &&
    (!main ||
      (isApart(view, main) && !isClearOfChance(main.evidence)) ||
      overlapRemoved(view) > overlapRemoved(main) + HEAD_START);
  const isCredible = (view: JudgedView) => isSound(view) && (view.isWhole || !isNarrow(view));
  // From the best standing to the worst; a view has the first that is true of it.
  const standings: ((view: JudgedView) => boolean)[] = [
    (view) => isUnexplained(view) && isCredible(view),
    (view) => isUnexplained(view) && view.evidence.kind !== 'none' && isHint(view),
    isCredible,
    (view) => view === main && view.evidence.kind !== 'none',
    ({ caution, evidence }) => !caution && evidence.kind !== 'none',
    ({ isWhole, evidence }) => isWhole && evidence.kind !== 'none',
    ({ evidence }) => evidence.kind !== 'none',
    () => true,
  ];
  const standingOf = (view: JudgedView) => standings.findIndex((holds) => holds(view));
  const meritOf = (view: JudgedView) =>
    overlapRemoved(view) + HEAD_START * (view.isWhole ? 1 : view.isSplit ? 0 : 0.5);
  views.sort((a, b) => standingOf(a) - standingOf(b) || meritOf(b) - meritOf(a));
  // A coarse split is always the clearer, so it gives way to groups that divide it further.
  const lead = views.find((view) => isSound(view) && subdivides(view, views[0])) ?? views[0];
  const ranked = [lead];
  for (const view of views.filter((other) => other !== lead))
    if (view.evidence.kind !== 'none' && !ranked.some((better) => repeats(view, better)))
      ranked.push(view);
  return ranked.slice(0, MOST_VIEWS);
}
