import { hasWord } from '../cells/cell-text';
import { readAnchored } from '../cells/numbers-in-words';
import { readNumber } from '../cells/parse-number';
import { missingWords } from './missing-words';

/**
 * Each scale runs from lowest to highest. Words joined by `|` may stand at about the same place.
 */
export const SCALES = [
  'none|no|zero, very low, low, below average, medium|mid|middle|moderate|intermediate|normal|average, above average, elevated, high, very high',
  'none|no|absent|normal|asymptomatic, minimal|trace, slight|a little, very mild, mild, some, mild to moderate, moderate|moderately, moderately severe, moderate to severe, marked|a lot|a lot of, severe|severely, very severe, extreme|extremely|profound|critical, life threatening, unable|cannot do at all',
  'never, almost never, rarely|seldom, occasionally, sometimes, often|frequently, usually, very often, almost always, always',
  'not at all, several days, more than half the days|over half the days, nearly every day',
  'none of the time|at no time, a little of the time, some of the time, a good bit of the time, most of the time, all of the time',
  'not difficult at all, somewhat difficult, very difficult, extremely difficult',
  'very unlikely, unlikely, neutral, likely, very likely',
  'well differentiated, moderately differentiated, poorly differentiated, undifferentiated',
  'very poor|very bad, poor|bad, fair|average|moderate, good, very good, excellent',
  'strongly disagree, disagree, somewhat disagree, neutral|undecided|neither agree nor disagree, somewhat agree, agree, strongly agree',
  'very dissatisfied, dissatisfied, neutral, satisfied, very satisfied',
  'not at all, a little|a little bit|slightly, somewhat|moderately, quite a bit|a lot, very|very much, extremely',
  'much worse, worse, same|unchanged|no change, better|improved, much better|much improved',
  'very small, small, medium, large, very large',
  'none, light, moderate, heavy|vigorous',
  'underweight, normal|normal weight|healthy, overweight, obese, severely obese|morbidly obese',
  'none, primary, secondary, tertiary',
  'negative|neg|0|-, trace|+/-|±, +|1+, ++|2+, +++|3+, ++++|4+',
].map((scale) => scale.split(', ').map((step) => step.split('|')));

const ROMAN = ['0', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];
/** `IIb` and `Grade 3`, or with the letter of a TNM stage, `pTis` and `N1a`. */
const STAGE =
  /^(?:(stage|grade|class|level|nyha|asa|ecog|ckd|gold)|(?:y?[cp])?([tnmg]))? ?([ivx]+|\d\d?|(?<=[tnmg] ?)(?:is|a)) ?(mi|[a-d]\d?)?$/;
const RATE =
  /^((?:less than|more than|at least|almost|a few|several|once|twice|times?|days?|or|to|more|[\d<>+– ])*)(?:(?:a |per |every |\/)(day|week|month|year)|(dai|week|month|year)ly)( or .+)?$/;
const DAYS: Record<string, number> = { d: 1, w: 7, m: 30, y: 365 };
/** What is said around the one word that grades an answer, as in the EQ-5D. */
const AROUND_GRADE =
  /^i (?:have|am) |(?<=.) (?:problems?|difficult(?:y|ies)|pain|impairment|symptoms|limitations?|disability|anxious|to (?!moderate|severe))\b.*$/g;
/** Answers to these are numbered, but not in order. */
const UNORDERED =
  /^(race|ethnicity|ethnic|sex|gender|site|centre|center|hospital|marital|religion|region|type|diagnosis|arm|country|language|occupation|cause)(id)?$/;
const AMOUNT = String.raw`[$€£]?(\d[\d.,]*)(k\b|)`;
const UNIT = String.raw`(?: ?[a-z%/]+)?`;
const BETWEEN = new RegExp(`^${AMOUNT} ?(?:-|–|to) ?${AMOUNT}${UNIT}$`);
const OPEN = new RegExp(String.raw`^\D*?${AMOUNT}\D*$`);
const DOWNWARDS = /<|≤|under|below|less|fewer|younger|up to/;
const UPWARDS = />|≥|\d ?\+|over|above|more|older/;
const END = String.raw`([-+]?(?:inf|∞)|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)`;
/** `[0-10)` and `(0,25]`, as R and pandas cut a number. */
const INTERVAL = new RegExp(String.raw`^[[\](] ?${END} ?(?:[-–,;]|to) ?${END} ?[[\])]${UNIT}$`);
const MOST_STEPS = 30;

export const isNamedAsUnordered = (name: string): boolean => hasWord(name, UNORDERED);

