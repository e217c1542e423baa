import * as z from 'zod';
import { counted, quoted, quotedList } from '../core/wording';
import { CELLS, COUNT, defineNotice, harmless, NAME, NAMES } from './define-notice';

const ID_SIGNS = {
  'row-names': 'it holds the row names',
  name: 'its name says so',
  label: 'its label says so',
  'loose-name': 'its name suggests it and its values hardly repeat',
  'serial-codes': 'it comes first and holds numbered codes',
  'own-codes': 'nearly every row has a code of its own',
  'too-long': 'its numbers are too long to be measurements',
  'leading-zeros': 'its numbers start with zeros and never repeat',
  sequence: 'it numbers the rows without a gap',
  'long-unique': 'it holds long numbers that never repeat',
};
export type IdSign = keyof typeof ID_SIGNS;

const because = (column: string, reason: string) => `${quoted(column)}: ${reason}`;

/** The reason alone, to stand beside the column's name. */
export const withoutName = (column: string, message: string) =>
  message.slice(because(column, '').length);

const guessed = (reason: string) =>
  defineNotice({ params: { column: NAME }, words: ({ column }) => because(column, reason) });

/** Each only says why a column has its type and role, and asks nothing of the user. */
export const GUESS_NOTICES = {
  'empty-column': guessed('Every cell is missing, so it is left out.'),
  'date-column': guessed(
    'Holds dates or times, so it is left out. Make it numeric to use it as days.',
  ),
  'date-column/excel': guessed(
    'Its numbers look like dates as Excel stores them, so it is left out.',
  ),
  'id-column': defineNotice({
    params: { column: NAME, sign: harmless(z.enum(Object.keys(ID_SIGNS) as IdSign[])) },
    words: ({ column, sign }) =>
      because(
        column,
        `Looks like an ID, since ${ID_SIGNS[sign]}, so it is not used for clustering.`,
      ),
  }),
  'free-text-column': guessed('Holds free text or too many different texts, so it is left out.'),
  'free-text-column/unique': guessed('Holds text that hardly ever repeats, so it is left out.'),
  'free-text-column/many': defineNotice({
    params: { column: NAME, texts: COUNT },
    words: ({ column, texts }) =>
      because(
        column,
        `Holds ${texts === null ? 'too many different texts' : counted(texts, 'different text')}, so it is left out.`,
      ),
  }),
  'ordinal-scale': defineNotice({
    params: { column: NAME, steps: CELLS },
    words: ({ column, steps }) =>
      because(column, `Looks like a scale${steps ? `: ${steps.map(quoted).join(', ')}` : ''}.`),
  }),
  'declared-label': guessed(
    'The file marks it as the class, so the clusters are compared with it.',
  ),
  'bookkeeping-columns': defineNotice({
    params: { names: NAMES },
    words: ({ names }) =>
      `Left out as another program’s bookkeeping or results, and no measurements: ${quotedList(names)}.`,
  }),
};
