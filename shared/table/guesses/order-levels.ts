import type { LevelGroups } from '../columns/group-levels';
import { matchLevels } from '../columns/match-levels';

/** Past this many levels nobody reads the order, so the quickest fixed one will do. */
const MOST_READ = 10_000;

/**
 * By rank where there is one (NaN is none), then numbers by value, then words alphabetically.
 * Gives the groups' indices in that order.
 */
export function orderLevels({ names, numbers }: LevelGroups, ranks: number[], pace: () => void) {
  const keys = names.length > MOST_READ ? names : names.map(alphabeticalKey);
  return [...names.keys()].sort((one, other) => {
    pace();
    const byValue = compare(ranks[one], ranks[other]) || compare(numbers[one], numbers[other]);
    return byValue || (keys[one] < keys[other] ? -1 : 1);
  });
}

/** The user's order, spelt as the rows are. A step that no row holds stays; levels it lacks come last. */
export function imposeOrder(found: string[], given: string[], areCodes: boolean) {
  const levels = [...new Set(given)];
  const matches = matchLevels(found, levels, areCodes);
  const unlisted = found.filter((_, at) => matches[at] < 0 || matches.indexOf(matches[at]) < at);
  return {
    levels: levels.map((level, at) => found[matches.indexOf(at)] ?? level).concat(unlisted),
    unlisted,
  };
}

/** NaN sorts last. */
const compare = (one = 0, other = 0) => +isNaN(one) - +isNaN(other) || one - other || 0;

/** Ignores case and accents and puts `T2` before `T10`, the same in every locale. */
function alphabeticalKey(name: string): string {
  const letters = name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
  return `${letters.replace(/\d+/g, (digits) => digits.padStart(20, '0'))}\0${name}`;
}
