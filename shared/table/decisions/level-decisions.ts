import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { foldText } from '../cells/cell-text';
import { DAY_MILLISECONDS, parseDate } from '../cells/parse-date';
import type { ColumnEvidence } from '../guesses/guess-column';
import { missingWords } from '../guesses/missing-words';
import { SCALES } from '../guesses/ordinal-scales';
import { countWords } from '../guesses/profile-column';
import { answersIn, MOST_ANSWERS, PAIR, SEPARATORS } from '../prepare/split-columns';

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

const RANGE = /^(\d+ ?[-–] ?\d+|[<>≤≥]=? ?\d+|\d+ ?\+)$/;

/** Levels that are probably one, or that were not typed as they stand. */
export function levelNotices({ source, profile, groups }: ColumnEvidence): Notice[] {
  const [column, { names, levelOfEntry }] = [source.name, groups()];
  if (names.length > MOST_COMPARED_LEVELS || profile.words.length === 0) return [];
  const levels = names.toSorted();
  const counts = names.map(() => 0);
  levelOfEntry.forEach((level, entry) => (counts[level] += profile.cells.counts[entry]));
  // `Normal` and `Normal weight`.
  const oneStep = synonyms(levels, SCALES).filter(([one, other]) =>
    foldText(other).startsWith(foldText(one)),
  );
  const found = {
    'synonym-levels': synonyms(levels, SYNONYMS),
    'similar-levels': punctuated(levels),
    'similar-levels/unsure': [...oneStep, ...misspelt(names, counts)],
  };
  const recode = levels.some((level) => RANGE.test(level)) ? levels.flatMap(rangeBehind) : [];
  return [
    ...Object.entries(found).flatMap(([code, sets]) =>
      sets.length > 0 ? notice(code as keyof typeof found, { column, sets }) : [],
    ),
    ...(recode.length > 0 ? [notice('dates-for-ranges', { column, recode })] : []),
  ];
}

function synonyms(levels: string[], scales: string[][][]): string[][] {
  const known = levels.length - missingWords(levels).length;
  const spelt = (word: string) => levels.filter((level) => level.toLowerCase() === word);
  const found = scales
    .map((steps) => steps.map((step) => step.flatMap(spelt)))
    // Room for one answer of another kind, such as "other", but not for an alphabet of codes.
    .filter((steps) => known - steps.flat().length <= 1)
    .map((steps) => steps.filter((same) => same.length > 1));
  return found.find((sets) => sets.some((same) => same[0].length > 1)) ?? [];
}

/** `male` and `male.`, or `non-smoker` and `non smoker`. */
function punctuated(levels: string[]): string[][] {
  const words = levels.filter((text) => /\p{L}{2}/u.test(text) && !/^\w\w$|\d/.test(text));
  const lettersOf = (word: string) =>
    word
      .normalize('NFD')
      .replace(/[\p{M}.,;:'’_ ]|-(?=\p{L})/gu, '')
      .toLowerCase();
  return [...groupBy(words, lettersOf).values()].filter((same) => same.length > 1).slice(0, 3);
}

/** A rare level that is one slip of the hand from a common one, inside a long word. */
function misspelt(levels: string[], rows: number[]): string[][] {
  const isSlip = (typed: string, meant: string) => {
    const [one, other] = [typed, meant].map((level) => level.toLowerCase().split(' '));
    const [word = '', ...more] = other.filter((word, at) => word !== one[at]);
    const own = one[other.indexOf(word)];
    if (more.length > 0 || one.length !== other.length || !/^\p{L}{5,}$/u.test(word)) return false;
    const isSwap = [...own].sort().join() === [...word].sort().join();
    return own[0] === word[0] && distance(own, word) <= (isSwap ? 2 : 1);
  };
  return levels.flatMap((rare, at) => {
    const meant = levels.find((one, place) => rows[place] >= 10 * rows[at] && isSlip(rare, one));
    return meant && punctuated([meant, rare]).length === 0 ? [[meant, rare]] : [];
  });
}

/** What was typed before a spreadsheet made it `05-Sep`, `Oct-14` or `2014-10-01`. */
function rangeBehind(level: string) {
  const short = /^(\d\d?)[-./ ]+(\p{L}{3,4})\.?$|^(\p{L}{3,4})[-./ ]+(\d\d?)$/u.exec(level);
  const written = short ? `1 ${short[2] ?? short[3]} 2000` : level;
  const date = new Date(parseDate(written, true) * DAY_MILLISECONDS);
  if (Number.isNaN(date.getTime()) || RANGE.test(level)) return [];
  const [month, day, year] = [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCFullYear()];
  const yearIsEnd = day === 1 && year % 100 > month && (year % 100) - month <= 10;
  const other = short ? Number(short[1] ?? short[4]) : yearIsEnd ? year % 100 : day;
  return { from: level, to: `${Math.min(month, other)}-${Math.max(month, other)}` };
}

/** Cells that hold two measurements, or several answers. */
export function splitNotices({ source: { name }, profile, groups }: ColumnEvidence): Notice[] {
  const { words, numberCount, wordCount, distinctNumbers } = profile;
  if (words.length === 0 && distinctNumbers.length > MOST_COMPARED_LEVELS) return [];
  const pairs = words
    .slice(0, 100)
    .flatMap((word) => [PAIR.exec(word)])
    .filter((one) => !!one);
  if (
    pairs[0] &&
    countWords(profile, (word) => PAIR.test(word)) >= (numberCount + wordCount) * 0.6
  ) {
    // In a season or a score out of 10, one half follows from the other.
    const parts = pairs.map(([, one, other]) => [one, other, parseInt(one) - parseInt(other)]);
    const varyApart = parts[0].every((first, at) => parts.some((own) => own[at] !== first));
    return [notice('paired-numbers', { column: name, example: pairs[0][0], varyApart })];
  }
  if (words.length > MOST_COMBINATIONS || (numberCount > wordCount * 20 && !profile.areCodes))
    return [];
  const levels = groups().names.toSorted();
  for (const split of ['semicolon', 'pipe', 'comma', 'plus', 'slash'] as const) {
    const lists = levels.filter((level) => answersIn(level, SEPARATORS[split]).length > 1);
    if (lists.length === 0 || !areAnswerLists(levels, SEPARATORS[split])) continue;
    const mayBeDecimals = split === 'comma' && wordCount === 0;
    // A lone combination may be a level of its own.
    const found = { example: lists[0], split, mayBeDecimals, areCombined: lists.length > 1 };
    return [notice('multiple-answers', { column: name, ...found })];
  }
  return [];
}

/** Answers stand alone or in any place, unlike the halves of `White, non-Hispanic` or `Yes, daily`. */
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
