import { cancelOnly, type Monitor } from '../../../monitor';
import type { Random } from '../../../random';
import type { Column } from '../../../table/table';
import { secondElbowOf } from '../choose-k';
import { clarityOf, showsGroups } from '../evidence/reading-the-test';
import { CLOSED_VALLEY } from '../evidence/tuning';
import { polishClasses } from '../fit/fit-classes';
import { CLEAR_CLASSES } from '../tuning';
import { atRows, cohortOf, type Cohort } from './cohort';
import { fitView, type View } from './fit-view';
import { linkedSets } from './linked-columns';
import { splitsAmong } from './propose';
import { isClearOfChance, judge } from './judge';
import { FEWEST_TO_DIVIDE, MOST_PARENTS, SUBGROUP_ACCOUNTS } from './tuning';

/** The distinct groups, if any, within one class: a view on a split of its own rows. */
function groupsWithin(
  cohort: Cohort,
  columns: Column[],
  rows: Int32Array,
  random: Random,
  monitor: Monitor,
) {
  const { executor, method } = cohort;
  const part = cohortOf(atRows(columns, rows), rows.length, executor, method);
  const all = [...columns.keys()];
  const sets = linkedSets(part.columns, all, monitor.checkpoint);
  const [split] = splitsAmong(part, part.columns, sets.flat(), random, monitor);
  if (!split || split.accounted < SUBGROUP_ACCOUNTS) return null;
  const start = Int16Array.from(split.upper, Math.round);
  const within = fitView(part, { members: split.members, background: [], start }, monitor);
  if (!within || within.classes.k === 1) return null;
  const { evidence, caution } = judge(part, within, monitor);
  const { test } = evidence;
  // One class has few rows to show a valley with, and the verdict rests on its parents' anyway.
  const hasDip = test?.valleys?.some((valley) => clarityOf(valley) >= CLOSED_VALLEY);
  const areDistinct = test && hasDip && showsGroups(test) && isClearOfChance(evidence);
  return areDistinct && !caution ? within.classes : null;
}

/**
 * The view's classes with any subgroups within them, which the gain of one large split would
 * otherwise drown. Null if there are none.
 */
export function divideFurther(
  cohort: Cohort,
  view: View,
  without: number[],
  random: Random,
  monitor: Monitor,
) {
  const { classes, survey } = view;
  if (classes.k > MOST_PARENTS || survey.best.distinctness < CLEAR_CLASSES) return null;
  const second = secondElbowOf(survey.samples.searched, survey.fits, survey.best);
  if (second) {
    const { k, labels } = polishClasses(cohort.executor, survey.samples.fitted, second);
    return { k, labels: Int16Array.from(labels) };
  }
  const columns = view.members
    .filter((at, place) => !survey.derived.has(place) && !without.includes(at))
    .map((at) => view.columns[at]);
  if (columns.length === 0) return null;
  const labels = Int16Array.from(classes.labels);
  let { k } = classes;
  for (let group = 0; group < classes.k && !monitor.shouldWrapUp(); group++) {
    const members = cohort.points.rows.filter((row) => classes.labels[row] === group);
    if (members.length < FEWEST_TO_DIVIDE) continue;
    const within = groupsWithin(cohort, columns, members, random, cancelOnly(monitor));
    if (!within) continue;
    members.forEach(
      (row, at) => within.labels[at] > 0 && (labels[row] = k + within.labels[at] - 1),
    );
    k += within.k - 1;
  }
  return k > classes.k ? { k, labels } : null;
}
