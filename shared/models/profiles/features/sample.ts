import { sum } from '../../../maths/arrays';
import { mixHash } from '../../content-order';
import { MOST_PATTERNS_PER_ROW } from '../tuning';
import { binOfValue } from './bins';
import type { Feature } from './feature';

/** The bins of all features are numbered in one series, from 1. */
export type SampleFeature = Feature & { firstBin: number };

/** Rows as bins, which is all that the model sees of them. */
export interface Sample<Kind = SampleFeature> {
  rows: number;
  features: Kind[];
  /** By row, then feature: the bin, or 0 for a missing cell. */
  cells: Uint16Array;
  patterns?: Patterns;
}

export function numberBins(features: Feature[]): SampleFeature[] {
  let end = 1;
  return features.map((feature) => ({
    ...feature,
    firstBin: (end += feature.shares.length) - feature.shares.length,
  }));
}

/** One more than the last bin. */
export const binCountOf = (features: SampleFeature[]): number =>
  1 + sum(features.map(({ shares }) => shares.length));

/** `binsOf` gives for a feature each row's bin within it, or a negative number for a gap. */
export function makeSample<Kind extends { firstBin: number }>(
  features: Kind[],
  rows: number,
  binsOf: (feature: number) => ArrayLike<number>,
): Sample<Kind> {
  const count = features.length;
  const cells = new Uint16Array(rows * count);
  features.forEach(({ firstBin }, feature) => {
    const bins = binsOf(feature);
    for (let row = 0; row < rows; row++)
      if (bins[row] >= 0) cells[row * count + feature] = firstBin + bins[row];
  });
  return { rows, features, cells, patterns: findPatterns(cells, rows) };
}

export const sampleOfColumns = (features: SampleFeature[], columns: { values: Float64Array }[]) =>
  makeSample(features, columns[0].values.length, (at) =>
    columns[features[at].column].values.map((value) => binOfValue(value, features[at])),
  );

/** Some features of some rows, as a sample of their own. */
export function partOf(whole: Sample, chosen: number[], rows: Int32Array): Sample {
  const features = numberBins(chosen.map((at) => whole.features[at]));
  const places = Int32Array.from(chosen);
  const shifts = places.map((at, place) => features[place].firstBin - whole.features[at].firstBin);
  const cells = new Uint16Array(rows.length * places.length);
  const {
    cells: from,
    features: { length: width },
  } = whole;
  for (let row = 0, to = 0; row < rows.length; row++) {
    const first = rows[row] * width;
    for (let at = 0; at < places.length; at++) {
      const bin = from[first + places[at]];
      cells[to++] = bin + shifts[at] * +(bin > 0);
    }
  }
  return { rows: rows.length, features, cells, patterns: findPatterns(cells, rows.length) };
}

/** A cell's bin within its feature; negative when it is missing. */
export const binIn = ({ cells, features }: Sample, row: number, feature: number): number =>
  cells[row * features.length + feature] - features[feature].firstBin;

/** Each row's entry of `byBin` on one feature, or `gap` where it is missing. */
export function columnOf(
  { rows, features, cells }: Sample,
  feature: number,
  byBin: Float64Array,
  gap = NaN,
): Float64Array {
  const values = new Float64Array(rows);
  const { firstBin } = features[feature];
  for (let row = 0, at = feature; row < rows; row++, at += features.length)
    values[row] = cells[at] === 0 ? gap : byBin[cells[at] - firstBin];
  return values;
}

/** For each row, the sum of `terms` over its bins. */
export function rowTotals({ rows, features, cells }: Sample, terms: Float64Array): Float64Array {
  const totals = new Float64Array(rows);
  for (let row = 0, at = 0; row < rows; row++) {
    let total = 0;
    for (const end = at + features.length; at < end; at++) total += terms[cells[at]];
    totals[row] = total;
  }
  return totals;
}

/** Response patterns: rows with the same bins have the same probabilities, so EM visits only one. */
export interface Patterns {
  /** As in a `Sample`, with one row for each pattern of bins. */
  cells: Uint16Array;
  /** How many rows have each pattern. */
  weights: Float32Array;
  patternOfRow: Int32Array;
}

/** Undefined where too few rows are alike. */
export function findPatterns(cells: Uint16Array, rows: number): Patterns | undefined {
  const width = cells.length / rows;
  const isSame = (first: number, second: number) => {
    let at = 0;
    while (at < width && cells[first * width + at] === cells[second * width + at]) at++;
    return at === width;
  };
  // An open-addressed index of each pattern's first row.
  const firstRows = new Int32Array(2 ** Math.ceil(Math.log2(2 * rows))).fill(-1);
  const mask = firstRows.length - 1;
  const patternOfRow = new Int32Array(rows);
  const weights = new Float32Array(rows);
  const firstOfPattern = new Int32Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    let slot = 0;
    for (let at = row * width; at < (row + 1) * width; at++) slot = (31 * slot + cells[at]) | 0;
    for (slot = mixHash(slot, 1) & mask; firstRows[slot] >= 0 && !isSame(firstRows[slot], row);)
      slot = (slot + 1) & mask;
    if (firstRows[slot] < 0) {
      if (count >= MOST_PATTERNS_PER_ROW * rows) return undefined;
      firstRows[slot] = row;
      firstOfPattern[count] = row;
      patternOfRow[row] = count++;
    }
    weights[(patternOfRow[row] = patternOfRow[firstRows[slot]])]++;
  }
  const merged = new Uint16Array(count * width);
  for (let pattern = 0, to = 0; pattern < count; pattern++)
    for (let at = 0; at < width; at++) merged[to++] = cells[firstOfPattern[pattern] * width + at];
  return { cells: merged, weights: weights.slice(0, count), patternOfRow };
}
