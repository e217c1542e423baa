import type { Monitor } from '../../../monitor';
import { deviationsClear } from '../evidence/reading-the-test';
import { CLEAR_OF_CHANCE } from '../evidence/tuning';
import { weighEvidence } from '../evidence/weigh-evidence';
import type { Evidence } from '../schema';
import type { Cohort } from './cohort';
import type { View } from './fit-view';
import { cautionOf, type ColumnCaution } from './obvious';

export interface JudgedView extends View {
  evidence: Evidence;
  caution: ColumnCaution | null;
  /** Its classes with the subgroups that were found within them. */
  finer?: { k: number; labels: Int16Array };
}

/** Columns that were picked from many must show more than the whole table has to. */
export const isTenable = ({ isWhole, evidence }: JudgedView): boolean =>
  isWhole || isClearOfChance(evidence);

export const isSound = (view: JudgedView): boolean =>
  view.evidence.kind === 'groups' && !view.caution && isTenable(view);

/** Whether a test is so clear that trying many sets of columns would not give it by chance. */
export const isClearOfChance = ({ test }: Evidence): boolean =>
  test !== null && deviationsClear(test) > CLEAR_OF_CHANCE;

export const testOf = (
  { executor, method }: Cohort,
  { survey, isWhole }: View,
  monitor: Monitor,
): Evidence =>
  weighEvidence(executor, survey.samples, survey.question, method.seed, monitor, !isWhole);

export const judge = (cohort: Cohort, view: View, monitor: Monitor): JudgedView => ({
  ...view,
  caution: cautionOf(cohort, view),
  evidence: testOf(cohort, view, monitor),
});
