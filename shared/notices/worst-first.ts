import type { Remedy } from './define-notice';
import { definitionOf, publicCode, remediesOf, type Notice } from './notice';
import { FEW_REPEATS } from './row-notices';

/** These could decide the result if they are left alone, the worst first. */
const GRAVE = [
  'turned-table',
  'unknown-value',
  'sheets-to-merge',
  'long-table',
  'repeated-id',
  'ids-shared',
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
  'possible-outcome',
  'possible-leak',
  'possible-treatment',
  'possible-design',
  'features-after-baseline',
  'landmark-unit',
  'implausible-zero',
  'ambiguous-number',
  'total-of-items',
];

/** No landmark can be offered for some tables, but the user must still hear of it before a run. */
export const needsDecision = (notice: Notice): boolean =>
  remediesOf(notice).length > 0 ||
  ['features-after-baseline', 'unknown-value/study', 'ids-clash'].includes(notice.code);

/** The grave doubts, then the others, then what asks nothing, each in the order found. */
export function worstFirst(notices: Notice[]): Notice[] {
  const rank = (notice: Notice) =>
    needsDecision(notice) ? GRAVE.indexOf(publicCode(notice)) + 1 || GRAVE.length + 1 : Infinity;
  return notices.toSorted((one, other) => rank(one) - rank(other) || 0);
}

/** Whether a doubt could decide the result, if it is left alone. */
export function isDecisive(notice: Notice): boolean {
  const { code, params } = notice;
  if (!needsDecision(notice)) return false;
  if (code === 'repeated-id') return params.patients < (1 - FEW_REPEATS) * params.rows;
  if (code === 'copied-rows') return params.copies > FEW_REPEATS * params.rows;
  if (code === 'whole-numbers') return params.areCodes;
  // "Unknown" is one more level, but -9 is a number far from all the others.
  if (code === 'suspected-missing-code') return params.codes.some((one) => Number.isFinite(+one));
  return GRAVE.includes(publicCode(notice));
}

/** Whether it drops rows, or blanks, fills, merges or splits cells. */
const destroys = ({ reading, columns = [], steps = [] }: Remedy) =>
  reading?.hidden === 'skip' ||
  columns.some((one) => one.missing ?? one.range ?? one.blank ?? (one.type && one.strayText)) ||
  steps.some((step) =>
    step.kind === 'recode'
      ? new Set(step.levels.map(({ to }) => to)).size < step.levels.length
      : ['where', 'keep', 'oneRow', 'form', 'split'].includes(step.kind),
  );

/** The remedy to choose in advance. One that destroys anything needs evidence from the table. */
export function adviceOf(notice: Notice): Remedy | null {
  const [first] = remediesOf(notice);
  return first && (definitionOf(notice).isCertain?.(notice.params) ?? !destroys(first))
    ? first
    : null;
}
