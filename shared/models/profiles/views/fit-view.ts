import { correlation } from '../../../maths/correlation';
import { sum } from '../../../maths/cross-table';
import { cancelOnly, type Monitor } from '../../../monitor';
import type { Column } from '../../../table/table';
import { evenlySpaced } from '../../stratified-sample';
import { chooseFeatures } from '../features/choose-features';
import { sampleOfRows } from '../features/sample';
import { fitClasses } from '../fit/fit-classes';
import { surveyClasses, type Survey } from '../survey';
import { FEWEST_SEARCHED_ROWS } from '../tuning';
import { adjustColumns, straighten } from './adjust';
import { association, crossed, undivided, type Division } from './association';
import type { Cohort } from './cohort';
import { fitAdjustment } from './fit-adjustment';
import type { Adjustment } from './schema';
import { FOLLOWS_BACKGROUND, LINK, MOST_SLOPE_ROUNDS, SLOPES_SETTLED } from './tuning';

/** Where to look for a grouping. Columns are positions among the table's features. */
export interface Proposal {
  /** Null for all of them. */
  members: number[] | null;
  background: number[];
  /** The sides of the split that suggested it. */
  start?: Int16Array;
  /** The first view gets the full search, and the others a brief one. */
  isFirst?: boolean;
}

/** The columns as the model sees them under a proposal. */
export interface Frame {
  /** All of the cohort's, adjusted. */
  columns: Column[];
  adjustment?: Adjustment;
  /** Those that the model is given, in order. */
  members: number[];
  /** Those that follow the background and cannot be adjusted. */
  followers: number[];
}

export interface View extends Frame {
  /** Whether it was free to use any column. */
  isWhole: boolean;
  isSplit: boolean;
  background: number[];
  survey: Survey;
  /** The best classes, and the columns that set them apart. */
  classes: Division;
  used: number[];
}

/**
 * Takes the background's effects within `classes` out. A background column that goes with the
 * classes stays as a feature, which lets it predict membership.
 */
function frameOf(cohort: Cohort, proposal: Proposal, classes?: Division): Frame {
  const { columns, divisions, shiftable, executor } = cohort;
  const { background } = proposal;
  const free = (proposal.members ?? [...columns.keys()]).filter((at) => !background.includes(at));
  if (background.length === 0) return { columns, members: free, followers: [] };
  const within = classes ?? undivided(columns[0].values.length);
  const varying = background.filter((at) => divisions[at].k > 1);
  const strata = varying.map((at) => crossed([within, divisions[at]]));
  const follows = (at: number) => {
    const known = association(divisions[at], within).ofFirst;
    return strata.some(
      (parts) =>
        association(divisions[at], parts).ofFirst - known > FOLLOWS_BACKGROUND * (1 - known),
    );
  };
  const restating = cohort.families.filter(([gate]) => background.includes(gate)).flat();
  const followers = free.filter((at) => restating.includes(at) || (!shiftable[at] && follows(at)));
  const targets = free.filter((at) => shiftable[at] && !followers.includes(at));
  const adjustment = fitAdjustment(columns, varying, targets, within, executor.checkpoint);
  // Two that go together would form classes of their own, so only the strongest stays.
  const predictors = background
    .filter((at) => !shiftable[at])
    .map((at) => ({ at, ...association(divisions[at], within) }))
    .filter(({ excess }) => excess > LINK.once)
    .sort((first, second) => second.ofSecond - first.ofSecond)
    .slice(0, 1)
    .map(({ at }) => at);
  return {
    columns: adjustColumns(adjustment, columns, executor.checkpoint),
    adjustment,
    members: [...free.filter((at) => !followers.includes(at)), ...predictors].sort((a, b) => a - b),
    followers,
  };
}

export const columnsOf = ({ columns, members }: Frame): Column[] =>
  members.map((at) => columns[at]);

