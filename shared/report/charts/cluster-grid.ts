import type { Result } from '../../analysis/result';
import { isRenamed, NO_VALUE, wrap } from '../format';
import { CHART_COLOURS, mix, type Theme } from '../palette';
import { around, bareAxis, lineAxis, lineHeight, type Span } from './axes';
import type { Chart } from './chart';
import { drawnClusters, type DrawnCluster } from './drawn-clusters';
import type { Box, Note } from './marks';
import { TEXT_LINE } from './text-fit';

const LINE_HEIGHT = 17.5;
/** `end` is in lines, as is that of the coloured rule under it; `padding` is in pixels. */
const HEADING = { end: -0.9, ruleEnd: -0.68, padding: 5, tint: 0.12, mostLines: 3 };
/** In characters, the widths at which a heading is wrapped until it fits. */
const HEADING_WIDTHS = [28, 20, 14, 10];
/** As shares of a column and of a line. */
const CELL = { width: 0.97, height: 0.9 };
/** Past this many clusters, a column has no room for a name, or for a bar and its percentage. */
const MOST_WITH_WORDS = 8;

interface Cell extends Pick<Box, 'colour' | 'labels' | 'detail'> {
  /** A bar inside the cell, `length` being the share of it that the bar fills. */
  bar?: { length: number; text: string };
  /** Or parts that fill it from left to right. */
  parts?: (Pick<Box, 'colour' | 'labels' | 'detail'> & { length: number })[];
}

/** A name on one line, then in ever narrower blocks of whole words. */
function wordings(label: string): string[] {
  const longestWord = Math.max(...label.split(' ').map(({ length }) => length));
  return [Math.max(1, label.length), ...HEADING_WIDTHS]
    .filter((length) => length >= longestWord)
    .map((length) => wrap(label, length))
    .filter(({ length }) => length <= HEADING.mostLines)
    .map((lines) => lines.join('\n'));
}

function columnHeading(
  { index, label, colour }: DrawnCluster,
  place: number,
  labels: string[],
  top: number,
  theme: Theme,
): Box[] {
  const x: Span = [place, place + CELL.width];
  const tint = mix(CHART_COLOURS[theme].neutral, colour, HEADING.tint);
  return [
    { x, y: [top, HEADING.end], colour: tint, labels: [...labels, `${index + 1}`], detail: label },
    { x, y: [HEADING.end, HEADING.ruleEnd], colour },
  ];
}

/** A column for each cluster, and a line for each label. */
export function clusterGrid(
  result: Result,
  theme: Theme,
  labels: string[],
  cellAt: (line: number, cluster: DrawnCluster) => Cell,
): Omit<Chart, 'title' | 'caption'> {
  const clusters = drawnClusters(result, theme);
  const worded = clusters.length <= MOST_WITH_WORDS;
  const names = clusters.map(({ label }) => (worded ? wordings(label) : []));
  const height = lineHeight(labels, LINE_HEIGHT);
  const headingLines = Math.max(1, ...names.flat().map((name) => name.split('\n').length));
  const top = HEADING.end - (headingLines * TEXT_LINE + HEADING.padding) / height;
  const boxes = clusters.flatMap((cluster, at) =>
    columnHeading(cluster, at, names[at], top, theme),
  );
  const notes: Note[] = [];
  for (const line of labels.keys()) {
    for (const [start, cluster] of clusters.entries()) {
      const { bar, parts = [], ...cell } = cellAt(line, cluster);
      const y = around(line, CELL.height);
      boxes.push({ ...cell, x: [start, start + CELL.width], y });
      let left = start;
      for (const { length, ...part } of parts)
        boxes.push({ ...part, x: [left, (left += CELL.width * length)], y });
      if (!bar) continue;
      const end = start + CELL.width * bar.length;

      const inside = bar.length > 0.5;
      boxes.push({
        x: [start, end],
        y,
        colour: cluster.colour,
        labels: worded && inside ? [bar.text] : [],
      });
      if (worded && !inside) notes.push({ x: end, y: line, text: bar.text, limit: start + 1 });
    }
  }
  const renamed = clusters.filter(({ index }) => isRenamed(result.clusters[index].name, index + 1));
  return {
    height: (labels.length - 0.5 - top) * height,
    x: bareAxis([0, clusters.length]),
    y: lineAxis(labels, top),
    boxes,
    notes,
    legend: renamed.map((cluster) => ({ ...cluster, shape: 'circle' })),
  };
}

export const emptyCell = (theme: Theme): Cell => ({
  colour: CHART_COLOURS[theme].neutral,
  labels: [NO_VALUE],
});
