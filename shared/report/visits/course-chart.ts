import type { Course, CoursePoint } from '../../analysis/courses';
import type { Result } from '../../analysis/result';
import { withUnit } from '../../table/titles';
import { counted, wholeNumber } from '../../core/wording';
import { numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { drawnClusters, undrawnNote } from '../charts/drawn-clusters';
import { FEWEST_ROWS } from '../disclose/policy';
import { capitalise, quantity } from '../format';
import type { Theme } from '../palette';

const HEIGHT = 220;
/** With more clusters, the bands would cover the lines. */
const MOST_WITH_BANDS = 6;
/** The share of the axis that is left free at each end, and that two counts keep between them. */
const MARGIN = 0.04;
const LEAST_GAP = 0.06;

export function courseChart(course: Course, result: Result, theme: Theme): Chart | null {
  const { times, timeUnit, windowEnd, isPooled } = course;
  const drawn = drawnClusters(result, theme).map((cluster) => {
    const all = course.clusters[cluster.index].map((point, at) => ({ ...point, x: times[at] }));
    return { ...cluster, all, points: all.filter(({ patients }) => patients >= FEWEST_ROWS) };
  });
  const points = drawn.flatMap((cluster) => cluster.points);
  const shown = times.filter((time) => points.some(({ x }) => x === time));
  if (shown.length < 2) return null;

  const [first, last] = [shown[0], shown[shown.length - 1]];
  const ticks = shown.reduce<number[]>(
    (kept, time) => (time - kept.at(-1)! < LEAST_GAP * (last - first) ? kept : [...kept, time]),
    [],
  );
  const along = (own: (CoursePoint & { x: number })[], figure: keyof CoursePoint) =>
    own.map((point) => ({ x: point.x, y: point[figure] }));
  const hasBands = drawn.length <= MOST_WITH_BANDS;
  const hasGuide = windowEnd !== undefined && windowEnd > first && windowEnd < last;
  const { since, time } = result.visits!;
  const caption = [
    `The median of the patients who were measured ${isPooled ? 'nearest to' : 'at'} each time${hasBands ? ', with a band over their middle half' : ''}.`,
    `A point needs ${result.hiddenBelow ?? FEWEST_ROWS} patients. Those who leave early drop out of the later points.`,
    hasGuide && 'Values beyond the dashed line played no part in the clusters.',
  ];
  return {
    title: `Course of ${course.title}`,
    caption: caption.filter(Boolean).join(' ') + undrawnNote(result),
    height: HEIGHT,
    x: {
      title: `${timeUnit ? capitalise(timeUnit) : time}${since ? ` since ${since}` : ''}`,
      span: [first - MARGIN * (last - first), last + MARGIN * (last - first)],
      ticks: ticks.map((value) => ({ value, label: quantity(value) })),
      gridLines: false,
    },
    y: numberAxis(
      withUnit(course),
      points.flatMap(({ lowerQuartile, upperQuartile }) => [lowerQuartile, upperQuartile]),
    ),
    guides: hasGuide ? [{ axis: 'x', value: windowEnd }] : [],
    bands: drawn
      .filter((cluster) => hasBands && cluster.points.length > 1)
      .map(({ colour, points: own }) => ({
        colour,
        outline: [...along(own, 'upperQuartile'), ...along(own, 'lowerQuartile').reverse()],
      })),
    series: drawn.map(({ colour, shape, label, points: own }) => ({
      colour,
      line: true,
      marker: { shape, radius: 3.5 },
      points: own.map(({ x, median, patients }) => ({
        x,
        y: median,
        detail: `${label}: ${quantity(median)}${result.hiddenBelow ? '' : ` (${counted(patients, 'patient')})`}`,
      })),
    })),
    tally: result.hiddenBelow
      ? undefined
      : {
          title: 'Patients measured',
          at: ticks,
          lines: drawn.map(({ index, colour, shape, all }) => ({
            label: `${index + 1}`,
            colour,
            shape,
            cells: ticks.map((tick) => wholeNumber(all[times.indexOf(tick)].patients)),
          })),
        },
    legend: drawn.map(({ label, colour, shape }) => ({ label, colour, shape })),
  };
}
