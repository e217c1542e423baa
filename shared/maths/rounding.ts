// What `toFixed` and `toPrecision` give, read back as numbers, but seldom by way of a string.

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** NaN where the product's own rounding could decide the answer. */
function scaledAndRounded(value: number, decimals: number): number {
  const scaled = value * POWERS_OF_TEN[decimals];
  const whole = Math.round(scaled);
  const isSafe = Math.abs(scaled) < 1e12 && Math.abs(scaled - whole) < 0.499;
  return isSafe ? whole / POWERS_OF_TEN[decimals] : NaN;
}

export const toDecimals = (value: number, decimals: number): number =>
  scaledAndRounded(value, decimals) || Number(value.toFixed(decimals));

export const toDigits = (value: number, digits: number): number =>
  scaledAndRounded(value, digits - 1 - Math.floor(Math.log10(value))) ||
  Number(value.toPrecision(digits));

/** The least of 1, 2, 5, 10, 20... that is no smaller than `rough`. */
export function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= rough) ?? 10);
}

/** The shortest decimal that a float stands for: 70.1, not 70.0999984741211. */
export function shortestDecimal(float: number): number {
  if (Number.isInteger(float)) return float;
  for (let digits = 6; ; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
}
