import { gather, sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import { observedAscending } from '../../maths/sorted-values';
import { criticalT } from '../../maths/student';
import { quantile } from '../../maths/summarise-numbers';
import { positions } from '../../models/stratified-sample';
import type { Column } from '../../table/table';
import { completeRows, samplePart, type EventSample } from './event-sample';
import { wilsonRisk } from './inference';
import { countTerms, fitTerms, MOST_TERMS, termOf, type Comparison } from './regress';
import type { Estimate } from './schema';
import { survivalFigures } from './survival-curves';

const FIFTHS = [0.2, 0.4, 0.6, 0.8];
/** A risk or a slope among fewer rows is too rough to give. */
const FEWEST_ROWS = 10;

/** For each SD of each score, from one model that holds them all. Null if it has too few events. */
function ratiosPerSd(whole: EventSample, covariates: Column[], comparison: Comparison) {
  const { scores = [] } = comparison;
  if (scores.length + countTerms(covariates) > MOST_TERMS) return null;
  const sample = completeRows(whole, covariates);
  const own = scores.map((values) => termOf(gather(values, sample.rows)));
  const { ratios, hasFewEvents } = fitTerms(sample, { ...comparison, covariates }, own);
  return !hasFewEvents && ratios.every((ratio) => ratio !== null) ? ratios : null;
}

/** The risk that was seen in each fifth of a score, by `horizon` if there are times. */
function risksAlong(sample: EventSample, scores: Float64Array, horizon = NaN) {
  const ascending = observedAscending(gather(scores, sample.rows));
  const edges = [-Infinity, ...FIFTHS.map((share) => quantile(ascending, share)), Infinity];
  return edges.slice(1).flatMap((high, at) => {
    const part = samplePart(sample, (row) => scores[row] > edges[at] && scores[row] <= high);
    const { rows, events, times } = part;
    if (rows.length < FEWEST_ROWS) return [];
    const risk = times
      ? survivalFigures({ ...part, times }, [], horizon).atHorizon?.incidence
      : wilsonRisk(sum(events), rows.length);
    return risk ? { score: quantile(observedAscending(gather(scores, rows)), 0.5), risk } : [];
  });
}

/** The least-squares change in a number for each SD of one score, with its t interval. */
export function slopePerSd(values: Float64Array, scores: Float64Array): Estimate {
  const rows = positions(values.length).filter((row) => !Number.isNaN(values[row] + scores[row]));
  const [x, y] = [scores, values].map((all) => termOf(gather(all, rows)));
  if (rows.length < FEWEST_ROWS || !x.deviation) return { value: null, low: null, high: null };
  const r = dot(x.values, y.values) / rows.length;
  const [scale, df] = [y.deviation / x.deviation, rows.length - 2];
  const halfWidth = criticalT(df) * Math.sqrt(Math.max(0, 1 - r * r) / df);
  return { value: scale * r, low: scale * (r - halfWidth), high: scale * (r + halfWidth) };
}

/** How an event goes with the rows' scores on the axes. */
export function alongAxes(whole: EventSample, comparison: Comparison, horizon?: number) {
  const { scores = [], covariates } = comparison;
  if (scores.length === 0) return null;
  const sample = samplePart(whole, (row) => !Number.isNaN(scores[0][row]));
  const crude = ratiosPerSd(sample, [], comparison);
  if (!crude) return null;
  return {
    crude,
    adjusted: covariates.length > 0 ? ratiosPerSd(sample, covariates, comparison) : null,
    risks: scores.map((values) => risksAlong(sample, values, horizon)),
  };
}
