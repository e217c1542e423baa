import type { Result } from '../../analysis/result';
import { wholeNumber } from '../../wording';
import { percent } from '../format';
import type { Theme } from '../palette';
import { around, lineAxis, lineHeight, numberAxis, type Axis } from './axes';
import type { Chart } from './chart';
import { drawnClusters, undrawnNote } from './drawn-clusters';

/** In pixels, a bar's line: roomy for a few bars, and close for more. */
const LINE = { roomy: 25, close: 17, mostRoomy: 8 };
/** As a share of its line. */
const BAR_HEIGHT = 0.7;

interface Bar {
  label: string;
  value: number;
  colour: string;
  text: string;
}

function barChart(bars: Bar[], x: Axis): Omit<Chart, 'title' | 'caption'> {
  const labels = bars.map(({ label }) => label);
  return {
    height:
      bars.length * lineHeight(labels, bars.length > LINE.mostRoomy ? LINE.close : LINE.roomy),
    x,
    y: lineAxis(labels),
    boxes: bars.map(({ label, value, colour, text }, line) => ({
      x: [0, value],
      y: around(line, BAR_HEIGHT),
      colour,
      detail: `${label}: ${text}`,
    })),
    notes: bars.map(({ value, text }, line) => ({ x: value, y: line, text })),
  };
}

export function sizesChart(result: Result, theme: Theme): Chart {
  const bars = drawnClusters(result, theme).map(({ index, label, colour }) => {
    const { size } = result.clusters[index];
    const text = `${wholeNumber(size)} (${percent(size / result.rows.used)})`;
    return { label, colour, value: size, text };
  });
  const x = numberAxis('Rows', [0, ...bars.map(({ value }) => value)], 1);
  return {
    title: 'Cluster sizes',
    caption: `Rows in each cluster, and their share of the rows used.${undrawnNote(result)}`,
    ...barChart(bars, x),
  };
}
