import { countBelow } from '../../maths/sorted-values';
import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings/settings';
import { hasWord, isCalled } from '../cells/cell-text';
import type { Column } from '../table';
import { countValues } from '../value-counts';

type Range = NonNullable<ColumnSettings['range']>;

/**
 * Measurements known by name: where the middle value lies in their usual units, and what a living
 * person can have. A column whose middle lies elsewhere is in other units, or is something else.
 */
const MEASUREMENTS: [name: RegExp, usual: [number, number], possible: Range][] = [
  [/^age$/, [1, 95], { min: 0, max: 122 }],
  [/^(weight|wt)$/, [30, 300], { min: 0.2, max: 900 }],
  [/^(height|ht)$/, [100, 200], { min: 20, max: 275 }],
  [/^bmi$/, [14, 50], { min: 7, max: 150 }],
  [/^([sd]?bp|systolic|diastolic|pressure|hr|pulse|heartrate)$/, [45, 200], { min: 10, max: 350 }],
  [/^(temp|temperature)$/, [35, 41], { min: 13, max: 47 }],
  [/^(spo|sao|saturation)$/, [80, 100], { min: 10, max: 100 }],
  [/^(sodium|sod|na)$/, [125, 155], { min: 80, max: 220 }],
  [/^(potassium|pot)$/, [3, 6], { min: 0.8, max: 15 }],
  [/^(glucose|chol|cholesterol|hb|albumin|insulin|skin)$/, [3.5, Infinity], { min: 0.01 }],
];
/** These make a measurement into something with another range. */
const DERIVED =
  /^(change|diff|difference|delta|gain|loss|z|score|days?|weeks?|months?|dose|group|percentile)$/;

/** A value is far when it is this many times the others' whole range away from them. */
const FAR = 2.5;
/** No illness multiplies a steady measurement by this much, but a slipped decimal mark does. */
const SLIP = 50;
const FEWEST_OTHERS = 5;
const MOST_SHOWN = 3;

function knownRange(name: string, middle: number): Range {
  const isKnown = ([word, [low, high]]: (typeof MEASUREMENTS)[number]) =>
    (hasWord(name, word) || isCalled(name, word)) && middle >= low && middle <= high;
  return (!hasWord(name, DERIVED) && MEASUREMENTS.find(isKnown)?.[2]) || {};
}

/** The limit that the last few of the ascending `values` break: what is `possible`, or one in a gap. */
function upperLimit(values: Float64Array, possible = Infinity): number {
  const beyond = values.filter((value) => value > possible).length;
  // Many such values are no slips: the column is not what its name suggests.
  if (beyond > 0 && beyond <= Math.max(2, values.length / 10)) return possible;
  const most = Math.min(Math.max(2, values.length / 20), values.length - FEWEST_OTHERS);
  // The far end may have a wild value of its own.
  const low = values[Math.floor(values.length / 20)];
  for (let apart = Math.floor(most); apart >= 1; apart--) {
    const [high, next] = [values[values.length - apart - 1], values[values.length - apart]];
    if (next - high <= FAR * (high - low)) continue;
    // A long tail has wide gaps, but not on the scale of logarithms.
    const least = values[countBelow(values, Number.MIN_VALUE)];
    if (low >= 0 && Math.log(next / high) < Math.log(high / least) / 2) continue;
    const step = 10 ** Math.floor(Math.log10(high - low));
    return Number((Math.floor((high + 2 * (high - low)) / step) * step).toPrecision(12));
  }
  return Infinity;
}

/** Whether a few zeros stand well below values that thin out towards them, as "not measured" does. */
function zeroStandsApart(values: Float64Array, cells: Float64Array): boolean {
  const rowsUpTo = (limit: number) => countValues(cells, (value) => value <= limit);
  const [zeros, rows, middle] = [rowsUpTo(0), rowsUpTo(Infinity), values[values.length >> 1]];
  const low = rowsUpTo(middle / 2) - zeros;
  // Amounts that can be nil, such as doses, are often nil, or often little more.
  const isThin = rowsUpTo(middle / 4) <= 1.5 * zeros && low <= 0.03 * rows && zeros <= 0.15 * rows;
  return values.length > 20 && (isThin || rowsUpTo(middle * 0.6) === zeros);
}

/** Values that seem wrong. `distinct` is ascending; `rowNumber` gives a row's place in the file. */
export function implausibleValues(
  { name, values: cells, notes, study }: Column,
  distinct: Float64Array,
  chosen: Range = {},
  rowNumber: (row: number) => number,
): Notice[] {
  const codes = new Set(notes?.suggestedMissing.map(Number));
  let values = codes.size > 0 ? distinct.filter((value) => !codes.has(value)) : distinct;
  if (values.length < 3) return [];
  const middle = values[(values.length - 1) >> 1];
  const known = knownRange(name, middle);
  const notices: Notice[] = [];
  if (values[0] === 0 && (known.min ?? zeroStandsApart(values, cells))) {
    values = values.subarray(1);
    const [rows, first] = [countValues(cells, (value) => value === 0), rowNumber(cells.indexOf(0))];
    const found = { column: name, rows, first, isImpossible: 'min' in known };
    if (chosen.min === undefined) notices.push(notice('implausible-zero', found));
  }

  // A percentage of what is predicted runs on smoothly past 100.
  const isPercent = /%|pct|percent/i.test(`${name} ${study?.unit} ${study?.title}`);
  const isShare = isPercent && !values.some((value) => value > 100 && value < 150);
  const max = chosen.max ?? upperLimit(values, known.max ?? (isShare ? 100 : undefined));
  const mirrored = values.map((value) => -value).reverse();
  const min = chosen.min ?? 0 - upperLimit(mirrored, known.min && -known.min);
  const wild = values.filter((value) => value < min || value > max);
  if (wild.length === 0) return notices;
  const rest = values.filter((value) => value >= min && value <= max);
  const isSlip = (value: number) =>
    rest[0] * 10 > rest.at(-1)! && (value > SLIP * middle || value < middle / SLIP);
  const cellOf = (value: number) => ({ value, row: rowNumber(cells.indexOf(value)) });
  const found = {
    count: wild.length,
    first: Array.from(wild.subarray(0, MOST_SHOWN), cellOf),
    range: { ...(min > -Infinity && { min }), ...(max < Infinity && { max }) },
    isImpossible: wild.every((value) => value < known.min! || value > known.max! || isSlip(value)),
  };
  return [...notices, notice('implausible-value', { column: name, ...found })];
}
