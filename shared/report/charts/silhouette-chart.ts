import type { Result } from '../../analysis/result';
import { score } from '../format';
import { wholeNumber } from '../../core/wording';
import type { Theme } from '../palette';
import { lineHeight, numberAxis, wrapLabel, type Axis } from './axes';
import type { Chart } from './chart';
import { drawnClusters, undrawnNote } from './drawn-clusters';
import type { Box } from './marks';

/** In pixels: the height shared out by size, the least a cluster gets, and the gap between two. */
const BAND = { shared: 230, least: 11, gap: 6 };

export function silhouetteChart(result: Result, theme: Theme): Chart | null {
  const { silhouette } = result;
  if (!silhouette) return null;
  const boxes: Box[] = [];
  const ticks: Axis['ticks'] = [];
  let top = BAND.gap;
  for (const { index, label, colour } of drawnClusters(result, theme)) {
    const cluster = result.clusters[index];
    const band = Math.max(
      lineHeight([label], BAND.least),
      (BAND.shared * cluster.size) / result.rows.used,
    );
    const widths = silhouette.curves[index];
    const detail = `${label}: mean silhouette ${score(cluster.silhouette)}`;
    const edge = (row: number) => top + (band * row) / widths.length;
    for (const [row, width] of widths.entries()) {
      // Each bar extends back to its cluster's wide end, so that no seams show between bars.
      const y: Box['y'] = width >= 0 ? [top, edge(row + 1)] : [edge(row), top + band];
      boxes.push({ x: [0, width], y, colour, detail });
    }
    ticks.push({ value: top + band / 2, label: wrapLabel(label) });
    top += band + BAND.gap;
  }
  const sample = silhouette.sampleSize
    ? ` Drawn from ${wholeNumber(silhouette.sampleSize)} rows.`
    : '';
  return {
    title: 'Silhouette plot',
    caption:
      'Each cluster’s rows, from best fitting to worst. Near 1 a row fits well; below 0 it is ' +
      `closer on average to another cluster. The dashed line is the mean.${sample}${undrawnNote(result)}`,
    height: top,
    x: numberAxis('How well rows fit their cluster (silhouette)', [
      0,
      1,
      ...boxes.map(({ x }) => x[1]),
    ]),
    y: { span: [top, 0], ticks, gridLines: false },
    boxes,
    guides: [{ axis: 'x', value: silhouette.mean }],
  };
}
