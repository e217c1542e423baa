import * as z from 'zod';
import { listed, quoted, quotedList } from '../core/wording';
import { CELL, defineNotice, EVIDENCE, FLAG, NAME, record } from './define-notice';
import {
  columnRemedy,
  EXCERPT,
  excerptSchema,
  oneOf,
  quotedExcerpt,
  says,
  stepRemedy,
  suchAs,
  the,
} from './phrases';

/** Sets of levels that are probably one, each with its clearest spelling first. */
const likeLevels = (words: (column: string, sets: string) => string, isCertain = true) =>
  defineNotice({
    params: { column: NAME, sets: record(z.array(z.array(z.string()))) },
    words: ({ column, sets }) =>
      words(quoted(column), sets ? `: ${sets.map((same) => quotedList(same)).join('; ')}` : ''),
    remedies: ({ column, sets }) => {
      const levels = sets.flatMap((same) => same.map((from) => ({ from, to: same[0] })));
      return [stepRemedy('Merge them', { kind: 'recode', column, levels })];
    },
    isCertain: () => isCertain,
  });

/** What is doubtful in a column of categories. */
export const LEVEL_NOTICES = {
  'merged-levels': defineNotice({
    params: {
      column: NAME,
      merges: record(
        z.object({
          first: z.array(z.object({ spellings: excerptSchema, level: z.string() })),
          more: z.number(),
        }),
      ),
    },
    words: ({ column, merges }) => {
      const shown = merges?.first.map(
        ({ spellings, level }) => `${quotedExcerpt(spellings)} as ${quoted(level)}`,
      );
      return `In ${quoted(column)}, spellings that differ only in case or spaces count as one${shown ? `: ${shown.join('; ')}` : ''}${merges?.more ? `; and ${merges.more} more` : ''}.`;
    },
  }),
  'synonym-levels': likeLevels(
    (column, sets) => `In ${column}, levels that seem to mean the same count as different${sets}.`,
  ),
  'similar-levels': likeLevels(
    (column, sets) =>
      `${column} has levels that differ only in punctuation or accents${sets}. They count as different.`,
  ),
  'similar-levels/unsure': likeLevels(
    (column, sets) => `In ${column}, levels that may be one count as different${sets}.`,
    false,
  ),
  'dates-for-ranges': defineNotice({
    params: {
      column: NAME,
      recode: record(z.array(z.object({ from: z.string(), to: z.string() }))),
    },
    words: ({ column, recode }) => {
      const changes = recode?.map(({ from, to }) => `${quoted(from)} for ${quoted(to)}`);
      return `${quoted(column)} holds dates among its ranges, probably because Excel turned ranges into dates${changes ? `: ${listed(changes)}` : ''}.`;
    },
    remedies: ({ column, recode }) => [
      stepRemedy('Restore the ranges', { kind: 'recode', column, levels: recode }),
    ],
  }),
  'unlisted-levels': defineNotice({
    params: { column: NAME, levels: EXCERPT },
    words: ({ column, levels }) =>
      `The order given for ${quoted(column)} lacks ${levels ? quotedExcerpt(levels) : 'some of its levels'}, now placed last.`,
  }),
  'alphabetical-order': says`${the.column} is ordinal, but its levels have no known order. They stand alphabetically${the.excerpt('levels')}. Set the order if that is wrong.`,
  'tick-or-blank': defineNotice({
    params: { column: NAME, blank: oneOf('0', 'N', 'false', 'no'), hasOnlyTicks: EVIDENCE },
    words: ({ column }) =>
      `${quoted(column)} is either ticked or blank. A blank counts as missing, so the column tells no rows apart.`,
    remedies: ({ column, blank }) => [columnRemedy('Blank means no', column, { blank })],
    isCertain: ({ hasOnlyTicks }) => !!hasOnlyTicks,
  }),
  'paired-numbers': defineNotice({
    params: { column: NAME, example: CELL, varyApart: EVIDENCE },
    words: ({ column, example }) =>
      `${quoted(column)} holds two numbers a cell${suchAs(example)}. Unless it is split, their sizes play no part.`,
    remedies: ({ column }) => [
      stepRemedy('Split it in two', { kind: 'split', column, by: 'pair' }),
    ],
    isCertain: ({ varyApart }) => !!varyApart,
  }),
  'multiple-answers': defineNotice({
    params: {
      column: NAME,
      example: CELL,
      split: oneOf('semicolon', 'pipe', 'comma', 'plus', 'slash'),
      mayBeDecimals: FLAG,
      areCombined: EVIDENCE,
    },
    words: ({ column, example }) =>
      `${quoted(column)} seems to list several answers a cell${suchAs(example)}. Each combination counts as a category, unrelated to the others.`,
    remedies: ({ column, split, mayBeDecimals }) => [
      stepRemedy('Make a yes/no column of each answer', { kind: 'split', column, by: split }),
      ...(mayBeDecimals
        ? [columnRemedy('They are decimals', column, { type: 'numeric', decimal: ',' })]
        : []),
    ],
    isCertain: ({ areCombined }) => !!areCombined,
  }),
  'unlisted-answers': says`${the.column} holds answers that have no column of their own, and so play no part${the.excerpt('answers')}.`,
};
