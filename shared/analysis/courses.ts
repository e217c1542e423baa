import { roundStep } from '../maths/rounding';
import { tally, observedAscending } from '../maths/sorted-values';
import { quantile } from '../maths/summarise-numbers';
import { convert } from '../table/cells/units';
import type { TimeUnit } from '../table/outcomes/time-scale';
import { seriesOf, type Series } from '../table/reshape/series';
import type { VisitCounts, Visits } from '../table/reshape/visits';
import type { Summary } from '../settings/steps';

/** With no more different times than this, each is a point. Otherwise they are pooled. */
const MOST_POINTS = 12;
/** The last visits are those of a few patients, and would take up much of the axis. */
const SHOWN_VISITS = 0.97;
/** Days are shown as years from this many years on. */
const YEARS_FROM = 3;
const MOST_COURSES = 12;

/** The patients of one cluster who have a value at one time. The figures are NaN for none. */
export interface CoursePoint {
  patients: number;
  median: number;
  lowerQuartile: number;
  upperQuartile: number;
}

/** How a number runs over time in each cluster. */
export interface Course {
  name: string;
  title: string;
  unit?: string;
  /** Null if nothing says what the times count. */
  timeUnit: TimeUnit | null;
  times: number[];
  /** Whether each time stands for the visits that are nearest to it. */
  isPooled: boolean;
  /** The end of the window that features were taken from, if it has one. */
  windowEnd?: number;
  /** By cluster, then time. */
  clusters: CoursePoint[][];
}

/** What a result says of a table whose rows were combined into patients. */
export interface VisitFindings extends VisitCounts {
  /** The columns of times and of the names of tests, where there are such. */
  time?: string;
  test?: string;
  /** What time zero is, unless the times are taken as they stand. */
  since: string | null;
  /** In words. */
  landmark?: string;
  summaries: { name: string; how: Summary }[];
  /** For each cluster, the earliest row in the file of its most typical patient, from 1. */
  typicalRows: number[];
  courses: Course[];
}

function timeGrid({ starts, times }: Series, own: TimeUnit | null) {
  const all = observedAscending(times.subarray(0, starts.at(-1)));
  if (all.length === 0) return null;
  const [first, last] = [quantile(all, 1 - SHOWN_VISITS), quantile(all, SHOWN_VISITS)];
  const isLong =
    own === 'days' && convert({ value: last - first, unit: own }, 'years') >= YEARS_FROM;
  const distinct = [...tally(all).values];
  if (distinct.length <= MOST_POINTS) {
    const placeOf = (time: number) => distinct.indexOf(time);
    return { times: distinct, placeOf, size: 1, timeUnit: own, isPooled: false };
  }
  const size = isLong ? convert({ value: 1, unit: 'years' }, 'days') : 1;
  const step = roundStep((last - first || all[all.length - 1] - all[0]) / size / MOST_POINTS);
  const [from, to] = [first, last].map((time) => Math.round(time / size / step));
  return {
    times: Array.from({ length: to - from + 1 }, (_, at) =>
      Number(((from + at) * step).toPrecision(12)),
    ),
    placeOf: (time: number) => Math.round(time / size / step) - from,
    size,
    timeUnit: isLong ? ('years' as const) : own,
    isPooled: true,
  };
}

function pointOf(values: number[]): CoursePoint {
  const sorted = Float64Array.from(values).sort();
  const [median, lowerQuartile, upperQuartile] = [0.5, 0.25, 0.75].map((share) =>
    quantile(sorted, share),
  );
  return { patients: values.length, median, lowerQuartile, upperQuartile };
}

/** A patient counts once at each time, with the mean of the values that are pooled there. */
function courseOf(visits: Visits, name: string, cluster: Uint16Array, k: number): Course[] {
  const column = visits.measured.find((one) => one.name === name)!;
  if (column.type !== 'numeric' || column.notes?.isDate) return [];
  const series = seriesOf(column, { ...visits.span, from: -Infinity, to: Infinity }, 'mean');
  const grid = timeGrid(series, visits.timeline.unit);
  if (!grid || grid.times.length < 2) return [];
  const { times, placeOf, size, timeUnit, isPooled } = grid;
  const pooled = Array.from({ length: k }, () => times.map((): number[] => []));
  cluster.forEach((number, patient) => {
    const end = series.starts[patient + 1];
    for (let at = series.starts[patient]; at < end && number > 0;) {
      const [start, place] = [at, placeOf(series.times[at])];
      let sum = series.values[at++];
      while (at < end && placeOf(series.times[at]) === place) sum += series.values[at++];
      pooled[number - 1][place]?.push(sum / (at - start));
    }
  });
  const { title = name, unit } = column.study ?? {};
  const { to } = visits.timeline;
  const windowEnd = to < Infinity ? to / size : undefined;
  const clusters = pooled.map((own) => own.map(pointOf));
  return [{ name, title, unit, timeUnit, times, isPooled, windowEnd, clusters }];
}

/** The courses of the first of `names` that change over time. `cluster` has one entry a patient. */
export function coursesOf(visits: Visits, names: string[], cluster: Uint16Array, k: number) {
  const changing = names.filter((name) => visits.summaries.has(name));
  const measured = new Set(changing.map((name) => visits.madeOf.get(name) ?? name));
  const courses: Course[] = [];
  for (const name of measured)
    if (courses.length < MOST_COURSES) courses.push(...courseOf(visits, name, cluster, k));
  return courses;
}
