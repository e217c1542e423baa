import { dot } from '../../../maths/leading-axes';
import { solvePositive } from '../../../maths/linear-system';
import { normalQuantile } from '../../../maths/normal';
import { ascendingOf, tally } from '../../../maths/sorted-values';
import { quantile } from '../../../maths/summarise-numbers';
import { association, type Division } from '../../association';
import { MOST_KNOWN_LEVELS } from '../../follows-column';
import type { CodedColumn } from '../features/code-columns';
import type { Cohort } from './cohort';
import { mostBinsOf } from '../features/samples-of';
import { combinationsOf, levelsOf, nearestLevels, straighten } from './adjust';
import type { Adjustment, Covariate, Response, Stratified } from './schema';
import { KNOTS } from '../tuning';

function scaleOf(values: Float64Array): Pick<Response, 'knots' | 'scores'> {
  const ascending = ascendingOf(values);
  const all = KNOTS.map((share) => quantile(ascending, share));
  const knots = Float64Array.from(new Set(all));
  const middleShare = (knot: number) =>
    (KNOTS[all.indexOf(knot)] + KNOTS[all.lastIndexOf(knot)]) / 2;
  return { knots, scores: knots.map((knot) => normalQuantile(middleShare(knot))) };
}

function covariateOf(columns: CodedColumn[], column: number, { k, labels }: Division): Covariate {
  const { values, discrete } = columns[column];
  const ascending = ascendingOf(values);
  const distinct = tally(ascending);
  const isFew = distinct.values.length <= MOST_KNOWN_LEVELS;
  const placeOfLevel = discrete?.binOfLevel ?? null;
  const inner = new Set(KNOTS.map((share) => quantile(ascending, share)));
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
function designOf(columns: CodedColumn[], covariates: Covariate[], { k, labels }: Division) {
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

/** A discrete column gets strata of the background that goes with it, the strongest first. */
function stratify(cohort: Cohort, column: number, background: Division[]): Stratified | [] {
  const { cuts, binOfLevel, levels, isNominal } = cohort.columns[column].discrete!;
  const related = background
    .map((division, at) => ({ at, ...association(cohort.divisions[column], division) }))
    .filter(({ netGain }) => netGain > 0)
    .sort((first, second) => second.netGain - first.netGain);
  const most = Math.min(MOST_KNOWN_LEVELS + 1, mostBinsOf(cohort.columns) / levels);
  let [by, seen]: number[][] = [[], []];
  for (const { at } of related) {
    const finer = new Set(combinationsOf([...by, at].map((each) => background[each])));
    if (finer.size <= most && finer.size > seen.length) [by, seen] = [[...by, at], [...finer]];
  }
  if (by.length === 0) return [];
  const strata = Array.from({ length: 1 + Math.max(...seen) }, (_, own) => seen.indexOf(own));
  return { column, cuts, binOfLevel, levels, isNominal, by, strata };
}

/**
 * Regresses each measurement of `targets` on the classes and the background together, so that groups which are
 * unevenly spread over the background keep their differences. A target stays as it is unless the
 * background's effects on it pay for themselves. `gain` is what all of them pay.
 */
export function fitAdjustment(
  cohort: Cohort,
  background: number[],
  targets: number[],
  classes: Division,
): { adjustment: Adjustment; gain: number } {
  const { columns, executor } = cohort;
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

  let netGain = 0;
  const responses = targets.flatMap((column): Response | [] => {
    executor.checkpoint();
    const { values, discrete } = columns[column];
    if (discrete) return [];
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
    const cost = size - k - covariates.length + Math.log(observed) / 2;
    if (!(gain > cost)) return [];
    netGain += gain - cost;
    return {
      column,
      ...scale,
      effects: spans.map((span) => slopes.slice(...span)),
      means: slopes.slice(0, k),
      variance: residual / observed,
    };
  });
  const nearest = covariates.map((each) => nearestLevels(each, columns[each.column].values));
  const stratified = targets.flatMap((at) =>
    columns[at].discrete ? stratify(cohort, at, nearest) : [],
  );
  for (const { column, by, strata } of stratified) {
    const combinations = combinationsOf(by.map((at) => nearest[at]));
    const labels = Int16Array.from(combinations, (one) => strata[one]);
    netGain += association(cohort.divisions[column], { k: strata.length, labels }).netGain;
  }
  // What the background's own columns share counts too, as a tree of their pairs.
  for (const [at, own] of nearest.entries())
    netGain += Math.max(0, ...nearest.slice(0, at).map((other) => association(own, other).netGain));
  return { adjustment: { classShares, covariates, responses, stratified }, gain: netGain };
}
