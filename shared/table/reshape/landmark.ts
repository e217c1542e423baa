import { sum } from '../../maths/arrays';
import { roundStep } from '../../maths/rounding';
import { quantile } from '../../maths/summarise-numbers';
import { notice, type Notice } from '../../notices/notice';
import type { Summary } from '../../settings/steps';
import { nameWords } from '../cells/cell-text';
import { convert } from '../cells/units';
import { timeUnitOf, type TimeUnit } from '../outcomes/time-scale';
import { filledTime } from '../planned-outcomes';
import type { Column, Table } from '../table';
import { columnOfPatients } from './patient-column';
import { nothingTaken, varies, type Series, type Span } from './series';
import { roundTime, type Timeline } from './timeline';

/** The landmark that is offered keeps at least this share of the patients under follow-up. */
const STILL_FOLLOWED = 0.8;
/** If more of the patients have a visit after their follow-up ended, the two count other units. */
const MOST_SEEN_AFTER_END = 0.02;

const VISIT_NUMBER = /^(a?visit(n|num)?|wave|occasion|session|instance|timepoint)$/;

/** A time to an event, one a patient, set against the times of the visits. */
export interface FollowUp {
  time: Column;
  /** When it began for each patient, on the timeline. */
  starts: Float64Array;
  /** Its own, and that of the visits' times. Null where nothing says. */
  units: [own: TimeUnit | null, ofVisits: TimeUnit | null];
  /** One unit of the timeline in its own unit; 1 until both are known, which `askForUnits` tells. */
  size: number;
}

export function followUpOf(
  time: Column,
  visitTime: Column | undefined,
  starts: Float64Array,
): FollowUp {
  const [own, ofVisits] = [time, visitTime].map((column) =>
    column?.notes?.isDate ? 'days' : column ? timeUnitOf(column.name, column.study) : null,
  );
  const size = own && ofVisits ? convert({ value: 1, unit: ofVisits }, own) : 1;
  return { time, starts, units: [own, ofVisits], size };
}

/** The time counted from the landmark. It is missing for those who were not followed beyond it. */
export function fromLandmark({ time, starts, size }: FollowUp, landmark: number): Column {
  const left = time.values.map((own, patient) =>
    roundTime(own - (landmark - starts[patient]) * size),
  );
  const values = left.map((own) => (own > 0 ? own : NaN));
  return {
    ...columnOfPatients(time, { ...nothingTaken(values.length), values }),
    endedEarly: left.map((own) => Number(own <= 0)),
  };
}

/** Asks for each unit without which the landmark cannot be taken from a time to an event. */
export function askForUnits(
  { time, starts, units }: FollowUp,
  visitTime: string,
  landmark: number,
  { patients, elapsed }: Span,
): Notice[] {
  if (time.name === visitTime || starts.every((start) => start === landmark)) return [];
  const unknown = [time.name, visitTime].filter((_, at) => !units[at]);
  if (unknown.length === 0) return [];
  const isAfterEnd = (patient: number, row: number) =>
    elapsed[row] > starts[patient] + time.values[patient];
  const seenAfterEnd = new Set(patients.patientOf.filter(isAfterEnd)).size;
  const areUnlike = seenAfterEnd > MOST_SEEN_AFTER_END * (patients.count - time.missingCount);
  return unknown.map((column) =>
    notice('landmark-unit', { column, time: time.name, visitTime, areUnlike }),
  );
}

/** Whether a time cannot be counted from the landmark until the user gives a unit. */
export const waitsForUnit = (time: Column | null, notices: Notice[]): boolean =>
  notices.some(
    ({ code, params }) =>
      code === 'landmark-unit' && params.areUnlike && params.time === time?.name,
  );

/** How many of the cohort's patients each time to an event loses by counting from the landmark. */
export function landmarkNotices(cohort: Table, notices: Notice[]): Notice[] {
  const { landmark, unit } = cohort.visits?.timeline ?? {};
  if (landmark === undefined) return [];
  return cohort.columns.flatMap((time) => {
    if (!time.endedEarly || !time.study?.survival?.length || waitsForUnit(time, notices)) return [];
    const patients = sum(filledTime(time, cohort).endedEarly!);
    return notice('landmark', { column: time.name, landmark, unit: unit ?? undefined, patients });
  });
}

/** Whether any patient's summary rests on a value from after that patient's start. */
export function isFromLater(series: Series, how: Summary, starts: Float64Array): boolean {
  const isFirst = how === 'first' || !varies(series);
  return starts.some((start, patient) => {
    const [from, to] = [series.starts[patient], series.starts[patient + 1]];
    return from < to && series.times[isFirst ? from : to - 1] > start;
  });
}

/** A round time beyond which most patients are still followed. */
function usualLandmark({ time, starts, size }: FollowUp, { unit }: Timeline): string | undefined {
  const ends = time.values.map((own, patient) => starts[patient] + own / size);
  const known = ends.filter((end) => end > 0).sort();
  if (known.length === 0) return undefined;
  const latest = quantile(known, 1 - STILL_FOLLOWED);
  const years = unit ? convert({ value: latest, unit }, 'years') : 0;
  if (years >= 1) return `${Math.floor(years)} ${years < 2 ? 'year' : 'years'}`;
  const step = roundStep(latest / 5);
  return String(roundTime(step * Math.floor(latest / step)));
}

interface Lateness {
  /** The features that rest on later values, and whether each is a first value. */
  late: { name: string; how: Summary }[];
  time: Column;
  timeline: Timeline;
  /** Whether the times begin near zero, and not at an age or a calendar year. */
  hasZero: boolean;
  followUp?: FollowUp;
}

/** The warning that the outcome may have shaped the features, with the landmark that mends it. */
export function lateFeatures({ late, time, timeline, hasZero, followUp }: Lateness): Notice {
  const areFirst = late.every(({ how }) => how === 'first');
  const countsVisits =
    !timeline.unit && nameWords(time.name).some((word) => VISIT_NUMBER.test(word));
  const ownEnd = hasZero && timeline.to < Infinity ? String(timeline.to) : undefined;
  const later =
    followUp && !countsVisits ? (ownEnd ?? usualLandmark(followUp, timeline)) : undefined;
  return notice('features-after-baseline', {
    column: time.name,
    features: late.map(({ name }) => name),
    landmark: areFirst && !(timeline.from > 0) ? '0' : later,
    unit: timeline.unit ?? undefined,
    sinceFirst: !hasZero,
  });
}
