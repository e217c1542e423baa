import { publicCode, type Notice } from './notice';
import { FEW_REPEATS } from './row-notices';
import { remediesOf } from './word-notice';

/** By how much each can mislead if it is left alone. Other notices follow in the order found. */
const WORST_FIRST = [
  'turned-table',
  'unknown-value',
  'sheets-to-merge',
  'long-table',
  'repeated-id',
  'ids-shared',
  'ids-clash',
  'stacked-rows',
  'copied-rows',
  'two-units',
  'spss-filter',
  'hidden-rows',
  'implausible-value',
  'suspected-missing-code',
  'less-than-one',
  'unfilled-form',
  'one-answer',
  'dummy-columns',
  'one-sided-time',
  'possible-outcome',
  'possible-leak',
  'possible-treatment',
  'possible-design',
  'features-after-baseline',
  'landmark-unit',
  'mixed-units',
  'several-censored',
  'implausible-zero',
  'multiple-answers',
  'stray-text',
  'synonym-levels',
  'dates-for-ranges',
  'ambiguous-number',
  'tick-or-blank',
  'paired-numbers',
  'hidden-columns',
  'similar-levels',
  'ambiguous-date',
  'total-of-items',
  'whole-numbers',
  'skewed-column',
];

/** No landmark can be offered for some tables, but the user must still hear of it before a run. */
export const needsDecision = (notice: Notice): boolean =>
  remediesOf(notice).length > 0 ||
  ['features-after-baseline', 'unknown-value/study', 'ids-clash'].includes(notice.code);

export function worstFirst(notices: Notice[]): Notice[] {
  const rank = (notice: Notice) =>
    needsDecision(notice) ? WORST_FIRST.indexOf(publicCode(notice)) : WORST_FIRST.length;
  return notices.toSorted((one, other) => rank(one) - rank(other));
}

/** These change a few cells or one column, which seldom makes or breaks the clusters. */
const MINOR = [
  'mixed-units',
  'one-sided-time',
  'several-censored',
  'stray-text',
  'similar-levels',
  'synonym-levels',
  'dates-for-ranges',
  'tick-or-blank',
  'paired-numbers',
  'multiple-answers',
  'hidden-columns',
  'ambiguous-date',
  'skewed-column',
  'whole-numbers',
  'ids-clash',
];

/** Whether a doubt could decide the result, if it is left alone. */
export function isDecisive(notice: Notice): boolean {
  if (!needsDecision(notice)) return false;
  if (notice.code === 'repeated-id')
    return notice.params.patients < (1 - FEW_REPEATS) * notice.params.rows;
  if (notice.code === 'copied-rows') return notice.params.copies > FEW_REPEATS * notice.params.rows;
  // "Unknown" is one more level, but -9 is a number far from all the others.
  if (notice.code === 'suspected-missing-code')
    return notice.params.codes.some((code) => Number.isFinite(Number(code)));
  return !MINOR.includes(publicCode(notice));
}
