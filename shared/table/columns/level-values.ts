import { notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { levelNotices } from '../decisions/level-decisions';
import { spellingNotices } from '../guesses/column-notices';
import type { ColumnEvidence } from '../guesses/guess-column';
import { imposeOrder, orderLevels, ranksIn } from '../guesses/order-levels';
import { scaleRanks } from '../guesses/ordinal-scales';
import type { ColumnValues } from './column-values';

/** A column as categories. `order` is the user's, for an ordinal one. */
export function levelValues(
  evidence: ColumnEvidence,
  isOrdinal: boolean,
  order: string[] | undefined,
): ColumnValues {
  const { name } = evidence.source;
  const groups = evidence.groups();
  const ranks = knownRanks(evidence, isOrdinal);
  const notices = [...spellingNotices(name, groups), ...levelNotices(evidence)];
  const guessed = orderLevels(groups, ranks, evidence.profile.pace);
  let ordered = guessed;

  if (isOrdinal && order?.length) {
    const { unlisted, ...imposed } = imposeOrder(ordered, order, evidence.profile.areCodes);
    ordered = imposed;
    if (unlisted.length > 0)
      notices.push(notice('unlisted-levels', { column: name, levels: excerptOf(unlisted) }));
  } else if (isOrdinal && !ranks && groups.names.length > 2 && evidence.profile.wordCount > 0) {
    notices.push(notice('alphabetical-order', { column: name, levels: excerptOf(ordered.levels) }));
  }

  const { levels, places } = ordered;
  const byEntry = groups.levelOfEntry.map((group) => (Number.isNaN(group) ? NaN : places[group]));
  const isReordered = places.some((place, group) => place !== guessed.places[group]);
  return { byEntry, distinctCount: groups.names.length, levels, isReordered, notices };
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
  return levels && (codes || profile.wordCount > 0) ? ranksIn(levels, names) : undefined;
}