/** How far new slopes move the columns `used`, on average and in standard deviations. */
function moveOf({ columns }: Cohort, before: Frame, after: Frame, used: number[]): number {
  const responses = [before, after].flatMap(({ adjustment }) => adjustment!.responses);
  const moves = used.map((at) => {
    const scale = responses.find(({ column }) => column === at);
    if (!scale) return 0;
    const { values } = columns[at];
    const [old, now] = [before, after].map(({ columns: { [at]: own } }) =>
      own.values === values ? straighten(scale, values) : own.values,
    );
    return Math.sqrt(Math.abs(1 - correlation(old, now) ** 2));
  });
  return sum(moves) / (moves.length || 1);
}

const usedIn = ({ members }: Frame, { features, best }: Survey) =>
  features.flatMap(({ column }, at) => (best.used[at] ? members[column] : []));

const isEmpty = ({ divisions }: Cohort, { members }: Frame) =>
  members.every((at) => divisions[at].k < 2);

/** Slopes and the survey's classes, fitted in turn. Null if the slopes were right as they were. */
function refitSlopes(
  cohort: Cohort,
  proposal: Proposal,
  from: Frame,
  survey: Survey,
  monitor: Monitor,
) {
  const { points, executor } = cohort;
  const used = usedIn(from, survey);
  // Slopes from too few classes take up the differences between the rest, and so keep them hidden.
  const [own, finer] = survey.fits.slice(survey.best.k - 1);
  const isFiner = finer && finer.cost < own.cost;
  let classes =
    (isFiner && fitClasses(executor, survey.samples.fitted, finer).classes) || survey.best;
  let frame = from;
  const binnedRows = evenlySpaced(points.rows, FEWEST_SEARCHED_ROWS);
  for (let round = 0; round < MOST_SLOPE_ROUNDS && !monitor.shouldWrapUp(); round++) {
    // Only the columns that the classes rest on matter until the slopes have settled.
    const next = frameOf(cohort, { ...proposal, members: used }, classes);
    if (isEmpty(cohort, next) || moveOf(cohort, frame, next, used) < SLOPES_SETTLED) break;
    frame = next;
    // Without their factors, such classes would drift.
    if (classes.factors > 0) break;
    const { features } = chooseFeatures(columnsOf(next), binnedRows, monitor);
    const sample = sampleOfRows(features, columnsOf(next), points.rows);
    const { k, labels } = classes;
    const start = { form: 'independent', k, labels, loadings: new Float64Array() } as const;
    classes = fitClasses(executor, sample, start).classes ?? classes;
  }
  if (moveOf(cohort, from, frame, used) < 3 * SLOPES_SETTLED) return null;
  const whole = frameOf(cohort, proposal, classes);
  return isEmpty(cohort, whole) ? null : { frame: whole, labels: Int16Array.from(classes.labels) };
}

/** Fits the one model under a proposal. Null if no column is left. */
export function fitView(cohort: Cohort, proposal: Proposal, monitor: Monitor): View | null {
  const { points, executor, method } = cohort;
  const { members, background, start, isFirst } = proposal;
  const surveyOf = (frame: Frame, labels: Int16Array | undefined, part: Monitor) =>
    surveyClasses(
      columnsOf(frame),
      points,
      executor,
      { method, monitor: part },
      { starts: labels && [labels], isBrief: !isFirst, arePicked: members !== null },
    );
  let frame = frameOf(cohort, proposal);
  // A table with no usable feature at all is refused by the survey, which says why.
  if (isEmpty(cohort, frame) && (!isFirst || background.length > 0)) return null;
  let survey = surveyOf(frame, start, monitor);
  const refitted =
    frame.adjustment &&
    survey.best.k > 1 &&
    refitSlopes(cohort, proposal, frame, survey, cancelOnly(monitor));
  // New slopes may call for another K.
  if (refitted && !monitor.shouldWrapUp()) {
    frame = refitted.frame;
    survey = surveyOf(frame, refitted.labels, { ...monitor, report: () => undefined });
  }
  const [isWhole, isSplit] = [members === null, start !== undefined];
  const used = usedIn(frame, survey);
  return { ...frame, isWhole, isSplit, background, survey, classes: survey.best, used };
}
