import * as z from 'zod';
import { counted, listed, quoted, quotedList } from '../core/wording';
import {
  CELL,
  CELLS,
  COUNT,
  counting,
  defineNotice,
  FLAG,
  harmless,
  NAME,
  record,
} from './define-notice';
import { phrase, says, some, someRows, the } from './phrases';

const codesDiffer = phrase(
  {
    column: NAME,
    // Only codes that several rows hold are passed, so any report that shows counts may name them.
    first: counting(z.array(z.string())),
    second: counting(z.array(z.string())),
    /** Whether the column has several events, so that a remedy must say which it names. */
    isShared: FLAG,
  },
  ({ column, first, second }) =>
    first?.length && second?.length
      ? `${quoted(column)} holds ${quotedList(second, 8)} in the second cohort, but ${quotedList(first, 8)} in the first`
      : `${quoted(column)} does not hold the same values in the second cohort as in the first`,
);

/** On the rows of another file: as they are assigned, and as a second cohort. */
export const NEW_ROW_NOTICES = {
  'absent-column': says`The file has no column ${the.column}, so it counts as missing in every row.`,
  'absent-column/several': says`The file has no columns ${the.names('columns', 8)}, so they count as missing in every row.`,
  'absent-condition': says`The clustered rows were chosen by ${the.column}, which this file lacks. No row was left out by it.`,
  'absent-merge': says`The clustered table was merged with ${the.names('files')}. If the new rows have such files too, give them as well.`,
  'rows-not-kept': defineNotice({
    params: { rows: COUNT, hasConditions: FLAG },
    words: ({ rows }) =>
      `The rules by which the clustered rows were chosen leave out ${someRows(rows).toLowerCase()} of this file.`,
    remedies: ({ hasConditions }) =>
      hasConditions ? [{ label: 'Lift the conditions', newRows: { liftWhere: true } }] : [],
  }),
  'unseen-level': defineNotice({
    params: { column: NAME, rows: COUNT, levels: CELLS, isOrdinal: FLAG },
    words: ({ column, rows, levels, isOrdinal }) =>
      `In ${some(rows, 'row')}, ${quoted(column)} has a value that the clustered table did not${levels ? `: ${quotedList(levels)}` : ''}. ${isOrdinal ? 'Such a value has no place in the saved order, so it counts as missing.' : 'Such a value counts as unlike every cluster.'}`,
  }),
  'outside-range': says`In ${the.rows}, ${the.column} lies well outside the range of the clustered table. Check its units, decimal mark and missing codes.`,
  'outside-range/several': says`${the.names('columns', 8)} have values well outside the range of the clustered table. Check their units, decimal marks and missing codes.`,
  'far-rows': defineNotice({
    params: { rows: COUNT, first: record(z.array(z.number())) },
    words: ({ rows, first }) =>
      `${someRows(rows)} ${rows === 1 ? 'is' : 'are'} further from every cluster than any clustered row was from its own${first ? ` (data ${rows === 1 ? 'row' : 'rows'} ${listed(first, rows ?? undefined)})` : ''}. Such a row is given a cluster, but may belong to none.`,
  }),
  'cohorts-overlap': defineNotice({
    params: { patients: COUNT, areAll: FLAG, id: harmless(z.string().optional()) },
    words: ({ patients, areAll, id }) =>
      `${areAll ? 'Every patient' : patients === null ? 'At least one patient' : counted(patients, 'patient')} of the second cohort ${areAll || (patients ?? 1) === 1 ? 'is' : 'are'} also in the first, going by ${id ? quoted(id) : 'their values'}. So it is not an independent cohort, and ${areAll ? 'agreement between the two confirms nothing' : 'agreement between the two is overstated'}.`,
  }),
  'absent-outcome': says`The second cohort lacks ${the.columns}.`,
  'event-codes-differ/other': defineNotice({
    ...says`${codesDiffer}, where ${the.name('event')} is the event. It was not analysed in the second cohort: say which value is the event there.`,
    remedies: ({ column, event, second, isShared }) =>
      second.map((value) => ({
        label: `The event is ${quoted(value)}`,
        newRows: { events: [{ column, value, ...(isShared && { of: event }) }] },
      })),
  }),
  'event-codes-differ/fewer': says`${codesDiffer}. ${the.name('event')} was taken as the event in both: check that it means the same.`,
  'event-named': says`In the second cohort, ${the.name('value')} in ${the.column} was taken as the event that is ${the.name('event')} in the first.`,
  'refit-failed/refused': defineNotice({
    params: { cause: CELL },
    words: ({ cause }) =>
      `The second cohort could not be clustered afresh.${cause ? ` ${cause}` : ''}`,
  }),
  'refit-failed/k': says`Clustered afresh, the second cohort gave no division into ${the.number('k', 'cluster')}.`,
  'cohort-outdated': says`An earlier release kept only summaries of this cohort, and the columns or the reference have changed since. Compare the cohorts again to see its features and outcomes.`,
  'cohort-withheld': says`A cluster is too small in the second cohort for its figures to be shown.`,
};
