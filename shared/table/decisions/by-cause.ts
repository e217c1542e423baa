import { quoted, quotedList } from '../../core/wording';
import { groupBy } from '../../maths/arrays';
import { adviceOf, isDecisive, needsDecision } from '../../notices/worst-first';
import type { Remedy } from '../../notices/define-notice';
import { wordNotice, type Notice, type WordedNotice } from '../../notices/notice';
import type { TableChoices } from '../../settings/settings';
import { joinRemedies, overrules } from './advice';

/** One line for one cause, however many columns it touches. */
export interface Decision extends WordedNotice {
  /** The same for as long as the cause stays open. */
  key: string;
  columns: string[];
  /** One for each column where there are several, since each may have its own answer. */
  parts: Decision[];
  /** Null where no remedy is certain, or it would overrule the user. */
  advice: Remedy | null;
  /** Whether it could decide the result, so that a run should not start without it being seen. */
  isDecisive: boolean;
}

const MOST_NAMED = 12;

function together(key: string, parts: Decision[]): Decision {
  const [first, ...others] = parts;
  if (others.length === 0) return { ...first, key };
  const columns = [...new Set(parts.flatMap((part) => part.columns))];
  const remedies = first.remedies.map(({ label }, at) =>
    joinRemedies(label, ...parts.map((part) => part.remedies[at])),
  );
  const more = ` The same goes for ${quotedList(columns.slice(1), MOST_NAMED)}.`;
  return {
    ...{ key, code: first.code, columns, parts, remedies },
    message: first.message + (columns.length > 1 ? more : ''),
    advice: parts.every(({ advice }) => advice) ? remedies[0] : null,
    isDecisive: parts.some((part) => part.isDecisive),
  };
}

/** Notices go together where they have one kind of answer, and agree in `causeOf`. */
function gather(
  notices: Notice[],
  causeOf: (one: Decision, notice: Notice) => unknown,
  said?: TableChoices,
): Decision[] {
  const singles = notices.map((notice) => {
    const [worded, advised] = [wordNotice(notice), adviceOf(notice)];
    const { column, message, remedies } = worded;
    const advice = advised && !(said && overrules(advised, said)) ? advised : null;
    const own = { key: message, columns: [column ?? []].flat(), parts: [], advice };
    const one = { ...worded, ...own, isDecisive: isDecisive(notice) };
    const labels = remedies.map(({ label }) => label);
    return { one, cause: [notice.code, labels, column ? causeOf(one, notice) : message] };
  });
  return [...groupBy(singles, ({ cause }) => JSON.stringify(cause))].map(([key, same]) =>
    together(
      key,
      same.map(({ one }) => one),
    ),
  );
}

/** Notices in words and in their order, with one for all that say the same of their columns. */
export const byCause = (notices: Notice[], said?: TableChoices): Decision[] =>
  gather(notices, (one) => [one.message.replace(quoted(one.column!), ''), !one.advice], said);

/** The short list of what waits for the user. -9 and "Unknown" are two causes in it. */
export const decisionsAmong = (notices: Notice[], said?: TableChoices): Decision[] =>
  gather(
    notices.filter(needsDecision),
    (_, { params }) => 'codes' in params && params.codes?.[0],
    said,
  ).sort((one, other) => +other.isDecisive - +one.isDecisive);
