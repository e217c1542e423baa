import type { Result } from '../../analysis/result';
import type { WardFindings } from '../../models/ward/ward-model';
import { bareAxis, numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import type { Point, Series } from '../charts/marks';
import { clusterLabel } from '../format';
import { CHART_COLOURS, clusterColour, type Theme } from '../palette';

const HEIGHT = 240;

/** The top of the tree. Its branches are evenly spaced, so that it gives no count away. */
export function dendrogram(
  result: Pick<Result<WardFindings>, 'k' | 'clusters' | 'model'>,
  theme: Theme,
): Chart | null {
  const { k, model } = result;
  const { clusters, heights } = model.dendrogram;
  if (heights.length === 0) return null;
  const series: Series[] = [];
  const colourOf = (first: number, last: number) =>
    clusters[first] === clusters[last]
      ? clusterColour(clusters[first], theme)
      : CHART_COLOURS[theme].plain;

  /** Draws the tree over the branches `first` to `last`, and gives its top. */
  function draw(first: number, last: number): Point {
    if (first === last) return { x: first, y: 0 };
    const y = Math.max(...heights.slice(first, last));
    const gap = heights.indexOf(y, first);
    const arms = [
      [first, gap],
      [gap + 1, last],
    ].map(([from, to]) => {
      const top = draw(from, to);
      series.push({ colour: colourOf(from, to), line: true, points: [top, { x: top.x, y }] });
      return { x: top.x, y };
    });
    series.push({ colour: colourOf(first, last), line: true, points: arms });
    return { x: (arms[0].x + arms[1].x) / 2, y };
  }
  draw(0, heights.length);

  const falling = heights.toSorted((first, second) => second - first);
  const numbers = result.clusters.map((_, index) => index + 1);
  const middle = (cluster: number) =>
    (clusters.indexOf(cluster) + clusters.lastIndexOf(cluster)) / 2;
  return {
    title: 'Dendrogram',
    caption: `The last ${heights.length} merges. The higher two branches join, the more they differ. A branch at the bottom can hold many rows, and its width says nothing of how many.${k > 1 ? ' The dashed line cuts the tree into the clusters.' : ''}`,
    height: HEIGHT,
    x: {
      ...bareAxis([-0.75, clusters.length - 0.25]),
      ticks: [...new Set(clusters)].map((number) => ({
        value: middle(number),
        label: `${number}`,
      })),
    },
    y: { ...numberAxis('Height', [0, falling[0]]), gridLines: false },
    series,
    guides: k > 1 ? [{ axis: 'y', value: (falling[k - 2] + (falling[k - 1] ?? 0)) / 2 }] : [],
    legend: numbers.map((number) => ({
      label: clusterLabel(result, number),
      colour: clusterColour(number, theme),
      shape: 'circle',
    })),
  };
}