/**
 * The rank of each level if together they form a familiar scale, stages or ranges; else null.
 * A level such as Unknown has no rank (NaN), and does not stop the others from having theirs.
 */
export function scaleRanks(levels: string[], columnName: string): number[] | null {
  if (levels.length > MOST_STEPS) return null;
  const unknown = missingWords(levels);
  const steps = levels.filter((level) => !unknown.includes(level));
  if (steps.length < 2) return null;
  const texts = steps.map((level) => level.toLowerCase());
  const words = texts.map((text) => text.replace(/(?<=\w)[-_](?=\w)/g, ' '));
  const ranks =
    wordRanks(words) ??
    wordRanks(words.map((word) => word.replace(AROUND_GRADE, '').replace(/^not$/, 'no'))) ??
    stageRanks(texts) ??
    rangeRanks(texts) ??
    distinct(words.map(rateOf)) ??
    (steps.length < 3 || isNamedAsUnordered(columnName)
      ? null
      : distinct(steps.map((step) => readAnchored(step.replace(/^(\d+)_/, '$1 - ')))));
  return ranks && levels.map((level) => ranks[steps.indexOf(level)] ?? NaN);
}

const distinct = (ranks: number[]) => (new Set([...ranks, NaN]).size > ranks.length ? ranks : null);

function wordRanks(words: string[]): number[] | null {
  const scale = SCALES.map((steps) => steps.flat()).find((all) =>
    words.every((word) => all.includes(word)),
  );
  return scale ? words.map((word) => scale.indexOf(word)) : null;
}

/** How many times a day `2 to 3 times a week` or `less than monthly` is, at its low end. */
function rateOf(level: string): number {
  const [, times, noun, adverb] = RATE.exec(level) ?? [];
  if (times === undefined) return level === 'never' ? 0 : NaN;
  const count = Number(/\d+/.exec(times)?.[0] ?? (/twice|times|days/.test(times) ? 2 : 1));
  const lean = /less|almost|</.test(level) ? 0.9 : /more|few|several|>/.test(level) ? 1.1 : 1;
  return (count * lean) / DAYS[(noun ?? adverb)[0]];
}

function stageRanks(levels: string[]): number[] | null {
  const stages = levels.map((level) => STAGE.exec(level));
  if (!stages.every((stage) => stage !== null)) return null;
  // The lone letters i, v and x are more often codes than numerals.
  const areNamed = stages[0][2]
    ? levels.length > 2 && stages.every(([, , , numeral]) => /^(\d|is|a)$/.test(numeral))
    : stages.some(([, prefix, , numeral]) => prefix || /^[ivx]{2}/.test(numeral));
  const ranks = stages.map(([, , , numeral, suffix = '0']) => {
    const stage = { a: 0.5, is: 0.75 }[numeral] ?? (+numeral || ROMAN.indexOf(numeral));
    return stage + (suffix === 'mi' ? 1 : parseInt(suffix.padEnd(2, '0'), 16)) / 1024;
  });
  const areAlike = stages.every(([, , letter], at) => letter === stages[0][2] && ranks[at] >= 0);
  return areNamed && areAlike ? ranks : null;
}

/** `<18`, `18-39`, `40-64`, `65+`: ranges that do not overlap, perhaps beside single numbers. */
function rangeRanks(levels: string[]): number[] | null {
  const ranges = levels.map(rangeOf);
  if (ranges.length < 3 || !ranges.every(([from, to]) => from <= to)) return null;
  const ascending = ranges.toSorted((one, other) => one[0] - other[0] || one[1] - other[1]);
  const overlap = ascending.some(([from], index) => index > 0 && from < ascending[index - 1][1]);
  const spans = ranges.filter(([from, to]) => from < to).length;
  return overlap || spans === 0 ? null : ranges.map((range) => ascending.indexOf(range));
}

function rangeOf(level: string): number[] {
  const amount = (digits: string, thousands: string) =>
    readNumber(digits, '.') * (thousands ? 1000 : 1);
  const [cut, both, open] = [INTERVAL, BETWEEN, OPEN].map((form) => form.exec(level));
  if (cut) return cut.slice(1).map((end) => Number(end.replace(/inf|∞/, 'Infinity')));
  if (both) return [amount(both[1], both[2] || both[4]), amount(both[3], both[4])];
  if (open && DOWNWARDS.test(level)) return [-Infinity, amount(open[1], open[2])];
  if (open && UPWARDS.test(level)) return [amount(open[1], open[2]), Infinity];
  return [readNumber(level, '.'), readNumber(level, '.')];
}
