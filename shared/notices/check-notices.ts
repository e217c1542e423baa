import * as z from 'zod';
import { counted, listed, percentInWords, quoted, quotedList } from '../core/wording';
import {
  COUNT,
  defineNotice,
  FLAG,
  harmless,
  NAME,
  NAMES,
  NUMBER,
  NUMBERS,
  type Remedy,
} from './define-notice';
import { named, says, the } from './phrases';

/** Keeps the columns in Table 1, but stops them from shaping the clusters. */
export const describeOnly = (names: string[]): Remedy => ({
  label: `Cluster without ${names.length > 2 ? `these ${names.length} columns` : quotedList(names)}`,
  columns: names.map((name) => ({ name, role: 'describe' })),
});

const tryK = (k: number): Remedy => ({
  label: `Try ${counted(k, 'cluster')}`,
  method: { kMin: k, kMax: k },
});

const GAP_REMEDIES = {
  expected: { label: 'Use the distance made for many gaps', method: { distance: 'expected' } },
  refine: { label: 'Refine the clusters', method: { refine: true } },
} satisfies Record<string, Remedy>;
export type GapRemedy = keyof typeof GAP_REMEDIES;

/** The mildest step not yet taken against gaps, or else the columns that could be left out. */
const AGAINST_GAPS = { step: harmless(z.enum(['expected', 'refine']).nullable()), toDrop: NAMES };
const gapRemedies = ({ step, toDrop }: { step: GapRemedy | null; toDrop: string[] }) => [
  step ? GAP_REMEDIES[step] : describeOnly(toDrop),
];

const SOLE_COLUMN = harmless(z.string().optional());

/** Signs that the clusters may mislead. */
export const CHECK_NOTICES = {
  'missingness-clusters': defineNotice({
    params: { columns: NAMES, ...AGAINST_GAPS },
    words: ({ columns }) =>
      `The clusters mainly reflect which values are missing, above all in ${quotedList(columns, 3)}. They may show how the data were collected more than how the rows differ.`,
    doubt: () => 'mainly reflect which values are missing',
    remedies: gapRemedies,
  }),
  'repeated-categories': defineNotice({
    ...says`The clusters do little more than repeat the categories of ${the.columns}; the other features hardly differ among them. Such clusters look distinct and stable even in random data.`,
    doubt: () => 'do little more than repeat the categories of a few columns',
    remedies: ({ columns }) => [describeOnly(columns)],
  }),
  'repeated-column': defineNotice({
    params: { column: NAME, canDrop: FLAG, k: NUMBER },
    words: ({ column }) =>
      `The clusters say little that ${quoted(column)} alone does not. If you knew that division already, they are no discovery.`,
    doubt: ({ column }) => `do little more than repeat “${column}”`,
    remedies: ({ column, canDrop, k }) => [canDrop ? describeOnly([column]) : tryK(k + 1)],
  }),
  'follows-background': defineNotice({
    params: { columns: NAMES, beyond: NAMES },
    doubt: ({ columns }) => `largely follow ${named(columns)}`,
    words: ({ columns }) =>
      `The clusters largely follow ${quotedList(columns)}. That was known beforehand, so they may be no discovery.`,
    remedies: ({ columns, beyond }) =>
      beyond.length > 0
        ? [{ label: `Look beyond ${quotedList(columns, 3)}`, method: { beyond } }]
        : [],
  }),
  'repeated-column/several': defineNotice({
    params: { columns: NAMES, canDrop: FLAG },
    doubt: ({ columns }) => `do little more than repeat ${named(columns)}`,
    words: ({ columns }) =>
      `The clusters say little that cannot be read from ${quotedList(columns)}. If you knew that division already, they are no discovery.`,
    remedies: ({ columns, canDrop }) => (canDrop ? [describeOnly(columns)] : []),
  }),
  'empty-medoid': defineNotice({
    params: { clusters: NUMBERS, ...AGAINST_GAPS },
    words: ({ clusters }) =>
      `The most typical ${clusters.length === 1 ? `row (medoid) of cluster ${clusters[0]} has` : `rows (medoids) of clusters ${listed(clusters)} have`} more than half of the values missing. A nearly empty row can seem close to every other, so the rows around it may have little in common.`,
    doubt: () => 'include one that formed around a nearly empty row',
    remedies: gapRemedies,
  }),
  'exact-matching': defineNotice({
    params: { columns: NAMES, column: SOLE_COLUMN, mistyped: NAMES, isByDistance: FLAG },
    words: ({ columns, column }) =>
      `${quotedList(columns)} ${column ? 'holds' : 'hold'} many different numbers but ${column ? 'is' : 'are'} compared by exact matching, so 61 and 62 count as no more alike than 20 and 90.`,
    remedies: ({ mistyped, isByDistance }) => [
      {
        label: 'Count close numbers as alike',
        ...(isByDistance && { method: { distance: 'auto' } }),
        ...(mistyped.length > 0 && {
          columns: mistyped.map((name) => ({ name, type: 'numeric', role: 'feature' })),
        }),
      },
    ],
  }),
  'sparse-column': defineNotice({
    params: { columns: NAMES, column: SOLE_COLUMN, share: COUNT },
    words({ columns, column, share }) {
      const part = share === null ? 'nine tenths' : percentInWords(share);
      return column
        ? `${quotedList(columns)} is missing in ${part} of the rows${share === null ? ' or more' : ''}, so it says little about the clusters and can add noise.`
        : `${quotedList(columns)} are each missing in ${part} of the rows or more, so they say little about the clusters and can add noise.`;
    },
    remedies: ({ columns }) => [describeOnly(columns)],
  }),
  'unlike-published': defineNotice({
    ...says`The mean or SD of ${the.columns} is far from the published one. Check the units, the assay and any logarithm, and compute the column as the paper had it.`,
    doubt: () => 'rest on values that may not be in the published units',
  }),
  'tiny-cluster': defineNotice({
    params: { clusters: NUMBERS, largest: COUNT, k: NUMBER },
    words({ clusters, largest }) {
      const size = largest === null ? 'a few rows' : counted(largest, 'row');
      return `${clusters.length === 1 ? `Cluster ${clusters[0]} has only ${size}` : `Clusters ${listed(clusters)} have at most ${size} each`}. So few rows are more often outliers or errors of entry than a group of their own, so look at them.`;
    },
    remedies: ({ clusters, k }) => [tryK(k - clusters.length)],
  }),
};
