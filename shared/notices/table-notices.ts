import { quoted } from '../core/wording';
import { CELL, defineNotice, NAME } from './define-notice';
import { DOUBT_NOTICES } from './doubt-notices';
import { GUESS_NOTICES } from './guess-notices';
import { LEVEL_NOTICES } from './level-notices';
import { NUMBER_NOTICES } from './number-notices';
import { EXCERPT, keepWhere, quotedExcerpt } from './phrases';
import { ROW_NOTICES } from './row-notices';
import { STUDY_NOTICES } from './study-notices';
import { VISIT_NOTICES } from './visit-notices';

/** What the table stage says: of each column, of the study's rows and roles, and of clusters that follow them. */
export const TABLE_NOTICES = {
  ...GUESS_NOTICES,
  ...NUMBER_NOTICES,
  ...LEVEL_NOTICES,
  ...STUDY_NOTICES,
  ...ROW_NOTICES,
  ...VISIT_NOTICES,
  ...DOUBT_NOTICES,
  'spss-filter': defineNotice({
    params: { column: NAME },
    words: ({ column }) =>
      `${quoted(column)} shows that some cases were filtered out in SPSS. Here every row is used.`,
    remedies: ({ column }) => [keepWhere('Keep the selected cases', column, '1')],
  }),
  'unknown-value': defineNotice({
    params: { column: NAME, value: CELL, levels: EXCERPT },
    words: ({ column, value, levels }) =>
      value === null || levels === null
        ? `A condition on ${quoted(column)} names a value that no row has.`
        : `No row of ${quoted(column)} has the value ${quoted(value)}. It holds ${quotedExcerpt(levels)}.`,
  }),
  'unknown-value/study': defineNotice({
    params: { column: NAME, value: CELL, levels: EXCERPT },
    words: ({ column, value, levels }) =>
      `No row of ${quoted(column)} has the value${value === null ? '' : ` ${quoted(value)}`}, which is named as an event or as the control arm.${levels?.total ? ` It holds ${quotedExcerpt(levels)}.` : ''}`,
  }),
};
