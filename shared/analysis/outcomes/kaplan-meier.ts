import { sum } from '../../maths/arrays';
import { countBelow } from '../../maths/sorted-values';
import { Z_95 } from './inference';
import type { Estimate, SurvivalStep } from './schema';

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
export function medianSurvival(steps: SurvivalStep[]): Estimate {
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
export function restrictedMean(times: Float64Array, steps: SurvivalStep[], horizon: number) {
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

export function fewerSteps(steps: SurvivalStep[]): SurvivalStep[] {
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
