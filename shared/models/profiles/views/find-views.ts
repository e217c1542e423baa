import { adjustedRand } from '../../../maths/cross-table';
import { cancelOnly, monitorPart, type Monitor } from '../../../core/monitor';
import { InputError } from '../../../core/problems';
import { Random } from '../../../maths/random';
import { association, countsOf, divideByValue } from '../../association';
import { columnsFollowed, MOST_KNOWN_LEVELS } from '../../follows-column';
import { showsGroups } from '../evidence/reading-the-test';
import { weighEvidence } from '../evidence/weigh-evidence';
import { isClassic } from '../features/feature';
import type { Evidence } from '../schema';
import { largestK } from '../setup';
import type { SurveyOptions } from '../survey';
import { BACKGROUND_ROUNDS, MOST_FAILURES, MOST_VIEWS, SAME_VIEW, TELLING_SHARE } from '../tuning';
import type { Cohort } from './cohort';
import { commonCausesIn } from './common-causes';
import { fitView, type View } from './fit-view';
import { proposeViews } from './propose';

/** Apart from the streams of the model's own search. */
const RANDOM_STREAM = -5;
/** The parts of the progress bar at which each stage ends. */
const [FIRST_END, WHOLE_END, PICKED_END] = [0.35, 0.55, 0.85];

export interface JudgedView extends View {
  evidence: Evidence;
  /** Columns that another view takes out as background, and this one does not. */
  suspects: number[];
  /** Whether its classes follow a column that was known beforehand. */
  followsColumn: boolean;
}

const stepOf = (monitor: Monitor, from: number, to: number, step: number, steps: number) =>
  monitorPart(monitorPart(monitor, from, to), step / steps, (step + 1) / steps);

/** The columns of a few levels that a view's classes follow. `suspects` count as background. */
function followedBy(cohort: Cohort, { classes, background }: View, suspects: number[] = []) {
  const known = cohort.mayBeBackground
    .filter((at) => cohort.distinctCounts[at] <= MOST_KNOWN_LEVELS)
    .filter((at) => !background.includes(at))
    .map((at) => ({
      ...divideByValue(cohort.columns[at].values),
      at,
      isBackground: suspects.includes(at),
    }));
  return classes ? columnsFollowed(classes, known).map(({ at }) => at) : [];
}

/** A view beyond what the classes of `last` follow, or what blurs them. Null if that is no better. */
function beyondBackground(cohort: Cohort, last: View, monitor: Monitor): View | null {
  const { executor, method, mayBeBackground } = cohort;
  const { factorsAlone, richest, choice } = last.survey;
  const beyond = (found: number[], options?: SurveyOptions) =>
    found.length > 0
      ? fitView(cohort, { background: [...last.background, ...found], ...options }, monitor)
      : null;
  // A strong sign of a gradient looks like a cause, and taking it out would only hide the gradient.
  const ifPromising = (view: View | null) => {
    if (!view?.survey.choice?.gain) return null;
    const { survey, classes } = view;
    const evidence = weighEvidence(
      executor,
      survey.samples,
      classes,
      method.seed,
      cancelOnly(monitor),
    );
    const { kind, isClose } = evidence;
    return kind === 'groups' || isClose ? { ...view, evidence } : null;
  };
  const followed = followedBy(cohort, last);
  if (followed.length > 0) {
    const next = beyond(followed);
    // Classes that coincide with a column keep its effects for themselves, and only come back.
    if (next && isRepeat(next, last)) return null;
    const hasCategory = followed.some(
      (at) => cohort.columns[at].discrete?.isNominal || cohort.distinctCounts[at] === 2,
    );
    // Unlike sex or site, an ordered column is more often a good marker than a cause.
    return hasCategory ? next : ifPromising(next);
  }
  // Classes that partly follow a cause hide it, so it is judged without them.
  const partly = followedBy(cohort, last, mayBeBackground);
  const behind = beyond(commonCausesIn(last, partly, factorsAlone));
  const judged = ifPromising(behind);
  if (judged?.evidence.kind === 'groups') return judged;

  const causes = commonCausesIn(last, mayBeBackground, richest);
  const start = choice?.gain ? Int16Array.from(last.classes!.labels) : undefined;
  const next = beyond(causes, { isBrief: true, start });
  const found = followedBy(cohort, last, causes).length > 0 ? next : ifPromising(next);
  // The first classes, if they vanish with a cause, were its effects. Later ones have only markers.
  return found ?? (behind && !last.adjustment && !isRepeat(behind, last) ? behind : null);
}

