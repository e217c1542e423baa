const HIGH_CODE = /^(9+[5-8]?|9{2,}\d|8{2,}|7{2,}|6{3,}|5{3,}|9{2,}\.9+)$/;
const LOW_CODE = /^-(\d|9+\d|8+|7+|6+|5+|9+\.9+)$/;

/** Values such as -9 or 999 that lie far outside the others. `distinct` is ascending. */
export function suspectCodes(distinct: Float64Array): number[] {
  let first = 0;
  let last = distinct.length - 1;
  while (first < last && LOW_CODE.test(String(distinct[first]))) first++;
  while (first < last && HIGH_CODE.test(String(distinct[last]))) last--;
  // Codes such as 7 for "refused" come with a 9, above a gap.
  const hasNine = distinct[last + 1] === 9;
  while (hasNine && first < last && distinct[last] >= (distinct[last - 1] < 5 ? 6 : 7)) last--;

  // An end that looks like a code but is close to the rest is one of the rest.
  const others = () => distinct.subarray(first, last + 1);
  while (last + 1 < distinct.length && !isFarAbove(distinct[last + 1], others())) last++;
  while (first > 0 && !isFarBelow(distinct[first - 1], others())) first--;
  return [...distinct.subarray(0, first), ...distinct.subarray(last + 1)];
}

function isFarAbove(code: number, others: Float64Array): boolean {
  const highest = others[others.length - 1];
  const range = highest - others[0];
  // A short code such as 9 or 99 is often a real value, so it has to stand further off.
  if (code < 10) return range > 0 && highest <= 5 && others.every(Number.isInteger);
  if (code < 100) return code - highest > Math.max(range, highest / 2);
  return code - highest > Math.max(range, highest) / 2;
}

function isFarBelow(code: number, others: Float64Array): boolean {
  const lowest = others[0];
  const range = others[others.length - 1] - lowest;
  // Nearer zero, a code may be the low end of a scale or a change.
  if (code === -1) return lowest >= 1 && others.length > 1;
  if (code > -7) return lowest > -code && others.length > 4;
  // A -1 or -2 that could not be told from the rest does not hide a -9.
  const isAboveCodes = lowest >= 0 || ([-1, -2].includes(lowest) && others.every(Number.isInteger));
  return isAboveCodes || lowest - code > range / 2;
}
