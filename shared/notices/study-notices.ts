import * as z from 'zod';
import { columnSchema, type ColumnSettings } from '../settings/settings';
import { quoted, quotedList } from '../core/wording';
import { COUNT, defineNotice, NAME, NAMES, record } from './define-notice';
import { columnRemedy, says, some, stepRemedy, the } from './phrases';

const onlyDescribe = (column: string, more?: ColumnSettings) => [
  columnRemedy('Describe, but do not cluster on', column, { ...more, role: 'describe' }),
];

/** A guess at a column's part in the study, with the settings that give it that part. */
const guess = (seems: string) =>
  defineNotice({
    params: { column: NAME, changes: record(z.array(columnSchema).optional()) },
    words: ({ column }) => `${quoted(column)} ${seems}`,
    remedies: ({ column, changes }) =>
      changes?.[0].role === 'outcome'
        ? [{ label: 'Compare after clustering', columns: changes }]
        : onlyDescribe(column, changes?.[0]),
  });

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
    // The form's own status says so.
    isCertain: () => true,
  }),
  'absent-fields': says`The file lacks ${the.columns}, so a form that was never filled in cannot be told, and its checkboxes count as “no”.`,
  'dummy-columns': defineNotice({
    params: { column: NAME, columns: NAMES },
    words: ({ columns }) =>
      `${quotedList(columns)} are one category, since no row has more than one of them. As separate columns they look like groups, whatever else the rows hold.`,
    remedies: ({ columns }) => [stepRemedy('Join them into one column', { kind: 'join', columns })],
  }),
  'total-of-items': defineNotice({
    ...says`${the.column} adds up ${the.names('items', 3)}, which are features too, so they count twice.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
  'survey-design': says`Left out as a survey’s weights, strata or sampling units: ${the.columns}. The results are unweighted: they describe this sample, not the population.`,
  'possible-design': defineNotice({
    ...says`${the.column} looks like part of a survey’s design, but is clustered on. The results are unweighted either way.`,
    remedies: ({ column }) => [columnRemedy('Leave out', column, { role: 'ignore' })],
  }),
  'possible-treatment': guess('looks like a treatment arm, which should not shape the clusters.'),
  'possible-outcome': guess(
    'looks like an outcome. If it is clustered on, the clusters differ on it by construction.',
  ),
  'possible-outcome/censored': guess(
    'looks like a time that is censored, which cannot be compared as a plain number.',
  ),
  'possible-leak/copy': defineNotice({
    ...says`${the.column} tells much the same as ${the.name('of')}, so it should be set aside with it.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
  'possible-leak': defineNotice({
    ...says`${the.column} all but determines ${the.names('outcomes')}, so it was probably not known at baseline. If it is clustered on, the clusters predict the outcome by construction.`,
    remedies: ({ column }) => onlyDescribe(column),
  }),
};
