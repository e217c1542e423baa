import * as z from 'zod';
import type { ColumnSettings } from '../settings/settings';
import type { StepChange } from '../settings/steps';
import { counted, listed, quoted } from '../core/wording';
import { defineNotice, harmless, record, type Remedy } from './define-notice';

const MOST_QUOTED = 5;

export const oneOf = <const Option extends string>(...options: Option[]) =>
  harmless(z.enum(options));

/** The start of a list of cells or levels, which may be as long as the table. */
export const excerptSchema = z.object({ first: z.array(z.string()), total: z.number() });
export const EXCERPT = record(excerptSchema);
type Excerpt = z.infer<typeof excerptSchema>;

export const excerptOf = (texts: string[]): Excerpt => ({
  first: texts.slice(0, MOST_QUOTED),
  total: texts.length,
});

export const quotedExcerpt = ({ first, total }: Excerpt) => listed(first.map(quoted), total);

/** Closes a clause with the cells that it is about, unless they are withheld. */
export const namely = (cells: Excerpt | null) => (cells ? `: ${quotedExcerpt(cells)}` : '');

export const suchAs = (cell: string | null) => (cell === null ? '' : `, such as ${quoted(cell)}`);

/** `3 rows`, or `some rows` when their number is withheld. */
export const some = (count: number | null, noun: string) =>
  count === null ? `some ${noun}s` : counted(count, noun);

/** The same, to open a sentence. */
export const someRows = (rows: number | null) =>
  rows === null ? 'Some rows' : counted(rows, 'row');

/** A few columns, as the verdict names them. */
export const named = (columns: string[]) =>
  listed(
    columns.map((name) => `“${name}”`),
    columns.length,
    3,
  );

export const plainNotice = (words: string) => defineNotice({ params: {}, words: () => words });

export const columnRemedy = (
  label: string,
  name: string,
  change: Omit<ColumnSettings, 'name'>,
): Remedy => ({ label, columns: [{ name, ...change }] });

export const stepRemedy = (label: string, step: StepChange): Remedy => ({ label, steps: [step] });

export const keepWhere = (label: string, column: string, value: string): Remedy =>
  stepRemedy(label, { kind: 'where', column, test: '=', values: [value] });
