import type { TableChoices } from '../../settings/settings';
import { withChanges } from './advice';
import { overrules } from './what-was-said';
import { listed, quoted, quotedList } from '../../core/wording';
import type { Remedy } from '../../notices/define-notice';
import { columnOf, definitionOf, type Notice } from '../../notices/notice';
import { remediesOf, wordNotice, type WordedNotice } from '../../notices/word-notice';
import { isDecisive, needsDecision } from '../../notices/worst-first';

/** One line for one cause, however many columns it touches. */
export interface Decision extends WordedNotice {
  /** The same for as long as the cause stays open. */
  key: string;
  columns: string[];
  /** One for each column, where `message` only sums them up and each may have its own answer. */
  parts: Decision[];
  /** Null where the table gives no clue which remedy is right, or it would overrule the user. */
  advice: Remedy | null;
  /** Whether it could decide the result, so that a run should not start without it being seen. */
  isDecisive: boolean;
}

type Wording = Partial<Record<Notice['code'], (columns: string, notices: Notice[]) => string>>;

const MOST_NAMED = 6;

const codesOf = (notice: Notice): string[] =>
  (notice.code === 'suspected-missing-code' && notice.params.codes) || [];

/** These say all that the notices of the single columns do. */
const ONE_CAUSE: Wording = {
  'suspected-missing-code'(columns, notices) {
    const codes = [...new Set(notices.flatMap(codesOf))];
    return `${codes.length > 0 ? quotedList(codes) : 'Some values'} may stand for “missing”, but still ${codes.length === 1 ? 'counts as a real value' : 'count as real values'} in ${columns}.`;
  },
  'whole-numbers': (columns) =>
    `${columns} hold a few whole numbers, which count as amounts. Are they codes, or a scale?`,
  'less-than-one': (columns) =>
    `${columns} hold -10, which beside the codes -1 and -3 usually means “less than one”, as in UK Biobank. It counts as minus ten.`,
  'possible-outcome': (columns) =>
    `${columns} look like outcomes. If they are clustered on, the clusters differ on them by construction.`,
  'possible-leak': (_, notices) => {
    const pairs = notices.flatMap(({ code, params }) =>
      code === 'possible-leak'
        ? `${quoted(params.column)} (for ${quotedList(params.outcomes)})`
        : [],
    );
    return `${listed(pairs, pairs.length, MOST_NAMED)} all but determine an outcome, so they were probably not known at baseline.`;
  },
  'possible-treatment': (columns) =>
    `${columns} look like treatments, which should not shape the clusters.`,
  'possible-design': (columns) => `${columns} look like a survey’s design, but are clustered on.`,
  'tick-or-blank': (columns) =>
    `${columns} are either ticked or blank. A blank counts as missing, so they tell no rows apart.`,
  'skewed-column': (columns) =>
    `${columns} are skewed: a few large values take up most of their range, so distances hardly tell the other rows apart.`,
};

/** These leave the cells and rows to the details. */
const ONE_KIND: Wording = {
  'whole-numbers': ONE_CAUSE['whole-numbers'],
  'implausible-value': (columns) => `${columns} hold values far from their others.`,
  'implausible-zero': (columns) => `Zeros in ${columns} may mean “not measured”.`,
  'stray-text': (columns) => `${columns} hold text among their numbers, which counts as missing.`,
  'stray-text/limits': (columns) =>
    `${columns} hold limits such as “<0.5”. Left missing, just the extreme rows lose their value.`,
  'stray-text/categories': (columns) =>
    `${columns} hold text among their numbers, and are read as categories.`,
  'synonym-levels': (columns) => `${columns} have levels that seem to mean the same.`,
  'similar-levels': (columns) => `${columns} have levels that differ only in punctuation.`,
  'multiple-answers': (columns) => `${columns} seem to list several answers a cell.`,
  'paired-numbers': (columns) => `${columns} hold two numbers a cell.`,
  'ambiguous-number': (columns) => `In ${columns}, the mark may stand for decimals or thousands.`,
  'ambiguous-date': (columns) => `${columns} do not show whether the day or the month is first.`,
  'total-of-items': (columns) => `${columns} add up items that are features too.`,
  'dummy-columns': (_, { length }) =>
    `${length} sets of yes/no columns are each one category. As they stand, they look like groups.`,
  'unfilled-form': (_, { length }) =>
    `Some patients never filled in ${length} forms, whose checkboxes count as “no” all the same.`,
};

const plural = (label: string) => label.replace(/^Count it /, 'Count them ');

export const joinRemedies = (label: string, remedies: Remedy[]): Remedy => ({
  label,
  steps: remedies.flatMap(({ steps = [] }) => steps),
  columns: withChanges(
    [],
    remedies.flatMap(({ columns = [] }) => columns),
  ),
});

function decisionOf(
  key: string,
  notices: Notice[],
  wording: Wording,
  isAdvised: (one: Notice) => boolean,
): Decision {
  const [{ code }] = notices;
  const parts = notices.map((notice) => {
    const worded = wordNotice(notice);
    const advice = (isAdvised(notice) && worded.remedies[0]) || null;
    const columns = [worded.column ?? []].flat();
    return {
      ...worded,
      key: `${key} ${columns}`,
      columns,
      parts: [],
      advice,
      isDecisive: isDecisive(notice),
    };
  });
  const sumUp = parts.length > 1 && wording[code];
  if (!sumUp) return { ...parts[0], key };

  const columns = parts.flatMap((part) => part.columns);
  const remedies = parts[0].remedies.map(({ label }, at) =>
    joinRemedies(
      plural(label),
      parts.map((part) => part.remedies[at]),
    ),
  );
  return {
    key,
    code: parts[0].code,
    columns,
    message: sumUp(quotedList(columns, MOST_NAMED), notices),
    parts: code in ONE_KIND ? parts : [],
    remedies,
    advice: parts.every(({ advice }) => advice) ? remedies[0] : null,
    isDecisive: parts.some((part) => part.isDecisive),
  };
}

function gather(notices: Notice[], wording: Wording, said?: TableChoices): Decision[] {
  const isAdvised = (notice: Notice) =>
    definitionOf(notice).isCertain?.(notice.params) !== false &&
    !(
      said &&
      remediesOf(notice)
        .slice(0, 1)
        .some((remedy) => overrules(remedy, said))
    );
  const causes = new Map<string, Notice[]>();
  for (const notice of notices) {
    const { message, remedies } = wordNotice(notice);
    // -9 and "Unknown" are two causes, of which the user may accept one.
    const cause =
      notice.code in wording
        ? [codesOf(notice)[0], remedies.map(({ label }) => plural(label))]
        : [columnOf(notice), message];
    const hasParts = wording !== ONE_CAUSE && notice.code in ONE_KIND;
    const key = JSON.stringify([notice.code, cause, hasParts || isAdvised(notice)]);
    if (!causes.get(key)?.push(notice)) causes.set(key, [notice]);
  }
  return [...causes].map(([key, same]) => decisionOf(key, same, wording, isAdvised));
}

/** Notices in words and in their order, with one for each cause. No advice overrules `said`. */
export const byCause = (notices: Notice[], said?: TableChoices): Decision[] =>
  gather(notices, ONE_CAUSE, said);

/** The short list of what waits for the user. */
export const decisionsAmong = (notices: Notice[], said?: TableChoices): Decision[] =>
  gather(notices.filter(needsDecision), { ...ONE_CAUSE, ...ONE_KIND }, said).sort(
    (one, other) => +other.isDecisive - +one.isDecisive,
  );
