import { notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { levelNotices } from '../decisions/level-decisions';
import type { ColumnEvidence } from '../guesses/guess-column';
import { imposeOrder, orderLevels } from '../guesses/order-levels';
import { scaleRanks } from '../guesses/ordinal-scales';
import { commonestFirst } from '../value-counts';
import type { ColumnValues } from './column-values';
import { matchLevels } from './match-levels';

const MOST_MERGES_SHOWN = 3;

/** A column as categories. `order` is the user's, for an ordinal one. */
export function levelValues(
  evidence: ColumnEvidence,
  isOrdinal: boolean,
  order: string[] | undefined,
): ColumnValues {
  const {
    source: { name: column },
    profile,
  } = evidence;
  const groups = evidence.groups();
  const { names, spellings } = groups;
  const ranks = knownRanks(evidence, isOrdinal);
  const sorted = orderLevels(groups, ranks ?? [], profile.pace);
  const guessed = sorted.map((group) => names[group]);
  const imposed = isOrdinal && order?.length ? imposeOrder(guessed, order, profile.areCodes) : null;
  const levels = imposed?.levels ?? guessed;
  const moved = new Map(imposed?.levels.map((level, at) => [level, at]));
  const places = new Float64Array(names.length);
  sorted.forEach((group, at) => (places[group] = imposed ? moved.get(names[group])! : at));

  const notices = levelNotices(evidence);
  const first = sorted
    .filter((group) => spellings.has(group))
    .slice(0, MOST_MERGES_SHOWN)
    .map((at) => ({ spellings: excerptOf(commonestFirst(spellings.get(at)!)), level: names[at] }));
  const merges = { first, more: spellings.size - first.length };
  if (first.length > 0) notices.unshift(notice('merged-levels', { column, merges }));
  if (imposed?.unlisted.length)
    notices.push(notice('unlisted-levels', { column, levels: excerptOf(imposed.unlisted) }));
  if (isOrdinal && !imposed && !ranks && names.length > 2 && profile.wordCount > 0)
    notices.push(notice('alphabetical-order', { column, levels: excerptOf(levels) }));

  const byEntry = groups.levelOfEntry.map((group) => places[group]);
  const isReordered = guessed.some((level, at) => level !== levels[at]);
  return { byEntry, distinctCount: names.length, levels, isReordered, notices };
}

function knownRanks(evidence: ColumnEvidence, isOrdinal: boolean): number[] | undefined {
  const { source, dates, profile } = evidence;
  const { names, levelOfEntry } = evidence.groups();
  if (dates) {
    const ranks = names.map(() => NaN);
    levelOfEntry.forEach((group, entry) => {
      if (!Number.isNaN(group)) ranks[group] = dates.days[entry];
    });
    return ranks;
  }
  const { levels, codes } = source.declared ?? {};
  // The order of codes is a ranking. A bare list of categories may be in any order.
  // Categories of a first-release project keep their order, by which its saved model numbers them.
  const scale =
    codes || ((levels || profile.isPlain) && !isOrdinal) ? null : scaleRanks(names, source.name);
  if (scale) return scale;
  if (!levels || !(codes || profile.wordCount > 0)) return undefined;
  return matchLevels(names, levels).map((place) => (place < 0 ? NaN : place));
}
