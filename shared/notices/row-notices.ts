import * as z from 'zod';
import { quoted, quotedList } from '../core/wording';
import { describeOnly } from './check-notices';
import {
  CELL,
  COUNT,
  defineNotice,
  EVIDENCE,
  harmless,
  NAME,
  NAMES,
  NUMBER,
  record,
} from './define-notice';
import { EXCERPT, keepWhere, quotedExcerpt, says, some, stepRemedy, the } from './phrases';

/** Up to this share of the rows may be repeats before they can make groups of their own. */
export const FEW_REPEATS = 0.1;

/** `terms` are the names of columns as a formula has them. */
const dropWhere = (label: string, test: string, terms: string[]) =>
  stepRemedy(label, { kind: 'keep', formula: `not ${test}(${terms.join(', ')})` });

const unitSchema = z.object({ factor: z.number(), offset: z.number(), isHigher: z.boolean() });

/** Which rows are kept, and what shows when they are held against each other. */
export const ROW_NOTICES = {
  'spss-filter': defineNotice({
    ...says`${the.column} shows that some cases were filtered out in SPSS. Here every row is used.`,
    remedies: ({ column }) => [keepWhere('Keep the selected cases', column, '1')],
  }),
  'unknown-value': defineNotice({
    params: { column: NAME, value: CELL, levels: EXCERPT },
    words: ({ column, value, levels }) =>
      value === null || levels === null
        ? `A condition on ${quoted(column)} names a value that no row has.`
        : `No row of ${quoted(column)} has the value ${quoted(value)}. It holds ${quotedExcerpt(levels)}.`,
  }),
  'unknown-value/study': defineNotice({
    params: { column: NAME, value: CELL, levels: EXCERPT },
    words: ({ column, value, levels }) =>
      `No row of ${quoted(column)} has the value${value === null ? '' : ` ${quoted(value)}`}, which is named as an event or as the control arm.${levels?.total ? ` It holds ${quotedExcerpt(levels)}.` : ''}`,
  }),
  'copied-rows': defineNotice({
    params: { column: NAME, terms: NAMES, rows: COUNT, copies: COUNT },
    words: ({ copies }) =>
      `In ${some(copies, 'row')}, every value repeats an earlier row, which is hardly chance. Each copy is clustered as another patient.`,
    remedies: ({ terms }) => [dropWhere('Keep one of each', 'duplicated', terms)],
    isCertain: ({ rows, copies }) => copies > FEW_REPEATS * rows,
  }),
  'stacked-rows': defineNotice({
    params: { column: NAME, copies: NUMBER, patients: COUNT, first: CELL, onlyFillGaps: EVIDENCE },
    words: ({ column, copies, patients }) =>
      `The table seems to hold ${some(patients, 'patient')} ${copies} times over, once for each ${quoted(column)}, as stacked imputations do. That makes every result look surer than it is.`,
    remedies: ({ column, first }) => [keepWhere(`Keep ${column} ${first}`, column, first)],
    isCertain: ({ onlyFillGaps }) => !!onlyFillGaps,
  }),
  'ids-clash': defineNotice({
    params: { column: NAME, traits: NAMES, ids: COUNT, rows: record(z.array(z.number())) },
    words: ({ column, traits, ids, rows }) =>
      `In ${quoted(column)}, rows that look like different people share ${some(ids, 'ID')}: they differ in ${quotedList(traits)}${rows ? ` (first in data rows ${rows.join(' and ')})` : ''}. Correct that in the file; no row is left out for it.`,
  }),
  'one-answer': defineNotice({
    params: { column: NAME, items: NAMES, terms: NAMES, rows: COUNT },
    words: ({ items, rows }) =>
      `In ${some(rows, 'row')}, all of ${quotedList(items, 3)} have the same answer, as when a form is ticked straight down. Such rows can pass for a group.`,
    remedies: ({ terms }) => [dropWhere('Leave those rows out', 'same', terms)],
  }),
  'two-units': defineNotice({
    params: {
      column: NAME,
      cut: record(z.number()),
      /** The formula that is true of those rows. */
      condition: CELL,
      rows: COUNT,
      changed: harmless(
        z.array(z.object({ name: z.string(), term: z.string(), unit: unitSchema.optional() })),
      ),
    },
    words: ({ column, cut, rows, changed }) =>
      `${quotedList(changed.map(({ name }) => name))} may be in other units in ${some(rows, 'row')}, where ${quoted(column)} is ${cut === null ? 'high' : `above ${cut}`}. Those rows are otherwise like the rest.`,
    remedies({ condition, changed }) {
      const steps = changed.flatMap(({ name, term, unit }) => {
        if (!unit) return [];
        const { factor, offset } = unit;
        const converted = unit.isHigher
          ? `${offset ? `(${term} - ${offset})` : term} / ${factor}`
          : `${term} * ${factor}${offset ? ` + ${offset}` : ''}`;
        const formula = `if(${condition}, ${converted}, ${term})`;
        return { kind: 'compute' as const, name: `${name} (one unit)`, formula };
      });
      const columns = changed.map(({ name }) => ({ name, role: 'ignore' as const }));
      return [
        ...(steps.length === changed.length
          ? [{ label: 'Convert those rows', steps, columns }]
          : []),
        describeOnly(changed.map(({ name }) => name)),
      ];
    },
    isCertain: () => false,
  }),
};
