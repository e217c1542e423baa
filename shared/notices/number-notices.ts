import * as z from 'zod';
import { counted, listed, quoted, quotedList } from '../core/wording';
import {
  CELL,
  CELLS,
  COUNT,
  defineNotice,
  EVIDENCE,
  FLAG,
  harmless,
  NAME,
  record,
} from './define-notice';
import { columnRemedy, oneOf, phrase, says, some, stepRemedy, suchAs, the } from './phrases';

const MARK_NAMES = { '.': 'point', ',': 'comma' };

const MARK = phrase({ mark: oneOf('.', ',') }, ({ mark }) => MARK_NAMES[mark]);

const MISREAD = { example: record(z.object({ text: z.string(), value: z.number() })) };
const wasReadAs = phrase(MISREAD, ({ example }) =>
  example ? `: ${quoted(example.text)} was read as ${example.value}` : '',
);
const ifWrong = phrase(MISREAD, ({ example }) => (example ? 'that is wrong' : 'they were misread'));

const strayCells = z.array(z.object({ text: z.string(), count: z.number(), row: z.number() }));
const holdsText = phrase({ column: NAME, strays: record(strayCells) }, ({ column, strays }) => {
  const cells = strays?.map(
    ({ text, count, row }) =>
      `${quoted(text)} (${count > 1 ? `${counted(count, 'cell')}, first in ` : ''}data row ${row})`,
  );
  return `${quoted(column)} holds text among its numbers${cells ? `: ${listed(cells)}` : ''}.`;
});

const leaveMissing = (column: string) =>
  columnRemedy('Leave it missing', column, { strayText: 'missing' });

const readAs = (column: string, from: string, to: string) =>
  stepRemedy(`Read it as ${to}`, { kind: 'recode', column, levels: [{ from, to }] });

const OR_ELSE = {
  zero: ' It is so common that it may mean “none”, as it does in some surveys.',
  finding: ' That may also be a true finding.',
};

