// Chart.js gives a chart its axes, tooltips, clicks and resizing. The marks are the report's own.
import {
  Chart as Canvas,
  Interaction,
  LinearScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
  type InteractionModeFunction,
  type Scale,
} from 'chart.js';
import { tickColour, type Axis } from '../../shared/report/charts/axes';
import {
  drawFooter,
  footerHeight,
  isFramed,
  rightPadding,
  TICK_GAP,
  type Chart,
} from '../../shared/report/charts/chart';
import { drawMarks, nearestTarget, targetsOf, type Target } from '../../shared/report/charts/marks';
import { FONT_SIZE, TEXT_LINE, type Primitive } from '../../shared/report/charts/primitives';
import { INK, type Theme } from '../../shared/report/palette';

declare module 'chart.js' {
  interface InteractionModeMap {
    target: InteractionModeFunction;
  }
}

export interface Clicks {
  /** Given the nearest whole x, wherever in the plot the click is. */
  onpick?: (x: number) => void;
  /** Given the row of the nearest point. */
  onrow?: (row: number) => void;
}

const HOVER_RADIUS = 7;
const font = { size: FONT_SIZE, lineHeight: TEXT_LINE / FONT_SIZE };

const frameOf = ({ scales, chartArea }: Canvas) => ({
  ...chartArea,
  x: (value: number) => scales.x.getPixelForValue(value),
  y: (value: number) => scales.y.getPixelForValue(value),
});

Canvas.register(ScatterController, LinearScale, PointElement, Tooltip);

Interaction.modes.target = (canvas, { x, y }, { axis }) => {
  if (x === null || y === null || !canvas.isPointInArea({ x, y })) return [];
  const targets = canvas.data.datasets[0].data as Target[];
  const index = nearestTarget(targets, frameOf(canvas), x, axis === 'x' ? undefined : y);
  const element = canvas.getDatasetMeta(0).data[index];
  return element ? [{ element, datasetIndex: 0, index }] : [];
};

function scaleOptions(axis: Axis, chart: Chart, theme: Theme) {
  const { title, span, ticks, gridLines } = axis;
  const labels = new Map(ticks.map(({ value, label }) => [value, label]));
  return {
    min: Math.min(...span),
    max: Math.max(...span),
    reverse: span[0] > span[1],
    title: { display: Boolean(title), text: title, font, padding: 2, color: INK.muted[theme] },
    grid: { display: gridLines, drawTicks: false, color: INK.grid[theme] },
    border: { display: isFramed(chart), color: INK.grid[theme] },
    afterBuildTicks: (scale: Scale) => {
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
    ticks: {
      display: ticks.length > 0,
      font,
      padding: TICK_GAP,
      maxRotation: 0,
      autoSkip: gridLines && axis === chart.x,
      color: tickColour(axis)[theme],
      callback: (value: string | number) => labels.get(Number(value))?.split('\n'),
    },
  };
}

export function chartConfiguration(chart: Chart, theme: Theme, clicks: Clicks): ChartConfiguration {
  const targets = targetsOf(chart);
  // The points are unseen, but for a ring around the one that is pointed at.
  const dataset = {
    data: targets,
    clip: false as const,
    pointRadius: 0,
    pointHoverRadius: targets.map(({ box }) => (box ? 0 : HOVER_RADIUS)),
    pointHoverBorderColor: INK.text[theme],
    pointHoverBackgroundColor: 'transparent',
  };
  const beforeDatasetsDraw = (canvas: Canvas) => {
    const { ctx, width, height } = canvas;
    const plot = frameOf(canvas);
    paint(ctx, [...drawMarks(chart, plot), ...drawFooter(chart, plot, width, height)], theme);
  };
  return {
    type: 'scatter',
    data: { datasets: [dataset] },
    plugins: [{ id: 'marks', beforeDatasetsDraw }],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: {
        padding: ({ chart: { width } }) => ({
          right: rightPadding(chart),
          bottom: footerHeight(chart, width),
        }),
      },
      scales: { x: scaleOptions(chart.x, chart, theme), y: scaleOptions(chart.y, chart, theme) },
      interaction: { mode: 'target', axis: clicks.onpick ? 'x' : 'xy' },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: { label: ({ raw }) => (raw as Target).detail },
        },
      },
      onClick({ x }, [nearest], { scales }) {
        clicks.onpick?.(Math.round(scales.x.getValueForPixel(x ?? 0) ?? 0));
        const row = targets[nearest?.index]?.row;
        // Chart.js is still handling the click, and must not be taken off the page under it.
        if (row) setTimeout(() => clicks.onrow?.(row));
      },
    },
  };
}

function paintOne(context: CanvasRenderingContext2D, primitive: Primitive, theme: Theme): void {
  if ('text' in primitive) {
    const { text, x, y, anchor, fill } = primitive;
    context.textAlign = anchor === 'middle' ? 'center' : anchor;
    Object.assign(context, { fillStyle: fill[theme], globalAlpha: 1 }).fillText(text, x, y);
    return;
  }
  const { paths, fill, fillOpacity = 1, stroke, strokeWidth = 1, dashes = [] } = primitive;
  context.setLineDash(dashes);
  context.lineWidth = strokeWidth;
  for (const path of paths.map((source) => new Path2D(source))) {
    if (fill)
      Object.assign(context, { fillStyle: fill[theme], globalAlpha: fillOpacity }).fill(path);
    if (stroke) Object.assign(context, { strokeStyle: stroke[theme], globalAlpha: 1 }).stroke(path);
  }
}

/** Draws on a canvas what the report writes as SVG. */
function paint(context: CanvasRenderingContext2D, primitives: Primitive[], theme: Theme): void {
  context.save();
  context.font = `${FONT_SIZE}px ${Canvas.defaults.font.family}`;
  for (const primitive of primitives) paintOne(context, primitive, theme);
  context.restore();
}
