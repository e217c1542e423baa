import * as z from 'zod';
import { counted, quoted, quotedList } from '../core/wording';
import { CELLS, COUNT, defineNotice, NAME, NAMES, NUMBER, record } from './define-notice';
import { EXCERPT, namely, oneOf, some, stepRemedy } from './phrases';

const KIND = oneOf('numbers', 'dates', 'text');

const asWith = (keys: string[] | null) => (keys ? `, as with ${quotedList(keys)}` : '');

/** What is said when files are merged, appended or turned, and when columns are computed. */
export const COMBINING_NOTICES = {
  'no-answer': defineNotice({
    params: { formula: record(z.string()), rows: COUNT },
    words: ({ formula, rows }) =>
      `${formula === null ? 'A formula' : `The formula ${quoted(formula)}`} has no finite answer in ${some(rows, 'row')}, as after dividing by 0 or taking its logarithm. There it counts as missing.`,
  }),
  'loose-keys': defineNotice({
    params: { file: NAME, rows: COUNT, example: CELLS },
    words: ({ file, rows, example }) =>
      `${quoted(file)} was matched to ${some(rows, 'row')} by ignoring leading zeros, case or spaces in the key${asWith(example)}.`,
  }),
  'loose-keys/withheld': defineNotice({
    params: { file: NAME, rows: COUNT, example: CELLS },
    words: ({ file, rows, example }) =>
      `Keys that differ only in leading zeros, case or spaces were taken for different people in ${some(rows, 'row')}${asWith(example)}. If they are the same, merge ${quoted(file)} ignoring such differences.`,
  }),
  'unmatched-rows': defineNotice({
    params: { file: NAME, rows: COUNT },
    words: ({ file, rows }) =>
      `${quoted(file)} has no match for ${some(rows, 'row')}, where its columns are missing.`,
  }),
  'unmatched-rows/list': defineNotice({
    params: { file: NAME, rows: COUNT },
    words: ({ file, rows }) =>
      `${quoted(file)} has no match for ${some(rows, 'row')}, where all that it lists counts as no.`,
  }),
  'same-names': defineNotice({
    params: { file: NAME, names: NAMES, renamed: NAMES },
    words: ({ file, names, renamed }) =>
      `${quoted(file)} also has ${quotedList(names)}, with other values. Both are kept, the new as ${quotedList(renamed)}.`,
  }),
  'unshared-columns': defineNotice({
    params: { file: NAME, names: NAMES },
    words: ({ file, names }) =>
      `The rows of ${quoted(file)} have no ${quotedList(names)}. A gap that a whole file shares can make clusters follow the files.`,
  }),
  'types-disagree': defineNotice({
    params: { column: NAME, file: NAME, kind: KIND, otherKind: KIND },
    words: ({ column, file, kind, otherKind }) =>
      `${quoted(column)} holds ${otherKind} in ${quoted(file)}, but ${kind} in the rows before. Recode one to match the other.`,
  }),
  'levels-disagree': defineNotice({
    params: { column: NAME, file: NAME, onlyFirst: EXCERPT, onlyOther: EXCERPT },
    words: ({ column, file, onlyFirst, onlyOther }) =>
      [
        `The values of ${quoted(column)} differ between the files.`,
        onlyOther?.total ? `Only in ${quoted(file)}${namely(onlyOther)}.` : [],
        onlyFirst?.total ? `Only in the rows before it${namely(onlyFirst)}.` : [],
        'Recode any that mean the same.',
      ]
        .flat()
        .join(' '),
  }),
  'scales-disagree': defineNotice({
    params: { column: NAME, file: NAME },
    words: ({ column, file }) =>
      `The numbers of ${quoted(column)} in ${quoted(file)} hardly overlap those in the rows before. Check that both have the same unit.`,
  }),
  'date-orders-disagree': defineNotice({
    params: { column: NAME, file: NAME },
    words: ({ column, file }) =>
      `${quoted(column)} has day and month in one order in ${quoted(file)} and in the other in the rows before. Each was read in its own order.`,
  }),
  'turned-table': defineNotice({
    params: { rows: NUMBER, columns: COUNT },
    words: ({ rows, columns }) =>
      `The table looks turned on its side: its ${counted(rows, 'row')} read like measurements and ${columns === null ? 'its columns' : `its ${counted(columns, 'column')}`} like patients. Turn it, so that each patient is a row.`,
    remedies: () => [stepRemedy('Turn the table', { kind: 'turn' })],
  }),
  'sheets-to-merge': defineNotice({
    params: { sheets: CELLS, key: NAME },
    words: ({ sheets, key }) =>
      `There are further columns for the same ${quoted(key)} in ${sheets ? quotedList(sheets) : 'other sheets'}. Merge them to use them.`,
    remedies: ({ sheets }) => [
      {
        label: `Merge ${quotedList(sheets)}`,
        steps: sheets.map((sheet) => ({ kind: 'merge', source: { name: '', reading: { sheet } } })),
      },
    ],
  }),
  'unread-value-names': defineNotice({
    params: { file: NAME, names: NAMES },
    words: ({ file, names }) =>
      `The value names that ${quoted(file)} gives for ${quotedList(names)} were not understood. Write them as 1 = Male; 2 = Female.`,
  }),
};
