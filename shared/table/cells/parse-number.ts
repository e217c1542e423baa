import { cleanText } from './cell-text';

export type DecimalMark = '.' | ',';

/** Bit flags for how a number is written. */
export const Form = {
  /** Only a decimal point makes sense of it: `0.5`, `1,234,567`. */
  point: 1,
  /** Only a decimal comma does: `0,435`, `1.234,5`. */
  comma: 2,
  /** `1.234`: the point may mark decimals or thousands. */
  eitherPoint: 4,
  /** `1,234`: the comma may mark decimals or thousands. */
  eitherComma: 8,
  percent: 16,
  /** `007`. */
  leadingZero: 32,
  /** More digits than a double holds. */
  long: 64,
} as const;

export interface WrittenNumber {
  /** With a mark that could be either, the value if it marks decimals. */
  value: number;
  form: number;
}

export const EXACT_DIGITS = 15;

const MINUS_SIGNS = /[\u2010-\u2013\u2212\ufe63]/g;
const NUMBER = /^'?([+-]? ?[$€£¥]?|[$€£¥] ?-) ?([\d.,'’ ]*\d\.?)(e[+-]?\d+)? ?([%$€£¥]?)$/i;
const WITH_POINT =
  /^(\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;
const LIMIT = /^(?:[<>]=?|[≤≥]) ?(.+)$|^(.+?) ?\+$/;
const LONGEST_NUMBER = 400;

/** Reads a number however it is written, or gives null. `12%` is 12. */
export function parseNumber(text: string): WrittenNumber | null {
  if (text.length > LONGEST_NUMBER) return null;
  const parts = NUMBER.exec(cleanText(text).replace(MINUS_SIGNS, '-'));
  if (!parts) return null;
  const [, prefix, body, exponent = '', suffix] = parts;
  const withPoint = WITH_POINT.exec(body);
  const withComma = WITH_COMMA.exec(body);
  const reading = withComma?.[3] ? withComma : (withPoint ?? withComma);
  if (!reading) return null;

  const whole = reading[1].replace(/\D/g, '');
  const size = Number(`${whole}.${reading[3] ?? ''}${exponent}`);
  if (!Number.isFinite(size)) return null;

  let form = suffix === '%' ? Form.percent : 0;
  if (!withComma) form |= Form.point;
  else if (!withPoint) form |= Form.comma;
  else if (body.includes('.')) form |= exponent ? Form.point : Form.eitherPoint;
  else if (body.includes(',')) form |= exponent ? Form.comma : Form.eitherComma;
  if (body === whole && !exponent) {
    if (whole.length > 1 && whole[0] === '0') form |= Form.leadingZero;
    if (size >= 10 ** EXACT_DIGITS) form |= Form.long;
  }
  return { value: prefix.includes('-') ? 0 - size : size, form };
}

/** The value of a written number once the decimal mark is known. */
export function valueUnder(mark: DecimalMark, value: number, form: number): number {
  const marksThousands = form & (mark === '.' ? Form.eitherComma : Form.eitherPoint);
  return marksThousands ? Math.round(value * 1000) : value;
}

/** The number in a text, or NaN. */
export function readNumber(text: string, mark: DecimalMark): number {
  const written = parseNumber(text);
  return written ? valueUnder(mark, written.value, written.form) : NaN;
}

/**
 * A number that the user typed about a column whose decimal mark is `mark`, or NaN. Flags and
 * formulas write decimals with a point, so `1.020` is never a thousand and twenty.
 */
export const typedNumber = (text: string, mark: DecimalMark = '.'): number =>
  readNumber(text, text.includes(',') ? mark : '.');

/** The number in `<0.5`, `≥ 90` or `3+`, or NaN. */
export function readLimit(text: string, mark: DecimalMark): number {
  const parts = LIMIT.exec(text);
  return parts ? readNumber(parts[1] ?? parts[2], mark) : NaN;
}