/** On all columns: beyond those `asked`, and then beyond whatever the classes follow. */
function wholeViews(cohort: Cohort, asked: number[], monitor: Monitor): View[] {
  const first = fitView(cohort, { background: asked }, monitorPart(monitor, 0, FIRST_END));
  if (!first)
    throw new InputError(
      'no-features',
      'There is no feature to cluster on beyond the background columns and those that follow them.',
    );
  const views = [first];
  // A few items are fitted as other programs fit them.
  if (isClassic(first.survey.samples.fitted.features)) return views;
  for (let round = 0; round < BACKGROUND_ROUNDS && !monitor.shouldWrapUp(); round++) {
    const part = stepOf(monitor, FIRST_END, WHOLE_END, round, BACKGROUND_ROUNDS);
    const next = beyondBackground(cohort, views[0], part);
    if (!next) break;
    views.unshift(next);
  }
  return views;
}

/** How much of all that goes together in the columns of `among` only a view's groups can explain. */
function shareOfGain({ survey: { choice } }: View, among: View): number {
  return choice!.gain / (choice!.gain - among.survey.factorsAlone.cost) || 0;
}

/** Groups; or separated classes that only just miss the test, or lack only a valley but explain much. */
function mayHoldGroups(view: JudgedView): boolean {
  const { kind, isClose, test } = view.evidence;
  if (view.followsColumn || !test) return false;
  const share = shareOfGain(view, view);
  return kind === 'groups' || (isClose ? share > 0 : showsGroups(test) && share >= TELLING_SHARE);
}

/** Whether `better` has the same classes, or divides those of a view on picked columns further. */
const isRepeat = ({ classes, picked }: View, better: View): boolean =>
  classes !== null &&
  better.classes !== null &&
  (adjustedRand(countsOf(classes, better.classes)) >= SAME_VIEW ||
    (picked !== undefined && association(classes, better.classes).ofFirst >= SAME_VIEW / 2));

/**
 * Groups come first, and what may be groups next, each by its share of gain. Then come the other
 * views on all columns, by how much goes together in them. Groups of a number that the user has
 * ruled out count as none.
 */
function ranked(views: JudgedView[], { method }: Cohort): JudgedView[] {
  function tierOf(view: JudgedView): number {
    const { kind, k, isClose } = view.evidence;
    if (mayHoldGroups(view) && k >= method.kMin && k <= largestK(method))
      return kind === 'groups' && !isClose ? 0 : 1;
    return view.picked || kind === 'none' ? 3 : 2;
  }
  function gainOf(view: JudgedView): number {
    // Picked columns are measured against all, or a few could hide groups that explain more.
    if (tierOf(view) < 2) return shareOfGain(view, view.picked ? views[0] : view);
    // Where there is nothing to find, no background was in the way.
    if (view.evidence.kind === 'none') return -view.background.length;
    // A column behind most of what goes together is the table's main story, and no background.
    return -view.survey.factorsAlone.cost / (view.followsColumn ? 2 : 1);
  }
  const sorted = views.toSorted((a, b) => tierOf(a) - tierOf(b) || gainOf(b) - gainOf(a));
  const kept: JudgedView[] = [];
  for (const view of sorted)
    if (
      kept.length === 0 ||
      (view.evidence.kind !== 'none' && !kept.some((better) => isRepeat(view, better)))
    )
      kept.push(view);
  return kept.slice(0, MOST_VIEWS);
}

/** The groupings that a table holds beyond the columns `asked`, the one most worth knowing first. */
export function findViews(cohort: Cohort, asked: number[], monitor: Monitor): JudgedView[] {
  const { executor, method } = cohort;
  const whole = wholeViews(cohort, asked, monitor);
  const judge = (view: View, part: Monitor): JudgedView => {
    const suspects = whole[0].background.filter((at) => !view.background.includes(at));
    const { samples, choice } = view.survey;
    const isPicked = view.picked !== undefined;
    const found =
      view.evidence ?? weighEvidence(executor, samples, view.classes, method.seed, part, isPicked);
    const evidence = { ...found, ...(found.k > 1 && choice?.rivalK && { rivalK: choice.rivalK }) };
    return {
      ...view,
      evidence,
      suspects,
      followsColumn: followedBy(cohort, view, suspects).length > 0,
    };
  };
  const views = whole.map((view, at) =>
    judge(view, stepOf(monitor, PICKED_END, 1, at, whole.length)),
  );

  const random = new Random(method.seed, RANDOM_STREAM);
  const proposals = monitor.shouldWrapUp() ? [] : proposeViews(cohort, whole[0], random, monitor);
  let failures = 0;
  for (const [at, proposal] of proposals.slice(0, MOST_VIEWS).entries()) {
    if (failures === MOST_FAILURES || monitor.shouldWrapUp()) break;
    const view = fitView(cohort, proposal, stepOf(monitor, WHOLE_END, PICKED_END, at, MOST_VIEWS));
    // Among so many sets of columns some summary will pass the test, so its classes must also gain.
    const isNew =
      view?.survey.choice?.gain &&
      !views.some((other) => !other.followsColumn && isRepeat(view, other));
    const judged = isNew && judge(view, cancelOnly(monitor));
    if (judged && mayHoldGroups(judged)) views.push(judged);
    else failures++;
  }
  return ranked(views, cohort);
}
