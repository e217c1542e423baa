import { INK, type Colour } from '../palette';
import { wrapLabel, type Axis } from './axes';
import { noteOverhang, type Marks, type Plot } from './marks';
import { markerPath, text, TEXT_LINE, textWidth, type Primitive, type Shape } from './primitives';

/** In pixels: a line of an axis's labels or its title, and the space above and below the axes. */
export const AXIS_LINE = 18;
export const EDGE = 8;
export const TICK_GAP = 6;

/** A chart in data coordinates. The report draws it as SVG and the window with Chart.js. */
export interface Chart extends Marks, Footer {
  title: string;
  /** How to read it. */
  caption: string;
  /** Of the plotting area, in pixels. */
  height: number;
  x: Axis;
  y: Axis;
}

/** With its axes and footer. */
export function fullHeight(chart: Chart, width: number): number {
  const axisLines = Number(chart.x.ticks.length > 0) + Number(Boolean(chart.x.title));
  return Math.ceil(chart.height + 2 * EDGE + axisLines * AXIS_LINE + footerHeight(chart, width));
}

/** The room to the right of the plot, for notes and for half of the last tick's label. */
export const rightPadding = (chart: Chart): number =>
  Math.max(noteOverhang(chart), textWidth(chart.x.ticks.at(-1)?.label ?? '') / 2 + TICK_GAP);

/** Whether lines are drawn along both axes. */
export const isFramed = ({ x, y }: Chart): boolean => Boolean(x.title && y.title);

const LINE = 17;
const SWATCH = { radius: 4.5, centre: 6, width: 15 };
const ITEM_GAP = 11;
/** Between the axes and what is under them. */
const TOP_GAP = 6;

export interface LegendItem {
  label: string;
  colour: Colour;
  shape: Shape;
}

/** What stands under a chart's axes. */
export interface Footer {
  /** Lines of figures, with one figure under each value of x in `at`. */
  tally?: { title: string; at: number[]; lines: (LegendItem & { cells: string[] })[] };
  legend?: LegendItem[];
}

const depthOf = (label: string) => (label.split('\n').length - 1) * TEXT_LINE;

/** A swatch, and its label from `y` downwards. */
function keyed({ label, colour, shape }: LegendItem, x: number, y: number) {
  return [
    { paths: [markerPath(shape, x + SWATCH.centre, y, SWATCH.radius)], fill: colour },
    ...text(label, x + SWATCH.width, y + depthOf(label) / 2, 'start', INK.text),
  ];
}

/** The legend's items from left to right, in as many lines as they need, under the tally. */
function layOut({ tally, legend = [] }: Footer, width: number) {
  let height = tally ? (tally.lines.length + 1.5) * LINE : 0;
  let [left, top] = [0, height];
  const items = legend.map((item) => {
    const label = wrapLabel(item.label);
    const itemWidth = SWATCH.width + textWidth(label) + ITEM_GAP;
    if (left > 0 && left + itemWidth > width) [left, top] = [0, height];
    const placed = { ...item, label, x: left, y: top + LINE / 2 };
    left += itemWidth;
    height = Math.max(height, top + LINE + depthOf(label));
    return placed;
  });
  return { items, height: Math.ceil(height) };
}

export const footerHeight = (footer: Footer, width: number): number =>
  layOut(footer, width).height + TOP_GAP;

function drawTally({ tally }: Footer, plot: Plot, top: number): Primitive[] {
  if (!tally) return [];
  const lines = tally.lines.flatMap((line, index) => {
    const y = top + (index + 1.5) * LINE;
    const cells = line.cells.flatMap((cell, at) =>
      text(cell, plot.x(tally.at[at]), y, 'middle', INK.text),
    );
    return [...keyed(line, 0, y), ...cells];
  });
  return [...text(tally.title, 0, top + LINE / 2, 'start', INK.muted), ...lines];
}

/** At the foot of a picture of this size. */
export function drawFooter(footer: Footer, plot: Plot, width: number, bottom: number): Primitive[] {
  const { items, height } = layOut(footer, width);
  const top = bottom - height;
  return [
    ...drawTally(footer, plot, top),
    ...items.flatMap((item) => keyed(item, item.x, top + item.y)),
  ];
}
