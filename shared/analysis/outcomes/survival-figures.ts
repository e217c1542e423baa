import { dot } from '../../maths/leading-axes';
import { roundStep } from '../../maths/rounding';
import { countBelow } from '../../maths/sorted-values';
import type { TimeScale } from '../../table/outcomes/time-scale';
import { cumulativeIncidence } from './cumulative-incidence';
import { anyEvent, type EventSample } from './event-sample';
import { kaplanMeier, medianSurvival, restrictedMean, fewerSteps } from './kaplan-meier';
import type { AtHorizon, Estimate, SurvivalStep } from './schema';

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
export const medianFollowUp = (sample: EventSample, times: Float64Array): Estimate =>
  medianSurvival(
    kaplanMeier(
      times,
      anyEvent(sample).map((event) => 1 - event),
    ),
  );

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
  const reached = (steps: SurvivalStep[], start: number) =>
    steps.findLast(({ time }) => time <= horizon) ?? {
      value: start,
      low: start,
      high: start,
      events: 0,
    };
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
export function survivalFigures(
  sample: EventSample,
  times: Float64Array,
  counted: number[],
  horizon: number,
) {
  const { events, competing } = sample;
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
