import incompleteGamma from '@stdlib/math-base-special-gammainc';
import { dot } from '../../maths/leading-axes';
import { normalQuantile } from '../../maths/normal';
import { solved } from './maximise';
import type { Estimate, Ratio, TestResult } from './schema';

/** A 95% interval reaches this many standard errors to each side. */
export const Z_95 = normalQuantile(0.975);

/** The upper tail is computed directly, since one minus the lower would lose small p-values. */
const chiSquareTail = (statistic: number, df: number): number =>
  incompleteGamma(Math.max(0, statistic) / 2, df / 2, true, true);

export function chiSquareResult(name: string, statistic: number, df: number): TestResult | null {
  if (df < 1 || !Number.isFinite(statistic)) return null;
  return { name, statistic, df, p: chiSquareTail(statistic, df) };
}

/** Wald's interval and test, from a logarithm and its standard error. */
export const waldRatio = (logRatio: number, error: number): Ratio => ({
  ratio: Math.exp(logRatio),
  low: Math.exp(logRatio - Z_95 * error),
  high: Math.exp(logRatio + Z_95 * error),
  p: chiSquareTail((logRatio / error) ** 2, 1),
});

export function wilsonRisk(events: number, rows: number): Estimate {
  const extra = Z_95 ** 2;
  const centre = (events + extra / 2) / (rows + extra);
  const halfWidth =
    (Z_95 * Math.sqrt((events * (rows - events)) / rows + extra / 4)) / (rows + extra);
  return {
    value: events / rows,
    low: events === 0 ? 0 : centre - halfWidth,
    high: events === rows ? 1 : centre + halfWidth,
  };
}

/** `score` squared in the metric of its `variance`, of which the lower triangle is read. */
export const scoreStatistic = (score: Float64Array, variance: Float64Array): number =>
  dot(score, solved(variance, score));
