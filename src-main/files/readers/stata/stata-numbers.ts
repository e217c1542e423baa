import { DAY_MILLISECONDS, dayNumber, formatDate } from '../../../../shared/table/cells/parse-date';
import { EPOCH_1960 } from '../statistical/stored-columns';
import type { NumberKind } from './read-sections';

/** Each type's value for `.`, and the step from there to `.a`, `.b` and so on. */
const MISSING: Record<NumberKind, [number, number]> = {
  byte: [101, 1],
  int: [32_741, 1],
  long: [2_147_483_621, 1],
  float: [2 ** 127, 2 ** 115],
  double: [2 ** 1023, 2 ** 1011],
};

/** Before format 113 there is only `.`, and for a whole number it is the type's highest value. */
const OLD_MISSING: Partial<typeof MISSING> = {
  byte: [127, 1],
  int: [32_767, 1],
  long: [2_147_483_647, 1],
};

const startOfPart = (parts: number) => (count: number) => {
  const [years, part] = [Math.floor(count / parts), ((Math.floor(count) % parts) + parts) % parts];
  return parts === 52
    ? dayNumber(1960 + years, 1, 1) + 7 * part
    : dayNumber(1960 + years, 1 + (12 / parts) * part, 1);
};

/** By a date format's letter: clock, day, week, month, quarter, half-year. */
const TO_DAYS: Record<string, (value: number) => number> = {
  c: (milliseconds) => milliseconds / DAY_MILLISECONDS + EPOCH_1960,
  d: (days) => days + EPOCH_1960,
  w: startOfPart(52),
  m: startOfPart(12),
  q: startOfPart(4),
  h: startOfPart(2),
};

/** How to turn a variable's values into days from 1970, if its format shows a date. */
export function dateReader(format: string): ((value: number) => number) | undefined {
  const letter = /^%-?(?:t([cCdwmqh])|(d))/.exec(format);
  return letter ? TO_DAYS[(letter[1] ?? letter[2]).toLowerCase()] : undefined;
}

/** Writes values as cells: `.` is empty, and the special missing values are `.a` to `.z`. */
export function numberWriter(
  kind: NumberKind,
  format: string,
  version: number,
): (value: number) => string {
  const [firstMissing, step] = (version < 113 && OLD_MISSING[kind]) || MISSING[kind];
  const toDays = dateReader(format);
  return (value) => {
    if (value >= firstMissing || !Number.isFinite(value)) {
      const letter = (value - firstMissing) / step;
      const isSpecial = Number.isInteger(letter) && letter >= 1 && letter <= 26;
      return isSpecial ? `.${String.fromCharCode(0x60 + letter)}` : '';
    }
    if (toDays) return formatDate(toDays(value)) ?? String(value);
    return String(kind === 'float' ? asTyped(value) : value);
  };
}

/** The shortest decimal that a float stands for: 70.1, not 70.0999984741211. */
export function asTyped(float: number): number {
  if (Number.isInteger(float)) return float;
  for (let digits = 6; ; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
}
