import { sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import { roundStep } from '../../maths/rounding';
import { countBelow } from '../../maths/sorted-values';
import type { TimeScale } from '../../table/outcomes/time-scale';
import { anyEvent, type TimedSample } from './event-sample';
import { Z_95 } from './inference';
import type { AtHorizon, Estimate, SurvivalStep } from './schema';

/** A longer curve is thinned to about this many steps, each still exact. */
const MOST_STEPS = 300;
const ROUNDING = Math.sqrt(Number.EPSILON);

/**
 * Ascending times, of which those that differ only by rounding, as 0.9 and 2020.9 - 2020 do, are
 * made equal. It is the rule of `timefix` in R's survival package.
 */
export function withNearTies(times: Float64Array): Float64Array {
  const distinct = times.filter((time, at) => time !== times[at - 1]);
  const tolerance = ROUNDING * Math.max(1, sum(distinct) / distinct.length);
  let tied = times[0];
  return times.map((time, at) => (time - times[at - 1] > tolerance ? (tied = time) : tied));
}

/**
 * Every step of the curve, with Greenwood's interval on the log scale, up to the last time seen.
 */
export function kaplanMeier(times: Float64Array, happened: Float64Array): SurvivalStep[] {
  const steps: SurvivalStep[] = [];
  let [value, variance, events] = [1, 0, 0];
  for (let start = 0, end = 0; start < times.length; start = end) {
    let now = 0;
    while (end < times.length && times[end] === times[start]) now += happened[end++];
    if (now === 0 && end < times.length) continue;
    const atRisk = times.length - start;
    value *= 1 - now / atRisk;
    variance += now / (atRisk * (atRisk - now));
    events += now;
    const factor = Math.exp(Z_95 * Math.sqrt(variance));
    const [low, high] = value > 0 ? [value / factor, Math.min(1, value * factor)] : [null, null];
    steps.push({ time: times[start], value, low, high, events });
  }
  return steps;
}

/** When the curve and each edge of its band reach a half; midway, where one rests on a half. */
function medianSurvival(steps: SurvivalStep[]): Estimate {
  const crossing = (line: keyof Estimate) => {
    const first = steps.find((step) => (step[line] ?? 1) < 0.5 + ROUNDING);
    if (!first) return null;
    const level = first[line] ?? 0;
    const next = level > 0.5 - ROUNDING && steps.find((step) => (step[line] ?? 1) < level);
    return next ? (first.time + next.time) / 2 : first.time;
  };
  return { value: crossing('value'), low: crossing('low'), high: crossing('high') };
}

/** The area under the curve up to `horizon`: the mean time without the event until then. */
function restrictedMean(times: Float64Array, steps: SurvivalStep[], horizon: number) {
  const passed = steps.filter(({ time }) => time <= horizon);
  let [area, variance, end] = [0, 0, horizon];
  for (let at = passed.length - 1; at >= 0; end = passed[at--].time) {
    const { time, value, events } = passed[at];
    const now = events - (passed[at - 1]?.events ?? 0);
    const atRisk = times.length - countBelow(times, time);
    area += value * (end - time);
    if (atRisk > now) variance += (area ** 2 * now) / (atRisk * (atRisk - now));
  }
  const [value, halfWidth] = [area + end, Z_95 * Math.sqrt(variance)];
  return { value, low: Math.max(0, value - halfWidth), high: Math.min(horizon, value + halfWidth) };
}

function fewerSteps(steps: SurvivalStep[]): SurvivalStep[] {
  if (steps.length <= MOST_STEPS) return steps;
  // A step stays if it moves the curve visibly in either direction.
  const span = steps[steps.length - 1].time;
  let last = steps[0];
  return steps.filter((step, index) => {
    const moved = Math.abs(last.value - step.value) + (step.time - last.time) / span;
    const stays = index === 0 || index === steps.length - 1 || moved >= 2 / MOST_STEPS;
    if (stays) last = step;
    return stays;
  });
}

/**
 * The Aalen–Johansen estimate of the share that has had the event, up to the last time seen. Its
 * variance is by the delta method, and its interval on the log scale. `ended` marks either event.
 */
function cumulativeIncidence(
  times: Float64Array,
  happened: Float64Array,
  ended: Float64Array,
): SurvivalStep[] {
  const steps: SurvivalStep[] = [];
  let [value, free, events] = [0, 1, 0];
  let [variance, freeVariance, covariance] = [0, 0, 0];
  for (let start = 0, end = 0; start < times.length; start = end) {
    let [now, gone] = [0, 0];
    for (; end < times.length && times[end] === times[start]; end++) {
      now += happened[end];
      gone += ended[end];
    }
    const atRisk = times.length - start;
    const [hazard, stays, noise] = [now / atRisk, 1 - gone / atRisk, free ** 2 / atRisk];
    variance += hazard * (2 * covariance + hazard * freeVariance + noise * (1 - hazard));
    covariance = stays * (covariance + hazard * (freeVariance - noise));
    freeVariance = stays * (stays * freeVariance + noise * (1 - stays));
    value += free * hazard;
    free *= stays;
    events += now;
    if (now === 0 && end < times.length) continue;
    const factor = value > 0 ? Math.exp((Z_95 * Math.sqrt(Math.max(0, variance))) / value) : 1;
    const [low, high] = [value / factor, Math.min(1, value * factor)];
    steps.push({ time: times[start], value, low, high, events });
  }
  return steps;
}

const MOST_TIMES = 7;
/** Marks of censoring that are closer than one part in this many of the curve look like one. */
const MOST_MARKS = 200;

/** Times that are round in the unit shown. */
export function roundTimes(times: Float64Array, { size }: TimeScale): number[] {
  const last = (times.at(-1) ?? 0) / size;
  const step = roundStep(last / MOST_TIMES || 1);
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, at) =>
    Number((at * step * size).toPrecision(12)),
  );
}

