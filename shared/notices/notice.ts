import * as z from 'zod';
import { CATALOGUE } from './catalogue';
import type { Given, NoticeDefinition, Remedy } from './define-notice';

type Code = keyof typeof CATALOGUE;
export type ParamsOf<Of extends Code> = Given<(typeof CATALOGUE)[Of]['params']>;

/** A warning, note or caution, as data. `wordNotice` puts it into words, last of all. */
export type Notice = { [Of in Code]: { code: Of; params: ParamsOf<Of> } }[Code];

export const notice = <Of extends Code>(code: Of, params: ParamsOf<Of>) =>
  ({ code, params }) as Notice;

export const definitionOf = ({ code }: Notice) => CATALOGUE[code] as NoticeDefinition;

/** The code that programs know. */
export const publicCode = (notice: Notice): string =>
  notice.code === 'saved/counting' || notice.code === 'saved/quoting'
    ? notice.params.code
    : notice.code.split('/')[0];

export const columnOf = ({ params }: Notice): string | undefined =>
  'column' in params && typeof params.column === 'string' ? params.column : undefined;

export const columnsOf = (one: Notice): string[] =>
  'columns' in one.params ? (one.params.columns as string[]) : [columnOf(one) ?? []].flat();

export const withoutRepeats = (notices: Notice[]): Notice[] => [
  ...new Map(notices.map((one) => [JSON.stringify(one), one])).values(),
];

const fitsCatalogue = (saved: { code: string; params: Record<string, unknown> }) =>
  Object.hasOwn(CATALOGUE, saved.code) &&
  Object.entries(definitionOf(saved as Notice).params).every(
    ([name, { schema }]) => schema.safeParse(saved.params[name]).success,
  );

export const noticeSchema = z
  .object({ code: z.string(), params: z.record(z.string(), z.unknown()) })
  .refine(fitsCatalogue) as unknown as z.ZodType<Notice>;

/** For a sentence in a project of format 1 or 2, which may quote cells or name rows. */
export const savedSentence = ({ code, message }: { code: string; message: string }): Notice =>
  notice(/["(]|\b(line|row)s? \d/.test(message) ? 'saved/quoting' : 'saved/counting', {
    code,
    text: message,
  });

/** What the window, the report, JSON and the terminal show of a notice. */
export interface WordedNotice {
  code: string;
  message: string;
  column?: string;
  remedies: Remedy[];
}

export function remediesOf(notice: Notice): Remedy[] {
  const { params, remedies } = definitionOf(notice);
  // A remedy may quote the cells that it mends.
  const isWithheld = Object.entries(notice.params).some(
    ([name, value]) => value === null && params[name]?.tells !== 'nothing',
  );
  return (!isWithheld && remedies?.(notice.params)) || [];
}

export const messageOf = (notice: Notice): string => definitionOf(notice).words(notice.params);

/** A notice for a reader who cannot press a button. */
export const withRemedyWords = ({ message, remedies }: WordedNotice): string =>
  remedies.length > 0
    ? `${message} Remedy: ${remedies.map(({ label }) => label).join('; or ')}.`
    : message;

export const wordNotice = (notice: Notice): WordedNotice => ({
  code: publicCode(notice),
  message: messageOf(notice),
  column: columnOf(notice),
  remedies: remediesOf(notice),
});

interface Checked {
  /** The gravest first. */
  cautions: Notice[];
}

/** The gravest caution that puts the clusters themselves in doubt. */
export const gravestDoubt = ({ cautions }: Checked): Notice | undefined =>
  cautions.find((one) => definitionOf(one).doubt);

/** Completes "the clusters ...", or null. */
export function doubtOf(checked: Checked): string | null {
  const doubt = gravestDoubt(checked);
  return (doubt && definitionOf(doubt).doubt?.(doubt.params)) ?? null;
}

export function cautionJson(checked: Checked) {
  const doubt = gravestDoubt(checked);
  return doubt ? { code: publicCode(doubt), columns: columnsOf(doubt) } : null;
}
