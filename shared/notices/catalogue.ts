import * as z from 'zod';
import { CHECK_NOTICES } from './check-notices';
import { COMBINING_NOTICES } from './combining-notices';
import { counting, defineNotice, NAME, record } from './define-notice';
import { NEW_ROW_NOTICES } from './new-row-notices';
import { OUTCOME_NOTICES } from './outcome-notices';
import { READING_NOTICES } from './reading-notices';
import { RULE_NOTICES } from './rule-notices';
import { RUN_NOTICES } from './run-notices';
import { DOUBT_NOTICES } from './doubt-notices';
import { GUESS_NOTICES } from './guess-notices';
import { LEVEL_NOTICES } from './level-notices';
import { NUMBER_NOTICES } from './number-notices';
import { ROW_NOTICES } from './row-notices';
import { STUDY_NOTICES } from './study-notices';
import { VISIT_NOTICES } from './visit-notices';

const withheldText = (code: string) =>
  `A note that an earlier release saved with this project (${code}) is withheld.`;

/**
 * Every notice, by a code that is stable and kebab-case, since programs match on it. Where one code
 * has several wordings, `/` and a name follow it.
 */
export const CATALOGUE = {
  ...READING_NOTICES,
  ...COMBINING_NOTICES,
  ...GUESS_NOTICES,
  ...NUMBER_NOTICES,
  ...LEVEL_NOTICES,
  ...STUDY_NOTICES,
  ...ROW_NOTICES,
  ...VISIT_NOTICES,
  ...DOUBT_NOTICES,
  ...RUN_NOTICES,
  ...CHECK_NOTICES,
  ...OUTCOME_NOTICES,
  ...NEW_ROW_NOTICES,
  ...RULE_NOTICES,
  // Older projects saved sentences, which can only be shown or withheld whole.
  'saved/counting': defineNotice({
    params: { code: NAME, text: counting(z.string()) },
    words: ({ code, text }) => text ?? withheldText(code),
  }),
  'saved/quoting': defineNotice({
    params: { code: NAME, text: record(z.string()) },
    words: ({ code, text }) => text ?? withheldText(code),
  }),
};
