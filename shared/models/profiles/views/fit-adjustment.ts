import { dot } from '../../../maths/leading-axes';
import { solvePositive } from '../../../maths/linear-system';
import { normalQuantile } from '../../../maths/normal';
import { ascendingOf, tally } from '../../../maths/sorted-values';
import { quantile } from '../../../maths/summarise-numbers';
import type { Column } from '../../../table/table';
import { binCategories } from '../features/bins';
import { levelsOf, straighten } from './adjust';
import type { Division } from './association';
import type { Adjustment, Covariate, Response } from './schema';
import { BACKGROUND_KNOTS, MOST_BACKGROUND_LEVELS, MOST_TIED, SCALE_KNOTS } from './tuning';

/** Whether a shift means anything for it: an ordered column that is not mostly one value. */
export function isShiftable({ type, values }: Column): boolean {
  if (type === 'categorical') return false;
  const ascending = ascendingOf(values);
  const { counts } = tally(ascending);
  return counts.length > 3 && counts.every((count) => count < MOST_TIED * ascending.length);
}

function scaleOf(values: Float64Array): Pick<Response, 'knots' | 'scores'> {
  const ascending = ascendingOf(values);
  const all = SCALE_KNOTS.map((share) => quantile(ascending, share));
  const knots = Float64Array.from(new Set(all));
  const middleShare = (knot: number) =>
    (SCALE_KNOTS[all.indexOf(knot)] + SCALE_KNOTS[all.lastIndexOf(knot)]) / 2;
  return { knots, scores: knots.map((knot) => normalQuantile(middleShare(knot))) };
}

function covariateOf(columns: Column[], column: number, { k, labels }: Division): Covariate {
  const { type, values, levels } = columns[column];
  const ascending = ascendingOf(values);
  const distinct = tally(ascending);
  const isFew = distinct.values.length <= MOST_BACKGROUND_LEVELS;
  const placeOfLevel =
    type === 'categorical' ? binCategories(distinct, levels.length).binOfLevel : null;
  const inner = new Set(BACKGROUND_KNOTS.map((share) => quantile(ascending, share)));
  const knots = placeOfLevel
    ? new Float64Array()
    : Float64Array.from(
        isFew ? distinct.values : inner.size > 1 ? inner : [ascending[0], ascending.at(-1)!],
      );
  const coding = { column, knots, placeOfLevel };
  const size = placeOfLevel?.reduce((most, place) => Math.max(most, place + 1), 0) ?? knots.length;
  const counts = Array.from({ length: k }, () => new Float64Array(size).fill(0.5));
  const { levels: own, towardsNext } = levelsOf(coding, values);
  for (let row = 0; row < own.length; row++) {
    if (own[row] < 0) continue;
    counts[labels[row]][own[row]] += 1 - towardsNext[row];
    if (towardsNext[row] > 0) counts[labels[row]][own[row] + 1] += towardsNext[row];
  }
  const shares = counts.map((ofClass) => {
    const total = ofClass.reduce((sum, part) => sum + part);
    return ofClass.map((part) => part / total);
  });
  return { ...coding, shares };
}

/** For each row in turn, the terms of the regression that are not 0, ascending, and their weights. */
function designOf(columns: Column[], covariates: Covariate[], { k, labels }: Division) {
  const coded = covariates.map((each) => levelsOf(each, columns[each.column].values));
  const starts = new Int32Array(labels.length + 1);
  const [terms, weights]: number[][] = [[], []];
  const add = (term: number, weight: number) =>
    weight > 0 && terms.push(term) && weights.push(weight);
  for (let row = 0; row < labels.length; row++) {
    add(labels[row], 1);
    for (let at = 0, first = k; at < coded.length; first += covariates[at++].shares[0].length) {
      const level = coded[at].levels[row];
      const next = coded[at].towardsNext[row];
      if (level < 0)
        covariates[at].shares[labels[row]].forEach((share, own) => add(first + own, share));
      else {
        add(first + level, 1 - next);
        add(first + level + 1, next);
      }
    }
    starts[row + 1] = terms.length;
  }
  return { starts, terms: new Int32Array(terms), weights: new Float64Array(weights) };
}

/**
 * Regresses each of `targets` on the classes and the background together, so that groups which are
 * unevenly spread over the background keep their differences. A target stays as it is unless the
 * background's effects on it pay for themselves.
 */
export function fitAdjustment(
  columns: Column[],
  background: number[],
  targets: number[],
  classes: Division,
  checkpoint: () => void,
): Adjustment {
  const { k, labels } = classes;
  const covariates = background.map((column) => covariateOf(columns, column, classes));
  let size = k;
  const spans = covariates.map(({ shares }) => [size, (size += shares[0].length)]);
  const classShares = new Float64Array(k);
  for (let row = 0; row < labels.length; row++) classShares[labels[row]] += 1 / labels.length;
  const { starts, terms, weights } = designOf(columns, covariates, classes);

  const addProducts = (products: Float64Array, row: number, sign: number) => {
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const line = terms[i] * size;
      const weight = sign * weights[i];
      for (let j = starts[row]; j <= i; j++) products[line + terms[j]] += weight * weights[j];
    }
  };
  const ofAllRows = new Float64Array(size * size);
  for (let row = 0; row < labels.length; row++) addProducts(ofAllRows, row, 1);

  const responses = targets.flatMap((column): Response | [] => {
    checkpoint();
    const { values } = columns[column];
    const scale = scaleOf(values);
    const scores = straighten(scale, values);
    const observed = ascendingOf(values).length;
    // The products of the observed rows, or of all less the others: whichever is less work.
    const isSparse = 2 * observed < values.length;
    const products = isSparse ? new Float64Array(size * size) : ofAllRows.slice();
    const withScores = new Float64Array(size);
    let squares = 0;
    for (let row = 0; row < scores.length; row++) {
      const score = scores[row];
      if (Number.isNaN(score) !== isSparse) addProducts(products, row, isSparse ? 1 : -1);
      if (Number.isNaN(score)) continue;
      squares += score * score;
      for (let i = starts[row]; i < starts[row + 1]; i++)
        withScores[terms[i]] += weights[i] * score;
    }
    // As by one row, each effect is drawn to 0, which also settles the levels' common part.
    for (let at = 0; at < size; at++) products[at * size + at] += at < k ? 1e-6 : 1;
    let byClasses = squares;
    for (let at = 0; at < k; at++) byClasses -= withScores[at] ** 2 / products[at * size + at];
    const slopes = withScores.slice();
    solvePositive(products, slopes);
    const residual = squares - dot(slopes, withScores);
    const gain = (observed / 2) * Math.log(byClasses / residual);
    if (!(gain > size - k - covariates.length + Math.log(observed) / 2)) return [];
    return {
      column,
      ...scale,
      effects: spans.map((span) => slopes.slice(...span)),
      means: slopes.slice(0, k),
      variance: residual / observed,
    };
  });
  return { classShares, covariates, responses };
}
