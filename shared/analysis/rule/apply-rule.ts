import { sum } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import type { ColumnType } from '../../settings/vocabulary';
import { POINTS_PER_TENFOLD, type Band, type Card, type RuleFeature } from './schema';

/** The band that holds a value, or -1 for a gap and for a category that has no band. */
export function bandOf(type: ColumnType, bands: Pick<Band, 'from'>[], value: number): number {
  if (Number.isNaN(value)) return -1;
  if (type === 'categorical') return bands.findIndex(({ from }) => from === value);
  return bands.findLastIndex(({ from }) => from === null || from <= value);
}

/** With fewer than half of its values, what a rule says is little more than a guess. */
export const valuesNeeded = ({ features }: Card): number => Math.ceil(features.length / 2);

export interface Scored {
  /** From 1; 0 when no value was scored. Of equal totals, the first. */
  cluster: number;
  totals: number[];
  probabilities: number[];
  /** How many of the values had a band. */
  scored: number;
}

/** Works the card for one patient, just as is done by hand. `values` follow its features. */
export function applyRule({ features, start }: Card, values: number[]): Scored {
  const totals = [...start];
  let scored = 0;
  features.forEach(({ type, bands }, at) => {
    const band = bands[bandOf(type, bands, values[at])];
    if (!band) return;
    scored++;
    band.points.forEach((points, cluster) => (totals[cluster] += points));
  });
  const highest = Math.max(...totals);
  const odds = totals.map((total) => 10 ** ((total - highest) / POINTS_PER_TENFOLD));
  // Summed in order of size, so that equal leads give the very same probability.
  const whole = sum(odds.toSorted((first, second) => first - second));
  return {
    cluster: scored > 0 ? totals.indexOf(highest) + 1 : 0,
    totals,
    probabilities: odds.map((part) => part / whole),
    scored,
  };
}

/** Either decimal mark will do. `1,200` could mean two things, so it is no number. */
const PLAIN_NUMBER = /^-?(\d+|\d*[.,]\d+|\d+\.)$/;
const MAY_MARK_THOUSANDS = /^-?[1-9]\d{0,2},\d{3}$/;

const numberIn = (text: string) =>
  PLAIN_NUMBER.test(text) && !MAY_MARK_THOUSANDS.test(text) ? Number(text.replace(',', '.')) : NaN;

/**
 * A typed patient's scores, unless they cannot be given, and the one thing most worth saying of
 * them. `typed` has a number or a level's position for each feature, or nothing.
 */
export function placePatient(
  card: Card,
  typed: string[],
  titles: string[],
): { placed?: Scored; note?: Notice } {
  const texts = card.features.map((_, at) => typed[at]?.trim() ?? '');
  const values = texts.map(numberIn);
  const where = (test: (at: number, feature: RuleFeature) => boolean) =>
    titles.filter((_, at) => test(at, card.features[at]));
  const unread = where((at) => texts[at] !== '' && Number.isNaN(values[at]));
  if (unread.length > 0) return { note: notice('patient/not-numbers', { columns: unread }) };
  const placed = applyRule(card, values);
  const needed = valuesNeeded(card);
  if (placed.scored < needed)
    return { note: notice('patient/too-few', { needed, features: values.length }) };
  const outside = where(
    (at, { type, low, high }) => type === 'numeric' && (values[at] < low || values[at] > high),
  );
  if (outside.length > 0)
    return { placed, note: notice('patient/outside-range', { columns: outside }) };
  const gaps = where((at) => texts[at] === '');
  return { placed, note: gaps.length > 0 ? notice('patient/gaps', { columns: gaps }) : undefined };
}
