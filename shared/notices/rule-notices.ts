import { listed, percentInWords, quotedList } from '../core/wording';
import { COUNT, defineNotice, NAMES, NUMBER, NUMBERS } from './define-notice';
import { plainNotice, someRows } from './phrases';

/** A rule that agrees less often than this, overall or within a cluster, gets a warning. */
export const LEAST_AGREEMENT = { overall: 0.8, cluster: 0.5 };

/** On a bedside rule, and on the patients whom it places. */
export const RULE_NOTICES = {
  'rule-disagrees': plainNotice(
    `The bedside rule agrees with the clusters in under ${percentInWords(LEAST_AGREEMENT.overall)} of rows, so it is a poor stand-in for them. More features may help.`,
  ),
  'rule-misses-cluster': defineNotice({
    params: { clusters: NUMBERS },
    words: ({ clusters }) =>
      `The bedside rule misses most rows of ${clusters.length === 1 ? 'cluster' : 'clusters'} ${listed(clusters)}.`,
  }),
  'no-rule': plainNotice('There is one cluster, so no bedside rule was made.'),
  'too-little-data/rule': defineNotice({
    params: { rows: COUNT },
    words: ({ rows }) =>
      `${someRows(rows)} ${rows === 1 ? 'has' : 'have'} fewer than half of the rule’s values, so ${rows === 1 ? 'its cluster is' : 'their clusters are'} little more than a guess.`,
  }),
  'rows-left-out/rule': defineNotice({
    params: { rows: COUNT },
    words: ({ rows }) =>
      `${someRows(rows)} ${rows === 1 ? 'has' : 'have'} none of the rule’s values and ${rows === 1 ? 'is' : 'are'} in no cluster.`,
  }),
  'patient/too-few': defineNotice({
    params: { needed: NUMBER, features: NUMBER },
    words: ({ needed, features }) =>
      features === 1
        ? 'Enter the value.'
        : `Too few values to go on: enter at least ${needed} of the ${features}.`,
  }),
  'patient/not-numbers': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) => `Enter a plain number for ${quotedList(columns)}, or leave it blank.`,
  }),
  'patient/outside-range': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) =>
      `${quotedList(columns)} ${columns.length === 1 ? 'is' : 'are'} outside the range of your table, where the rule has not been tested. Check the value and its unit.`,
  }),
  'patient/gaps': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) =>
      `Without ${quotedList(columns, 8)}, the answer may change, and the probabilities may overstate how sure it is.`,
  }),
};
