import type { Monitor } from '../../core/monitor';
import { gather, sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import type { Partition } from '../../models/partition';
import type { Column } from '../../table/table';
import { coxLikelihood } from './cox';
import type { EventSample } from './event-sample';
import { waldRatio } from './inference';
import { maximise, penalised, addSquare, zeros, predictor, type Likelihood } from './maximise';

export const MOST_TERMS = 60;
/** With fewer events than this for each term, ratios are biased and intervals too narrow. */
export const EVENTS_A_TERM = 5;
/** With less of its variance than this left over, a term repeats those before it. */
const LEAST_NEW = 1e-10;

export interface Comparison {
  partition: Partition;
  /** From 1. */
  reference: number;
  covariates: Column[];
  /** The rows' scores on each axis of the continuum. */
  scores?: Float64Array[];
  monitor: Monitor;
}

/** One column of a regression, scaled to mean 0 and variance 1, or all 0 if it is constant. */
export interface ModelTerm {
  values: Float64Array;
  deviation: number;
  /** A cluster's term has none. */
  covariate?: Column;
}

export function termOf(raw: Float64Array, covariate?: Column): ModelTerm {
  const mean = sum(raw) / raw.length;
  const centred = raw.map((value) => value - mean);
  const isConstant = raw.every((value) => value === raw[0]);
  const deviation = isConstant ? 0 : Math.sqrt(dot(centred, centred) / raw.length);
  return { values: centred.map((value) => deviation && value / deviation), deviation, covariate };
}

export const indicatorTerm = (rows: Int32Array, holds: (row: number) => boolean): ModelTerm =>
  termOf(Float64Array.from(rows, (row) => Number(holds(row))));

export const countTerms = (covariates: Column[]): number =>
  sum(covariates.map(({ type, distinctCount }) => (type === 'numeric' ? 1 : distinctCount - 1)));

/** A number is one term. Categories and ordered levels have one for each level but the first. */
export function covariateTerms(column: Column, rows: Int32Array): ModelTerm[] {
  const values = gather(column.values, rows);
  const levels = [...new Set(column.type === 'numeric' ? [] : values)].sort((a, b) => a - b);
  if (levels.length < 2) return [termOf(values, column)];
  const marks = (level: number) => values.map((value) => Number(value === level));
  return levels.slice(1).map((level) => termOf(marks(level), column));
}

/** The terms that add something to those before them (Gram-Schmidt). */
function independentTerms(terms: ModelTerm[], monitor: Monitor): ModelTerm[] {
  const basis: Float64Array[] = [];
  return terms.filter(({ values }) => {
    monitor.checkpoint();
    const rest = values.slice();
    for (const unit of basis) {
      const overlap = dot(rest, unit);
      for (let at = 0; at < rest.length; at++) rest[at] -= overlap * unit[at];
    }
    const left = dot(rest, rest);
    if (!(left > LEAST_NEW * rest.length)) return false;
    basis.push(rest.map((value) => value / Math.sqrt(left)));
    return true;
  });
}

/** Cox's model if the sample has times, else a logistic one, whose intercept comes last. */
export function regress(
  { events, times }: Pick<EventSample, 'events' | 'times'>,
  terms: Float64Array[],
  monitor: Monitor,
  penalties: number[] = [],
) {
  const likelihood = times
    ? coxLikelihood({ terms, times, events })
    : logisticLikelihood([...terms, events.map(() => 1)], events);
  return maximise(penalised(likelihood, penalties), terms.length + (times ? 0 : 1), monitor);
}

/** The intercept must be among `terms`. */
function logisticLikelihood(terms: Float64Array[], events: Float64Array): Likelihood {
  const row = new Float64Array(terms.length);
  return (coefficients) => {
    const fit = zeros(terms.length);
    for (let at = 0; at < events.length; at++) {
      const logOdds = predictor(terms, at, coefficients, row);
      const risk = 1 / (1 + Math.exp(-logOdds));
      const logTotal = Math.max(logOdds, 0) + Math.log1p(Math.exp(-Math.abs(logOdds)));
      fit.value += events[at] * logOdds - logTotal;
      for (let i = 0; i < row.length; i++) fit.gradient[i] += (events[at] - risk) * row[i];
      addSquare(fit.information, row, risk * (1 - risk));
    }
    return fit;
  };
}

/** A model of the terms `before`, the covariates and `tested`, less any that repeat earlier ones. */
export function fitTerms(
  sample: EventSample,
  { covariates, monitor }: Comparison,
  tested: ModelTerm[],
  before: ModelTerm[] = [],
) {
  const { rows, events, times } = sample;
  const offered = [...before, ...covariates.flatMap((one) => covariateTerms(one, rows)), ...tested];
  const terms = independentTerms(offered, monitor);
  const values = terms.map((term) => term.values);
  const { coefficients, errors, fit } = regress(sample, values, monitor);
  const ratios = tested.map((term) => {
    const at = terms.indexOf(term);
    if (!errors || at < 0) return null;
    return waldRatio(coefficients[at] / term.deviation, errors[at] / term.deviation);
  });
  const fewest = times ? sum(events) : Math.min(sum(events), rows.length - sum(events));
  const dropped = offered.filter((term) => !terms.includes(term));
  const hasFewEvents = fewest < EVENTS_A_TERM * terms.length;
  return { terms, dropped, coefficients, ratios, hasFewEvents, logLikelihood: fit.value };
}
