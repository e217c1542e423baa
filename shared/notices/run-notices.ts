import { LIMITS } from '../core/limits';
import { counted, listed, quoted, quotedList } from '../core/wording';
import { COUNT, defineNotice, FLAG, NAME, NAMES, NUMBER, NUMBERS } from './define-notice';
import { plainNotice, someRows } from './phrases';

/** On how a run went, and on what a report leaves out. */
export const RUN_NOTICES = {
  'rows-left-out': defineNotice({
    params: { rows: COUNT },
    words: ({ rows }) =>
      `${someRows(rows)} ${rows === 1 ? 'has' : 'have'} no value in any feature and ${rows === 1 ? 'is' : 'are'} in no cluster.`,
  }),
  'too-little-data': defineNotice({
    params: { rows: COUNT },
    words: ({ rows }) =>
      `${someRows(rows)} ${rows === 1 ? 'has' : 'have'} values for a third or less of the features that the clusters rest on, so ${rows === 1 ? 'its cluster is' : 'their clusters are'} little more than a guess.`,
  }),
  'label-unusable': defineNotice({
    params: { column: NAME },
    words: ({ column }) =>
      `The clusters were not compared with ${quoted(column)}: a label needs between 1 and ${LIMITS.clusters} different values.`,
  }),
  'search-cut-short': defineNotice({
    params: { wasStopped: FLAG },
    words: ({ wasStopped }) =>
      `The search ${wasStopped ? 'was stopped early' : 'reached its time limit'}. These are the best clusters found by then, and another run may give others.`,
  }),
  'k-range-clipped/features': defineNotice({
    params: { k: NUMBER },
    words: ({ k }) => `The features cannot tell ${k} clusters apart, so no more were tried.`,
  }),
  'k-range-clipped/rows': defineNotice({
    params: { k: NUMBER },
    words: ({ k }) =>
      `The table has only ${counted(k, 'distinct row')}, so no more clusters than that were tried.`,
  }),
  'sweep-stopped/early': defineNotice({
    params: { k: NUMBER },
    words: ({ k }) =>
      `The run was stopped early, so no more than ${counted(k, 'cluster')} could be tried.`,
  }),
  'sweep-stopped/part': defineNotice({
    params: { ks: NUMBERS },
    words: ({ ks }) =>
      `The search for ${listed(ks)} clusters was cut short, so a full run may suggest another number.`,
  }),
  'not-converged': plainNotice(
    'The fit was still improving when it reached its limit of rounds (it did not converge), so the probabilities and some rows’ clusters are approximate. This is usual when there are more clusters than the data support.',
  ),
  'sampled-search': plainNotice(
    'The table is too large to hold every distance, so the search began on samples of rows. The clusters were then improved against all rows, and every row was assigned.',
  ),
  'sampled-search/centres': defineNotice({
    params: { rows: NUMBER },
    words: ({ rows }) =>
      `The search ran on a random sample of ${counted(rows, 'row')}. Its centres were then improved against all rows.`,
  }),
  'sampled-search/tree': defineNotice({
    params: { rows: NUMBER },
    words: ({ rows }) =>
      `The table is too long for Ward’s method, so the tree was grown on a random sample of ${counted(rows, 'row')}, and every other row went to the nearest cluster’s centre. A tree of all rows, or another seed, would give somewhat different clusters.`,
  }),
  'proof-skipped': plainNotice(
    'The table has too many distinct rows for a proof, so no lower bound was computed.',
  ),
  'refine-skipped/one-feature': plainNotice(
    'The clusters were not refined: that needs at least two feature columns.',
  ),
  'refine-skipped/empty': defineNotice({
    params: { k: NUMBER },
    words: ({ k }) =>
      `These clusters were not refined: the features cannot tell ${k} profiles apart, and a cluster would have been left empty. Try fewer clusters.`,
  }),
  'not-hidden': defineNotice({
    params: { outputs: NAMES },
    words: ({ outputs }) =>
      `Nothing is hidden in ${listed(outputs)}: such output describes every row, so share it as you would the data.`,
  }),
  'features-withheld': defineNotice({
    params: { columns: NAMES, limit: NUMBER },
    words: ({ columns, limit }) =>
      `The descriptions and charts leave out ${quotedList(columns, 12)}, whose figures would give away a count under ${limit}. The clusters may differ on ${columns.length === 1 ? 'it' : 'them'} as much as on any feature shown, or more.`,
  }),
};
