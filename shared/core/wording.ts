const LONGEST_QUOTE = 40;

/** A user's text inside a message, cut short if it is long. */
export function quoted(text: string): string {
  const line = text.replace(/[\s\p{Cc}]/gu, ' ');
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

export function wholeNumber(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 row`, `2,000 rows`. */
export function counted(count: number, noun: string): string {
  return `${wholeNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b and c`, or `a, b, c, d, e and 7 more`. `total` counts items that were not passed too. */
export function listed(items: (string | number)[], total = items.length, most = 5): string {
  const shown = items.slice(0, most).map(String);
  if (total > shown.length) shown.push(`${wholeNumber(total - shown.length)} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** Never rounds a share that is neither none nor all to 0% or 100%. */
export function percentInWords(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  if (share < 1 && share >= 0.995) return 'over 99%';
  return `${Math.round(100 * share)}%`;
}

/** Rounds to `digits` significant digits, but never before the decimal point. */
export function rounded(value: number, digits = 3): string {
  const isLong = Math.abs(value) >= 10 ** digits;
  return String(isLong ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function quotedList(names: string[], most = 5): string {
  return listed(names.slice(0, most).map(quoted), names.length, most);
}

/** `90 days`, or a bare number where the unit is unknown. */
export function durationWords(time: number, unit?: string | null): string {
  if (unit === 'days' && time !== 0 && Math.abs(time) < 1) return durationWords(time * 24, 'hours');
  const shown = Number(time.toPrecision(6));
  return unit ? `${shown} ${shown === 1 ? unit.slice(0, -1) : unit}` : String(shown);
}
