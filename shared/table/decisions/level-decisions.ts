import type { Warning } from '../../problems';
import { listed, quoted, quotedList } from '../../wording';
import { foldText } from '../cells/cell-text';
import { DAY_MILLISECONDS, parseDate } from '../cells/parse-date';
import type { ColumnEvidence } from '../guesses/guess-column';
import { missingWords } from '../guesses/missing-words';
import { countWords } from '../guesses/profile-column';
import { answersIn, MOST_ANSWERS, PAIR, SEPARATORS } from '../prepare/split-columns';
import { decision } from './decision';

/** Among more levels than this, likenesses are bound to occur. */
const MOST_COMPARED_LEVELS = 200;
const MOST_COMBINATIONS = 5_000;

/** Pairs of opposites, each in its spellings with the clearest first. */
const SYNONYMS = [
  ['yes y true t present positive pos checked 1', 'no n false f absent negative neg unchecked 0'],
  ['positive pos +ve + p', 'negative neg -ve - n'],
  ['male man men boy m', 'female woman women girl fem f w'],
  ['left lt l', 'right rt r'],
  ['dead died deceased', 'alive living'],
].map((sides) => sides.map((side) => side.split(' ')));

const TICK = /^(x|[✓✔√☑☒×+*]|y|yes|true|1|checked|ticked|present|ja|oui|s[ií]|da)$/;
const RANGE = /^(\d+ ?[-–] ?\d+|[<>≤≥]=? ?\d+|\d+ ?\+)$/;

const recodeTo = (to: string, levels: string[]) =>
  levels.filter((level) => level !== to).map((from) => ({ from, to }));

/** Levels that are probably one, or that were not typed as they stand. */
export function levelDecisions(name: string, levels: string[]): Warning[] {
  if (levels.length > MOST_COMPARED_LEVELS) return [];
  const sorted = levels.toSorted();
  return [synonyms, similarLevels, datesForRanges].flatMap((find) => find(name, sorted) ?? []);
}

function synonyms(name: string, levels: string[]): Warning | null {
  const known = levels.length - missingWords(levels).length;
  for (const sides of SYNONYMS) {
    const found = sides.map((side) =>
      side.flatMap((word) => levels.filter((level) => level.toLowerCase() === word)),
    );
    // Room for one answer of another kind, such as "other", but not for an alphabet of codes.
    const others = known - found.flat().length;
    const sets = found.filter((same) => same.length > 1);
    const areWorded = sets.some((same) => same[0].length > 1);
    if (others > 1 || !areWorded) continue;
    const message = `In ${quoted(name)}, levels that seem to mean the same count as different: ${sets.map((same) => quotedList(same)).join('; ')}.`;
    const recode = sets.flatMap((same) => recodeTo(same[0], same));
    return decision('synonym-levels', name, message, ['Merge them', { recode }]);
  }
  return null;
}