/** What is doubtful in a column of numbers or dates. */
export const NUMBER_NOTICES = {
  'stray-text': defineNotice({
    params: { ...holdsText.params, units: CELLS },
    words: (found) => `${holdsText.words(found)} That text counts as missing.`,
    remedies: ({ column, units }) => [
      ...units.map((cellUnit) =>
        columnRemedy(`The other numbers are in ${cellUnit}`, column, { cellUnit }),
      ),
      leaveMissing(column),
    ],
  }),
  'stray-text/limits': defineNotice({
    ...says`${holdsText} That text counts as missing, which biases the column: just the rows beyond the limit lose their value.`,
    remedies: ({ column }) => [
      columnRemedy('Use the limit as the value', column, { strayText: 'limit' }),
      leaveMissing(column),
    ],
  }),
  'stray-text/categories': defineNotice({
    params: { ...holdsText.params, meanMissing: EVIDENCE },
    words: (found) => `${holdsText.words(found)} It is read as categories.`,
    remedies: ({ column }) => [
      columnRemedy('Make it numeric, with the text missing', column, {
        type: 'numeric',
        strayText: 'missing',
      }),
    ],
    isCertain: ({ meanMissing }) => !!meanMissing,
  }),
  'stray-text/answered': defineNotice({
    params: { ...holdsText.params, treatment: oneOf('limit', 'missing') },
    words: ({ treatment, ...found }) =>
      `${holdsText.words(found)} ${treatment === 'limit' ? 'A limit such as <0.5 counts as its number, and other text as missing.' : 'That text counts as missing.'}`,
  }),
  'unit-in-cells': defineNotice({
    params: { column: NAME, unit: CELL, converted: record(z.string().optional()) },
    words: ({ column, unit, converted }) =>
      `Cells of ${quoted(column)} were read as numbers in ${unit === null ? 'the unit that most of them name, to which any others were converted' : `the unit ${quoted(unit)}`}.${converted ? ` Others${suchAs(converted)}, were converted to it.` : ''}`,
  }),
  'annotated-numbers': defineNotice({
    params: { column: NAME, example: CELL },
    words: ({ column, example }) =>
      `Some numbers in ${quoted(column)} have a flag or words beside them${example === null ? '' : `, as in ${quoted(example)}`}. The numbers were read, and the rest set aside.`,
  }),
  'number-labels': says`In ${the.column}, labels that are numbers count as those numbers and not as their codes${the.excerpt('labels')}. Any other label counts as its code. If that mixes two scales, make it ordinal.`,
  'mixed-decimal-marks': says`The decimal mark of ${the.column} is a ${MARK}, but not in every cell${wasReadAs}.`,
  'ambiguous-number': defineNotice({
    ...says`The numbers in ${the.column} can be read two ways, since the mark may stand for decimals or for thousands${wasReadAs}. If ${ifWrong}, set the decimal mark.`,
    remedies: ({ column }) =>
      (['.', ','] as const).map((decimal) =>
        columnRemedy(`The decimal mark is a ${MARK_NAMES[decimal]}`, column, { decimal }),
      ),
    isCertain: () => false,
  }),
  'mixed-percentages': says`${the.column} mixes percentages with plain numbers, which were left as they are${wasReadAs}.`,
  'ambiguous-date': defineNotice({
    params: { column: NAME, example: CELL },
    words: ({ column, example }) =>
      `Dates in ${quoted(column)} ${example === null ? '' : `such as ${quoted(example)} `}do not show whether the day or the month comes first.`,
    remedies: ({ column }) => [
      columnRemedy('The day is first', column, { dateOrder: 'dmy' }),
      columnRemedy('The month is first', column, { dateOrder: 'mdy' }),
    ],
    isCertain: () => false,
  }),
  // Not only -9 and 999: a file's own labels and words may be among them.
  'suspected-missing-code': defineNotice({
    params: { column: NAME, codes: CELLS, mayBe: harmless(z.enum(['zero', 'finding']).optional()) },
    words: ({ column, codes, mayBe }) =>
      `In ${quoted(column)}, ${codes ? quotedList(codes) : 'some values'} may stand for “missing”, but still ${codes?.length === 1 ? 'counts as a real value' : 'count as real values'}.${mayBe ? OR_ELSE[mayBe] : ''}`,
    remedies: ({ column, codes, mayBe }) => [
      columnRemedy('Count as missing', column, { missing: codes }),
      ...(mayBe === 'zero' ? [readAs(column, codes[0], '0')] : []),
    ],
    isCertain: ({ mayBe }) => !mayBe,
  }),
  'whole-numbers': defineNotice({
    params: { column: NAME, areCodes: FLAG },
    words: ({ column }) =>
      `${quoted(column)} holds a few whole numbers, which count as amounts. Are they codes, or a scale?`,
    remedies: ({ column }) => [
      columnRemedy('Codes, in no order', column, { type: 'categorical' }),
      columnRemedy('A scale, in order', column, { type: 'ordinal' }),
      columnRemedy('Amounts', column, { type: 'numeric' }),
    ],
    isCertain: ({ areCodes }) => areCodes,
  }),
  'less-than-one': defineNotice({
    ...says`${the.column} holds -10, which beside the codes -1 and -3 usually means “less than one”, as in UK Biobank. It counts as minus ten.`,
    remedies: ({ column }) => [
      readAs(column, '-10', '0.5'),
      columnRemedy('Count as missing', column, { missing: ['-10'] }),
    ],
  }),
  'implausible-zero': defineNotice({
    params: { column: NAME, rows: COUNT, first: record(z.number()), isImpossible: EVIDENCE },
    words: ({ column, rows, first }) =>
      `${quoted(column)} is zero in ${some(rows, 'row')}${first === null ? '' : ` (first in data row ${first})`}, far below its other values. If that means “not measured”, it distorts the clusters.`,
    remedies: ({ column }) => [columnRemedy('Count zero as missing', column, { missing: ['0'] })],
    isCertain: ({ isImpossible }) => isImpossible === true,
  }),
  'implausible-value': defineNotice({
    params: {
      column: NAME,
      count: COUNT,
      first: record(z.array(z.object({ value: z.number(), row: z.number() }))),
      range: record(z.object({ min: z.number().optional(), max: z.number().optional() })),
      isImpossible: EVIDENCE,
    },
    words: ({ column, count, first }) => {
      const cells = first?.map(({ value, row }) => `${quoted(String(value))} (data row ${row})`);
      const held = cells && count ? `${listed(cells, count)},` : some(count, 'value');
      return `${quoted(column)} holds ${held} far from its other values. One wrong value can distort the whole result.`;
    },
    remedies: ({ column, range }) => [columnRemedy('Count as missing', column, { range })],
    isCertain: ({ isImpossible }) => isImpossible === true,
  }),
  'skewed-column': defineNotice({
    ...says`${the.column} is skewed: a few large values take up most of its range, so distances hardly tell the other rows apart.`,
    remedies: ({ column }) => [
      columnRemedy('Use logarithms', column, { scale: 'log' }),
      columnRemedy('Use ranks', column, { scale: 'rank' }),
    ],
  }),
};
