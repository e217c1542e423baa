import { gather, sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import type { Monitor } from '../../core/monitor';
import type { Column } from '../../table/table';

export const MOST_TERMS = 60;
/** With less of its variance than this left over, a term repeats those before it. */
const LEAST_NEW = 1e-10;

/** One column of a regression, scaled to mean 0 and variance 1, or all 0 if it is constant. */
export interface ModelTerm {
  values: Float64Array;
  deviation: number;
  /** Null for a cluster's term. */
  covariate: Column | null;
}

export function termOf(raw: Float64Array, covariate: Column | null): ModelTerm {
  const mean = raw.reduce((total, value) => total + value, 0) / raw.length;
  const centred = raw.map((value) => value - mean);
  const isConstant = raw.every((value) => value === raw[0]);
  const deviation = isConstant ? 0 : Math.sqrt(dot(centred, centred) / raw.length);
  return { values: centred.map((value) => deviation && value / deviation), deviation, covariate };
}

export const indicatorTerm = (rows: Int32Array, holds: (row: number) => boolean): ModelTerm =>
  termOf(
    Float64Array.from(rows, (row) => Number(holds(row))),
    null,
  );

export const countTerms = (covariates: Column[]): number =>
  sum(covariates.map(({ type, distinctCount }) => (type === 'numeric' ? 1 : distinctCount - 1)));

/** A number is one term. Categories and ordered levels have one for each level but the first. */
export function covariateTerms(column: Column, rows: Int32Array): ModelTerm[] {
  const values = gather(column.values, rows);
  const levels = [...new Set(column.type === 'numeric' ? [] : values)].sort((a, b) => a - b);
  if (levels.length < 2) return [termOf(values, column)];
  return levels.slice(1).map((level) =>
    termOf(
      values.map((value) => Number(value === level)),
      column,
    ),
  );
}

/** The terms that add something to those before them (Gram-Schmidt). */
export function independentTerms(terms: ModelTerm[], monitor: Monitor): ModelTerm[] {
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
