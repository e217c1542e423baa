import { sum } from '../../../maths/arrays';
import { solvePositive } from '../../../maths/linear-system';
import { normalQuantile } from '../../../maths/normal';
import type { Sample } from '../features/sample';
import { contrastOf, pairScale, type Pair, type PairScale } from './pair-scale';
import { FOLDS, LEAST_INFORMATION, LINE_FEATURES } from './tuning';

/**
 * Each row's place on the line that best tells two classes apart (Fisher's discriminant), with one
 * centre at 0 and the other at 1. A row has no part in the direction that places it. `candidates`
 * is the number of features that the sample's were chosen from. `stretch` is how many times the
 * variance along the line exceeds what features that are unrelated within a class would give.
 */
export function placeOnLine(
  sample: Sample,
  features: number[],
  pair: Pair,
  candidates: number,
): { places: number[]; stretch: number } {
  const scales = features
    .map((at) => ({ at, contrast: contrastOf(sample, at, pair) }))
    .sort((first, second) => second.contrast - first.contrast)
    .slice(0, LINE_FEATURES)
    .map(({ at }) => pairScale(sample, at, pair));
  const rows = pair[0].rows.length + pair[1].rows.length;
  const values = new Float64Array(scales.length);
  const valuesOf = (row: number) => {
    for (let at = 0; at < values.length; at++) values[at] = scales[at].scores[row];
    return values;
  };
  const folds = Array.from({ length: FOLDS }, () => new Moments(scales.length));
  for (let row = 0; row < rows; row++)
    folds[row % FOLDS].add(valuesOf(row), +(row >= pair[0].rows.length));
  const byChance = -normalQuantile(1 / (2 * (candidates + 1)) / FOLDS);
  const lines = folds.map((_, fold) => fitLine(folds.toSpliced(fold, 1), scales, byChance));
  const places: number[] = [];
  for (let row = 0; row < rows; row++) {
    const place = lines[row % FOLDS].place(valuesOf(row), row);
    if (place !== null) places.push(place);
  }
  return { places, stretch: sum(lines.map(({ stretch }) => stretch)) / FOLDS };
}

/** The terms that are kept for two features: their rows, the sum of each, and of their products. */
const [ROWS, FIRST, SECOND, PRODUCTS, TERMS] = [0, 1, 2, 3, 4];

/** Sums over the observed cells of each class: for each two features, the rows that have both. */
class Moments {
  readonly terms: Float64Array;
  private readonly seen: Int32Array;

  constructor(private readonly size: number) {
    this.terms = new Float64Array(size * (size + 1) * TERMS);
    this.seen = new Int32Array(size);
  }

  /** Where the terms of two features start; `j` is at most `i`. */
  at(side: number, i: number, j: number): number {
    return (i * (i + 1) + 2 * j + side) * TERMS;
  }

  add(values: Float64Array, side: number): void {
    const { size, terms, seen } = this;
    for (let i = 0, count = 0; i < size; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      seen[count++] = i;
      for (let turn = 0; turn < count; turn++) {
        const at = this.at(side, i, seen[turn]);
        const other = values[seen[turn]];
        terms[at + ROWS]++;
        terms[at + FIRST] += value;
        terms[at + SECOND] += other;
        terms[at + PRODUCTS] += value * other;
      }
    }
  }
}

/** The first class's means, the way to the second's, and the covariance within the two. */
function pool(folds: Moments[], scales: PairScale[]) {
  const size = scales.length;
  const all = new Moments(size);
  const { terms } = all;
  for (const fold of folds) for (let at = 0; at < terms.length; at++) terms[at] += fold.terms[at];
  const [covariance, shared] = [0, 1].map(() => scales.map(() => new Float64Array(size)));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rows = 0;
      let scatter = 0;
      for (let side = 0; side < 2; side++) {
        const at = all.at(side, i, j);
        if (terms[at + ROWS] === 0) continue;
        rows += terms[at + ROWS];
        scatter +=
          terms[at + PRODUCTS] - (terms[at + FIRST] * terms[at + SECOND]) / terms[at + ROWS];
      }
      shared[i][j] = shared[j][i] = rows;
      covariance[i][j] = covariance[j][i] = scatter / Math.max(1, rows - 2);
    }
    covariance[i][i] += scales[i].blur;
  }
  const rowsOf = (side: number, i: number) => terms[all.at(side, i, i) + ROWS];
  const mean = (side: number, i: number) => terms[all.at(side, i, i) + FIRST] / rowsOf(side, i);
  const origin = scales.map((_, i) => mean(0, i));
  const way = scales.map((_, i) => mean(1, i) - origin[i]);
  const errors = scales.map((_, i) =>
    Math.sqrt(covariance[i][i] * (1 / rowsOf(0, i) + 1 / rowsOf(1, i))),
  );
  return { origin, way, errors, covariance, shared };
}

function fitLine(folds: Moments[], scales: PairScale[], byChance: number) {
  const { origin, way, errors, covariance, shared } = pool(folds, scales);
  // Among many features some differ by chance, and would dig a valley of their own.
  const differing = [...scales.keys()].filter((i) => Math.abs(way[i]) > byChance * errors[i]);
  const goesWith = (i: number, j: number) =>
    shared[i][j] * covariance[i][j] ** 2 > byChance ** 2 * covariance[i][i] * covariance[j][j];
  const kept = [...scales.keys()].filter(
    (i) => !Number.isNaN(way[i]) && differing.some((j) => i === j || goesWith(i, j)),
  );
  // Correlations from few rows are drawn towards 0.
  const trusted = covariance.map((line, i) =>
    line.map((entry, j) =>
      i === j ? entry : (entry * shared[i][j]) / (shared[i][j] + kept.length),
    ),
  );
  const matrix = new Float64Array(kept.length ** 2);
  const weigh = (seen: number[]) => {
    const size = seen.length;
    const weights = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const line = trusted[seen[i]];
      for (let j = 0; j <= i; j++) matrix[i * size + j] = line[seen[j]];
      weights[i] = way[seen[i]];
    }
    solvePositive(matrix, weights);
    let [information, coarsest, mostBlur] = [0, -1, -1];
    for (let i = 0; i < size; i++) {
      information += weights[i] * way[seen[i]];
      const blur = weights[i] * weights[i] * scales[seen[i]].blur;
      if (blur <= mostBlur) continue;
      mostBlur = blur;
      coarsest = seen[i];
    }
    return { seen, weights, information, coarsest };
  };
  const complete = weigh(kept);
  // A bit for each feature that is missing.
  const byGaps = new Map([[0, complete]]);

  const place = (values: Float64Array, row: number): number | null => {
    let gaps = 0;
    for (const i of kept) if (Number.isNaN(values[i])) gaps |= 1 << i;
    if (!byGaps.has(gaps)) byGaps.set(gaps, weigh(kept.filter((i) => !(gaps & (1 << i)))));
    const { seen, weights, information, coarsest } = byGaps.get(gaps)!;
    // Between centres under a standard deviation apart, only the bins could make a valley.
    if (!(information > Math.max(1, LEAST_INFORMATION * complete.information))) return null;
    // The coarsest term is spread over its bin, or the gaps between bins would pass for valleys.
    values[coarsest] = scales[coarsest].spread(row);
    let total = 0;
    for (let at = 0; at < seen.length; at++)
      total += weights[at] * (values[seen[at]] - origin[seen[at]]);
    return total / information;
  };
  const ifUnrelated = sum(kept.map((i) => way[i] ** 2 / covariance[i][i]));
  return { place, stretch: ifUnrelated / complete.information || 1 };
}