/** The median time to censoring, with the events censored in their turn. */
export function medianFollowUp(sample: TimedSample): Estimate {
  const censored = anyEvent(sample).map((event) => 1 - event);
  return medianSurvival(kaplanMeier(sample.times, censored));
}

function censoringMarks(times: Float64Array, ended: Float64Array): number[] {
  const gap = (times.at(-1) ?? 0) / MOST_MARKS;
  const marks: number[] = [];
  times.forEach(
    (time, at) => !ended[at] && time > (marks.at(-1) ?? -Infinity) + gap && marks.push(time),
  );
  return marks;
}

const complement = (share: number | null) => (share === null ? null : 1 - share);

function figuresAt(
  horizon: number,
  times: Float64Array,
  curve: SurvivalStep[],
  incidence: SurvivalStep[] | null,
): AtHorizon | null {
  const last = curve.at(-1);
  if (!last || (last.time < horizon && last.value > 0)) return null;
  const reached = (steps: SurvivalStep[], value: number) =>
    steps.findLast(({ time }) => time <= horizon) ?? { value, low: value, high: value, events: 0 };
  const { value, low, high, events: ended } = reached(curve, 1);
  const had = incidence
    ? reached(incidence, 0)
    : { value: 1 - value, low: complement(high), high: complement(low), events: ended };
  return {
    survival: { value, low, high },
    incidence: { value: had.value, low: had.low, high: had.high },
    restrictedMean: restrictedMean(times, curve, horizon),
    events: had.events,
    competing: ended - had.events,
    atRisk: times.length - countBelow(times, horizon),
  };
}

/** Of one cluster's rows. Those at risk are counted at the times in `counted`. */
export function survivalFigures(sample: TimedSample, counted: number[], horizon: number) {
  const { events, competing, times } = sample;
  const ended = anyEvent(sample);
  const steps = kaplanMeier(times, ended);
  const incidence = competing && cumulativeIncidence(times, events, ended);
  return {
    risk: null,
    median: times.length > 0 ? medianSurvival(steps) : null,
    curve: fewerSteps(steps),
    ...(incidence && { competing: dot(competing, competing), incidence: fewerSteps(incidence) }),
    censoredAt: censoringMarks(times, ended),
    atHorizon: figuresAt(horizon, times, steps, incidence),
    atRisk: counted.map((time) => times.length - countBelow(times, time)),
  };
}
