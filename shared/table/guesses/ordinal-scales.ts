import { nameWords } from '../cells/cell-text';
import { readAnchored } from '../cells/numbers-in-words';
import { readNumber } from '../cells/parse-number';
import { missingWords } from './missing-words';

/**
 * Each scale runs from lowest to highest. Words joined by `|` may stand at about the same place.
 */
const SCALES = [
  'none|no|zero, very low, low, below average, medium|mid|middle|moderate|intermediate|normal|average, above average, elevated, high, very high',
  'none|no|absent|normal|asymptomatic, minimal|trace, slight|a little, very mild, mild, some, mild to moderate, moderate|moderately, moderately severe, moderate to severe, marked|a lot|a lot of, severe|severely, very severe, extreme|extremely|profound|critical, life threatening, unable|cannot do at all',
  'never, almost never, rarely|seldom, occasionally, sometimes, often|frequently, usually, very often, almost always, always',
  'never, yearly, less than monthly, monthly, weekly, daily or almost daily, daily',
  'never, monthly or less, 2 4 times a month, 2 3 times a week, 4 or more times a week',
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
  'negative|neg|0|-, trace, +|1+, ++|2+, +++|3+, ++++|4+',
].map((scale) => scale.split(/, |\|/));

const ROMAN = ['0', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];
const STAGE =
  /^((?:stage|grade|class|level|nyha|asa|ecog|ckd|gold) ?)?([ivx]+|\d\d?) ?([a-d]\d?)?$/;
const TNM = /^(?:y?[cp])?([tnmg]) ?(is|a|\d)(mi|[a-d]\d?)?$/;
/** What is said around the one word that grades an answer, as in the EQ-5D. */
const AROUND_GRADE =
  /^i (?:have|am) |(?<=.) (?:problems?|difficult(?:y|ies)|pain|impairment|symptoms|limitations?|disability|anxious|to (?!moderate|severe))\b.*$/g;
/** Answers to these are numbered, but not in order. */
const UNORDERED =
  /^(race|ethnicity|ethnic|sex|gender|site|centre|center|hospital|marital|religion|region|type|diagnosis|arm|country|language|occupation|cause)(id)?$/;
const AMOUNT = String.raw`[$€£]?(\d[\d.,]*)(k?)`;
const UNIT = String.raw`(?: ?[a-z%/]+)?`;
const BETWEEN = new RegExp(`^${AMOUNT} ?(?:-|–|to) ?${AMOUNT}${UNIT}$`);
const BELOW = new RegExp(`^(?:<=?|≤|under|below|less than|up to) ?${AMOUNT}${UNIT}$`);
const ABOVE = new RegExp(
  `^(?:>=?|≥|over|above|more than) ?${AMOUNT}${UNIT}$|^${AMOUNT} ?(?:\\+|or more|and over)${UNIT}$`,
);
const END = String.raw`([-+]?(?:inf|∞)|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)`;
/** `[0-10)` and `(0,25]`, as R and pandas cut a number. */
const INTERVAL = new RegExp(String.raw`^[[\](] ?${END} ?(?:[-–,;]|to) ?${END} ?[[\])]${UNIT}$`);
const MOST_STEPS = 30;

export const isNamedAsUnordered = (name: string): boolean =>
  nameWords(name).some((word) => UNORDERED.test(word));

/**
 * The rank of each level if together they form a familiar scale, stages or ranges; else null.
 * A level such as Unknown has no rank (NaN), and does not stop the others from having theirs.
 */
export function scaleRanks(levels: string[], columnName: string): number[] | null {
  if (levels.length > MOST_STEPS) return null;
  const unknown = missingWords(levels);
  const steps = levels.filter((level) => !unknown.includes(level));
  if (steps.length < 2) return null;
  const words = steps.map((level) => level.toLowerCase());
  const ranks =
    wordRanks(words) ??
    wordRanks(words.map((word) => word.replace(AROUND_GRADE, '').replace(/^not$/, 'no'))) ??
    stageRanks(words) ??
    tnmRanks(words) ??
    rangeRanks(words) ??
    (isNamedAsUnordered(columnName) ? null : numberedRanks(steps));
  return ranks && levels.map((level) => ranks[steps.indexOf(level)] ?? NaN);
}

/** `0 - Fully active`, `1 - Restricted`. */
function numberedRanks(levels: string[]): number[] | null {
  const ranks = levels.map(readAnchored);
  return ranks.length > 2 && new Set([...ranks, NaN]).size > ranks.length ? ranks : null;
}

/** `Tis`, `T1a` to `T4`, and likewise N, M and G. */
function tnmRanks(levels: string[]): number[] | null {
  const stages = levels.map((level) => TNM.exec(level));
  if (levels.length < 3 || !stages.every((stage) => stage !== null)) return null;
  if (stages.some(([, letter]) => letter !== stages[0][1])) return null;
  return stages.map(([, , stage, suffix = '0']) => {
    const part = suffix === 'mi' ? 1 : parseInt(suffix.padEnd(2, '0'), 16);
    return ({ a: 0.5, is: 0.75 }[stage] ?? Number(stage)) + part / 1024;
  });
}

function wordRanks(levels: string[]): number[] | null {
  const words = levels.map((level) => level.replace(/(?<=\w)[-_](?=\w)/g, ' '));
  const scale = SCALES.find((steps) => words.every((word) => steps.includes(word)));
  return scale ? words.map((word) => scale.indexOf(word)) : null;
}

/** `I` to `IV`, `IIb`, `Grade 3`. */
function stageRanks(levels: string[]): number[] | null {
  const stages = levels.map((level) => STAGE.exec(level));
  if (!stages.every((stage) => stage !== null)) return null;
  // The lone letters i, v and x are more often codes than numerals.
  if (!stages.some(([, prefix, numeral]) => prefix || /^[ivx]{2}/.test(numeral))) return null;
  const ranks = stages.map(([, , numeral, suffix]) => {
    const stage = /\d/.test(numeral) ? Number(numeral) : ROMAN.indexOf(numeral);
    return stage < 0 ? NaN : stage + (suffix ? parseInt(suffix.padEnd(2, '0'), 16) / 256 : 0);
  });
  return ranks.some(Number.isNaN) ? null : ranks;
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

function rangeOf(level: string): [number, number] {
  const amount = (digits: string, thousands: string) =>
    readNumber(digits, '.') * (thousands ? 1000 : 1);
  let parts: RegExpExecArray | null;
  if ((parts = INTERVAL.exec(level))) {
    const [from, to] = parts.slice(1).map((end) => Number(end.replace(/inf|∞/, 'Infinity')));
    return [from, to];
  }
  if ((parts = BETWEEN.exec(level))) {
    return [amount(parts[1], parts[2] || parts[4]), amount(parts[3], parts[4])];
  }
  if ((parts = BELOW.exec(level))) return [-Infinity, amount(parts[1], parts[2])];
  if ((parts = ABOVE.exec(level))) {
    return [amount(parts[1] ?? parts[3], parts[2] ?? parts[4]), Infinity];
  }
  return [readNumber(level, '.'), readNumber(level, '.')];
}
