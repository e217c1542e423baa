import * as z from 'zod';
import { counted, quoted, quotedList } from '../core/wording';
import { CELLS, COUNT, defineNotice, NAME, NUMBER, record } from './define-notice';
import { EXCERPT, namely, oneOf, phrase, says, some, stepRemedy, the } from './phrases';

const KIND = oneOf('numbers', 'dates', 'text');

const asWith = phrase({ example: CELLS }, ({ example }) =>
  example ? `, as with ${quotedList(example)}` : '',
);

/** What is said when files are merged, appended or turned, and when columns are computed. */
export const COMBINING_NOTICES = {
  'no-answer': defineNotice({
    params: { formula: record(z.string()), rows: COUNT },
    words: ({ formula, rows }) =>
      `${formula === null ? 'A formula' : `The formula ${quoted(formula)}`} has no finite answer in ${some(rows, 'row')}, as after dividing by 0 or taking its logarithm. There it counts as missing.`,
  }),
  'loose-keys': says`${the.file} was matched to ${the.rows} by ignoring leading zeros, case or spaces in the key${asWith}.`,
  'loose-keys/withheld': says`Keys that differ only in leading zeros, case or spaces were taken for different people in ${the.rows}${asWith}. If they are the same, merge ${the.file} ignoring such differences.`,
  'unmatched-rows': says`${the.file} has no match for ${the.rows}, where its columns are missing.`,
  'unmatched-rows/list': says`${the.file} has no match for ${the.rows}, where all that it lists counts as no.`,
  'same-names': says`${the.file} also has ${the.names('names')}, with other values. Both are kept, the new as ${the.names('renamed')}.`,
  'unshared-columns': says`The rows of ${the.file} have no ${the.names('names')}. A gap that a whole file shares can make clusters follow the files.`,
  'types-disagree': says`${the.column} holds ${the.bare('otherKind', KIND)} in ${the.file}, but ${the.bare('kind', KIND)} in the rows before. Recode one to match the other.`,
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
  'scales-disagree': says`The numbers of ${the.column} in ${the.file} hardly overlap those in the rows before. Check that both have the same unit.`,
  'date-orders-disagree': says`${the.column} has day and month in one order in ${the.file} and in the other in the rows before. Each was read in its own order.`,
  'turned-table': defineNotice({
    params: { rows: NUMBER, columns: COUNT },
    words: ({ rows, columns }) =>
      `The table looks turned on its side: its ${counted(rows, 'row')} read like measurements and ${columns === null ? 'its columns' : `its ${counted(columns, 'column')}`} like patients. Turn it, so that each patient is a row.`,
    remedies: () => [stepRemedy('Turn the table', { kind: 'turn' })],
  }),
  'sheets-to-merge': defineNotice({
    ...says`There are further columns for the same ${the.name('key')} in ${the.cells('sheets', 'other sheets')}. Merge them to use them.`,
    remedies: ({ sheets }) => [
      {
        label: `Merge ${quotedList(sheets)}`,
        steps: sheets.map((sheet) => ({ kind: 'merge', source: { name: '', reading: { sheet } } })),
      },
    ],
  }),
  'unread-value-names': says`The value names that ${the.file} gives for ${the.names('names')} were not understood. Write them as 1 = Male; 2 = Female.`,
};