/** `male` and `male.`, or `non-smoker` and `non smoker`: probably one level, but not certainly. */
function similarLevels(name: string, levels: string[]): Warning | null {
  const alike = new Map<string, string[]>();
  for (const level of levels.filter((text) => /\p{L}{2}/u.test(text) && !/^\w\w$|\d/.test(text))) {
    const letters = level
      .toLowerCase()
      .normalize('NFD')
      .replace(/[\p{M}.,;:'’_ ]|-(?=\p{L})/gu, '');
    alike.set(letters, [...(alike.get(letters) ?? []), level]);
  }
  const sets = [...alike.values()].filter((same) => same.length > 1).slice(0, 3);
  if (sets.length === 0) return null;
  const message = `${quoted(name)} has levels that differ only in punctuation or accents: ${sets.map((same) => quotedList(same)).join('; ')}. They count as different.`;
  const recode = sets.flatMap((same) => recodeTo(same[0], same));
  return decision('similar-levels', name, message, ['Merge them', { recode }]);
}

/** What was typed before a spreadsheet made it `05-Sep`, `Oct-14` or `2014-10-01`. */
function rangeBehind(level: string): string | null {
  const short = /^(\d\d?)[-./ ]+(\p{L}{3,4})\.?$|^(\p{L}{3,4})[-./ ]+(\d\d?)$/u.exec(level);
  const written = short ? `1 ${short[2] ?? short[3]} 2000` : level;
  const date = new Date(parseDate(written, true) * DAY_MILLISECONDS);
  if (Number.isNaN(date.getTime()) || RANGE.test(level)) return null;
  const [month, day, year] = [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCFullYear()];
  const yearIsEnd = day === 1 && year % 100 > month && (year % 100) - month <= 10;
  const other = short ? Number(short[1] ?? short[4]) : yearIsEnd ? year % 100 : day;
  return `${Math.min(month, other)}-${Math.max(month, other)}`;
}

function datesForRanges(name: string, levels: string[]): Warning | null {
  if (!levels.some((level) => RANGE.test(level))) return null;
  const recode = levels.flatMap((from) => {
    const to = rangeBehind(from);
    return to ? { from, to } : [];
  });
  if (recode.length === 0) return null;
  const changes = recode.map(({ from, to }) => `${quoted(from)} for ${quoted(to)}`);
  const message = `${quoted(name)} holds dates among its ranges, probably because Excel turned ranges into dates: ${listed(changes)}.`;
  return decision('dates-for-ranges', name, message, ['Restore the ranges', { recode }]);
}

/** A column that is ticked or left empty has one value, and so says nothing. */
export function tickDecisions({ source, profile, groups }: ColumnEvidence): Warning[] {
  const { name } = source;
  const { cells, distinctNumbers, words } = profile;
  if (cells.counts[0] === 0 || distinctNumbers.length + words.length > 4) return [];
  const [tick, other] = groups().names.map(foldText);
  if (!tick || other || !(TICK.test(tick) || foldText(name).endsWith(tick))) return [];
  const blank = { 1: '0', y: 'N', true: 'false' }[tick] ?? 'no';
  const message = `${quoted(name)} is either ticked or blank. A blank counts as missing, so the column tells no rows apart.`;
  return [decision('tick-or-blank', name, message, ['Blank means no', { blank }])];
}

/** Cells that hold two measurements, or several answers. */
export function splitDecisions({ source: { name }, profile, groups }: ColumnEvidence): Warning[] {
  const { words, numberCount, wordCount, distinctNumbers } = profile;
  if (words.length === 0 && distinctNumbers.length > MOST_COMPARED_LEVELS) return [];
  const pair = words.slice(0, 100).find((word) => PAIR.test(word));
  if (pair && countWords(profile, (word) => PAIR.test(word)) >= (numberCount + wordCount) * 0.6) {
    const message = `${quoted(name)} holds two numbers a cell, such as ${quoted(pair)}. Unless it is split, their sizes play no part.`;
    return [decision('paired-numbers', name, message, ['Split it in two', { split: 'pair' }])];
  }
  if (words.length > MOST_COMBINATIONS || (numberCount > wordCount * 20 && !profile.areCodes))
    return [];
  const levels = groups().names.toSorted();
  for (const split of ['semicolon', 'pipe', 'comma', 'plus', 'slash'] as const) {
    const separator = SEPARATORS[split];
    const example = levels.find((level) => answersIn(level, separator).length > 1);
    if (!example || !areAnswerLists(levels, separator)) continue;
    const message = `${quoted(name)} seems to list several answers a cell, such as ${quoted(example)}. Each combination counts as a category, unrelated to the others.`;
    const found = decision('multiple-answers', name, message, [
      'Make a yes/no column of each answer',
      { split },
    ]);
    if (split === 'comma' && wordCount === 0) {
      const columns = [{ name, type: 'numeric', decimal: ',' } as const];
      found.remedies?.push({ label: 'They are decimals', columns });
    }
    return [found];
  }
  return [];
}

/**
 * Answers stand alone or in any place, unlike the halves of `White, non-Hispanic` or `Yes, daily`.
 */
function areAnswerLists(levels: string[], separator: string): boolean {
  const places = new Map<string, Set<string>>();
  for (const level of levels) {
    const answers = answersIn(level.toLowerCase(), separator);
    answers.forEach((answer, at) => {
      const place = answers.length === 1 ? 'alone' : at === 0 ? 'first' : 'later';
      places.set(answer, (places.get(answer) ?? new Set()).add(place));
    });
  }
  const free = [...places.values()].filter((seen) => seen.size > 1);
  const later = free.filter((seen) => seen.has('later'));
  // Plus signs and slashes also join the halves of a genotype, or of `ER+/PR-`.
  const needed = '+/'.includes(separator)
    ? free.length > 1 && later.some((seen) => seen.has('alone'))
    : (separator === ',' ? later : free).length > 0;
  return needed && places.size <= MOST_ANSWERS && free.length * 4 >= places.size;
}
