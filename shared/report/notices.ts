import { findsClusters } from '../models/setups';
import type { Result } from '../analysis/result';
import { RECOMMENDED_METHOD } from '../settings/defaults';
import type { Remedy } from '../notices/define-notice';
import { DOUBT_NOTICES } from '../notices/doubt-notices';
import {
  columnOf,
  doubtOf,
  notice,
  wordNotice,
  type Notice,
  type WordedNotice,
} from '../notices/notice';
import { sameSettings } from '../settings/same-settings';
import { quoted } from '../core/wording';
import { reportOf } from './model-reports';

/** Whether the recommended method is worth offering in place of this result's. */
export const invitesRecommended = (result: Result): boolean =>
  !reportOf({ result }).isRecommended &&
  findsClusters(result.model.name) &&
  doubtOf(result) !== null &&
  // No method mends a fault of the table.
  !result.cautions.some(({ code }) => code in DOUBT_NOTICES);

const { model, kMin, kMax } = RECOMMENDED_METHOD;
const TRY_RECOMMENDED: Remedy = {
  label: 'Use the recommended method',
  method: { model, kMin, kMax, bees: undefined, passes: undefined, iterations: undefined },
};

/** The window offers it beside the first remedy. On the command line it is another command. */
export const alternativeTo = (result: Result): Remedy | undefined =>
  invitesRecommended(result) ? TRY_RECOMMENDED : undefined;

/** The run's settings hold for new rows, so the remedies that would change them are not offered. */
export function wordForNewRows(notice: Notice): WordedNotice {
  const worded = wordNotice(notice);
  return { ...worded, remedies: worded.remedies.filter(({ newRows }) => newRows) };
}

/** For people to read: a fault that several columns have is said once. */
export function briefForNewRows(notices: Notice[]): WordedNotice[] {
  const joined = notices.flatMap((one) => {
    if (one.code !== 'absent-column' && one.code !== 'outside-range') return one;
    const alike = notices.filter(({ code }) => code === one.code);
    if (alike.length === 1) return one;
    const columns = alike.flatMap((other) => columnOf(other) ?? []);
    return one === alike[0] ? notice(`${one.code}/several`, { columns }) : [];
  });
  return joined.map(wordForNewRows);
}

const about = (subject: string) => (worded: WordedNotice) => ({
  ...worded,
  message: `${subject}: ${worded.message}`,
});

/** Without those that an outcome repeats from the table's, to have them beside its figures. */
const ofOutcomes = ({ outcomes, notices: said }: Pick<Result, 'outcomes' | 'notices'>) =>
  outcomes.flatMap(({ name, notices }) =>
    notices
      .filter((one) => !said.some((other) => sameSettings(one, other)))
      .map(wordNotice)
      .map(about(quoted(name))),
  );

export const cohortNotices = ({ cohort }: Result): WordedNotice[] =>
  cohort
    ? [...cohort.notices.map(wordForNewRows), ...ofOutcomes(cohort)].map(about(cohort.fileName))
    : [];

/** Every notice of a result in one list, each saying what it is about. Sections show them in place. */
export const allNotices = (
  result: Result,
  word = (notices: Notice[]): WordedNotice[] => notices.map(wordNotice),
): WordedNotice[] => [
  ...word([...result.cautions, ...result.notices, ...(result.rule?.notices ?? [])]),
  ...ofOutcomes(result),
  ...cohortNotices(result),
];

/** What tells a run from others, in a few words. */
export function runSummary(result: Result): string {
  const doubt = doubtOf(result);
  return reportOf({ result }).summary(result) + (doubt ? ` · caution: the clusters ${doubt}` : '');
}
