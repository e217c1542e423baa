import type { Result } from '../../analysis/result';
import { wholeNumber } from '../../core/wording';
import type { Theme } from '../palette';
import { bareAxis, type Axis } from './axes';
import type { Chart } from './chart';
import { drawnClusters, undrawnNote } from './drawn-clusters';

const HEIGHT = 245;
/** The share of an axis's range that is left free at each end. */
const PADDING = 0.05;
/** Past this many points, they are drawn small and faint, so that they hide less of each other. */
const CROWD = 500;
const MARKER = { few: { radius: 3.6, opacity: 0.8 }, crowded: { radius: 2.3, opacity: 0.6 } };

function paddedAxis(title: string, points: Result['map']['points'], axis: 'x' | 'y'): Axis {
  const values = points.map((point) => point[axis]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const padding = (high - low) * PADDING || 1;
  return { ...bareAxis([low - padding, high + padding]), title };
}

export const markerFor = (points: number) => (points > CROWD ? MARKER.crowded : MARKER.few);

const middle = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function mapChart(result: Result, theme: Theme): Chart | null {
  const { points, sampled, landmarks } = result.map;
  if (points.length === 0) return null;
  const clusters = drawnClusters(result, theme);
  const marker = markerFor(points.length);
  const series = clusters.map(({ index, colour, shape, label }) => ({
    colour,
    points: points
      .filter(({ cluster }) => cluster === index + 1)
      .map(({ x, y, row }) => ({
        x,
        y,
        row,
        detail: row ? `Row ${wholeNumber(row)}, ${label}` : label,
      })),
    marker: { ...marker, shape },
  }));
  const badges = series.flatMap(({ points: members }, at) => {
    if (members.length === 0) return [];
    const [x, y] = [middle(members.map(({ x }) => x)), middle(members.map(({ y }) => y))];
    return [{ x, y, text: `${clusters[at].index + 1}` }];
  });
  const sample = sampled ? ` A sample of ${wholeNumber(points.length)} rows is drawn.` : '';
  const basis = landmarks ? ` The layout rests on ${wholeNumber(landmarks)} landmark rows.` : '';
  return {
    title: 'Map of the rows',
    caption:
      'Similar rows lie close together (multidimensional scaling). A flat map loses detail, so ' +
      `clusters can overlap here and still differ.${sample}${basis}${undrawnNote(result)}`,
    height: HEIGHT,
    x: paddedAxis('Dimension 1', points, 'x'),
    y: paddedAxis('Dimension 2', points, 'y'),
    series,
    badges,
    legend: clusters,
  };
}
