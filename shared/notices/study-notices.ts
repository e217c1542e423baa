import * as z from 'zod';
import { quoted, quotedList } from '../wording';
import { COUNT, defineNotice, NAME, NAMES, record } from './define-notice';
import { columnRemedy, some, stepRemedy } from './phrases';

const onlyDescribe = (column: string) => [
  columnRemedy('Describe, but do not cluster on', column, { role: 'describe' }),
];

/** Which columns should not shape the clusters as they stand. */
export const STUDY_NOTICES = {
  'unfilled-form': defineNotice({
    params: { column: NAME, columns: NAMES, form: NAMES, rows: COUNT },
    words: ({ columns, rows }) =>
      `In ${some(rows, 'row')} a form was never filled in, but its checkboxes (${quotedList(columns, 3)}) count as “no”.`,
    remedies: ({ column, form }) => [
      stepRemedy('Count them as missing there', {
        kind: 'form',
        columns: [...new Set([column, ...form])],
      }),
    ],
  }),
  'absent-fields': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) =>
      `The file lacks ${quotedList(columns)}, so a form that was never filled in cannot be told, and its checkboxes count as “no”.`,
  }),
  'dummy-columns': defineNotice({
    params: { column: NAME, columns: NAMES },
    words: ({ columns }) =>
      `${quotedList(columns)} are one category, since no row has more than one of them. As separate columns they look like groups, whatever else the rows hold.`,
    remedies: ({ columns }) => [stepRemedy('Join them into one column', { kind: 'join', columns })],
  }),
  'total-of-items': defineNotice({
    params: { column: NAME, items: NAMES },
    words: ({ column, items }) =>
      `${quoted(column)} adds up ${quotedList(items, 3)}, which are features too, so they count twice.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
  'survey-design': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) =>
      `Left out as a survey’s weights, strata or sampling units: ${quotedList(columns)}. The results are unweighted: they describe this sample, not the population.`,
  }),
  'possible-design': defineNotice({
    params: { column: NAME },
    words: ({ column }) =>
      `${quoted(column)} looks like part of a survey’s design, but is clustered on. The results are unweighted either way.`,
    remedies: ({ column }) => [columnRemedy('Leave out', column, { role: 'ignore' })],
  }),
  'possible-treatment': defineNotice({
    params: { column: NAME },
    words: ({ column }) =>
      `${quoted(column)} looks like a treatment arm, which should not shape the clusters.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
  'possible-outcome': defineNotice({
    params: {
      column: NAME,
      /** For a time: the column of its likely event, and that event's value. */
      timed: record(z.object({ event: z.string(), value: z.string() }).optional()),
    },
    words: ({ column }) =>
      `${quoted(column)} looks like an outcome. If it is clustered on, the clusters differ on it by construction.`,
    remedies: ({ column, timed }) => [
      {
        label: 'Compare after clustering',
        columns: [
          { name: column, role: 'outcome', ...(timed && { survival: [timed] }) },
          ...(timed ? [{ name: timed.event, role: 'outcome' as const }] : []),
        ],
      },
    ],
  }),
  'possible-leak': defineNotice({
    params: { column: NAME, outcomes: NAMES },
    words: ({ column, outcomes }) =>
      `${quoted(column)} all but determines ${quotedList(outcomes)}, so it was probably not known at baseline. If it is clustered on, the clusters predict the outcome by construction.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
};
