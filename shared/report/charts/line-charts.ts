import type { Result } from '../../analysis/result';
import type { SweepPoint } from '../../models/model';
import type { RunView } from '../../pipeline/run';
import { quantity } from '../format';
import { CHART_COLOURS } from '../palette';
import { numberAxis, tickedAxis, type Span } from './axes';
import type { Chart } from './chart';
import { inSteps, type Point, type Series } from './marks';

const HEIGHT = 170;
const LIVE_HEIGHT = 200;
const MOST_K_LABELS = 12;
const DOT = { shape: 'circle', radius: 3.5 } as const;
const LARGE_DOT = { ...DOT, radius: 6.5 };
/** The share of a value that is left free around it, so that a trifling gain looks like one. */
const HEADROOM = 0.002;

/** One value for each K, with the reported K marked. Its axis also covers `covered`. */
export function sweepLine<Part>(
  { sweep, result }: RunView<Part>,
  title: string,
  valueOf: (point: SweepPoint<Part>) => number | null,
  format: (value: number) => string,
  covered: number[] = [],
) {
  const points = sweep.flatMap((point) => {
    const y = valueOf(point);
    return y === null ? [] : [{ x: point.k, y, detail: `${point.k} clusters: ${format(y)}` }];
  });
  const { accent, plain } = CHART_COLOURS;
  const series: Series[] = [
    { colour: plain, points, line: true, marker: DOT },
    { colour: accent, points: points.filter(({ x }) => x === result.k), marker: LARGE_DOT },
  ];
  const every = Math.ceil(sweep.length / MOST_K_LABELS);
  const labelled = sweep.flatMap(({ k }, index) => (index % every === 0 ? k : []));
  const span: Span = [sweep[0].k - 0.5, sweep[sweep.length - 1].k + 0.5];
  const x = { ...tickedAxis(span, labelled, String), title: 'Number of clusters (K)' };
  const y = numberAxis(title, [...covered, ...points.map((point) => point.y)]);
  return { height: HEIGHT, x, y, series };
}

/** The best so far holds until it is beaten, so the line goes in steps. */
function bestSoFar(points: Point[], title: string, bounds: number[] = []) {
  const colour = CHART_COLOURS.accent;
  const values = [...points.map(({ y }) => y), ...bounds];
  const padded = values.flatMap((y) => [y * (1 - HEADROOM), y * (1 + HEADROOM)]);
  return {
    title: 'Convergence of the search',
    y: numberAxis(title, padded),
    series: [
      { colour, points: inSteps(points), line: true },
      { colour, points: [points[0], points[points.length - 1]], marker: DOT },
    ],
    guides: bounds.map((value) => ({ axis: 'y' as const, value })),
  };
}

/** Of a search that is still running: `points` are its best value against seconds. */
export function liveConvergenceChart(points: Point[], title: string): Chart {
  const x = numberAxis('Seconds', [0, 1, points[points.length - 1].x]);
  return { ...bestSoFar(points, title), caption: '', height: LIVE_HEIGHT, x };
}

export function convergenceChart(
  { search }: Result,
  title: string,
  lowerBound: number | null = null,
): Chart | null {
  if (search.convergence.length === 0) return null;
  const points = search.convergence.map(({ pass, objective }) => ({
    x: pass,
    y: objective,
    detail: `Pass ${pass}: ${quantity(objective)}`,
  }));
  const bounds = lowerBound === null ? [] : [lowerBound];
  const last = points[points.length - 1];
  const flatNote = points[0].y === last.y ? ' The first solution was never beaten.' : '';
  const boundNote = bounds.length ? ' No solution can lie below the dashed line.' : '';
  return {
    ...bestSoFar(points, title, bounds),
    caption: `The best value found so far; lower is better.${flatNote}${boundNote}`,
    height: HEIGHT,
    x: numberAxis('Pass', [0, last.x + 1], 1),
  };
}
