import { wrap } from '../format';
import { markup, type Markup } from '../html/markup';
import { INK } from '../palette';
import { tickColour, type Span } from './axes';
import {
  AXIS_LINE,
  drawFooter,
  EDGE,
  fullHeight,
  isFramed,
  rightPadding,
  TICK_GAP,
  type Chart,
} from './chart';
import { drawMarks, rule, type Plot } from './marks';
import { FONT_SIZE, text, textWidth, type Primitive } from './primitives';

const FONT = 'Helvetica, Arial, sans-serif';
/** From the foot of the plot to the middle of the first line under it. */
const LABEL_DROP = 12;
const TITLE = { fontSize: 14, characterWidth: 9, gap: 5 };

const attributes = (values: Record<string, string | number | undefined>) =>
  Object.entries(values).map(([name, value]) => value !== undefined && markup` ${name}="${value}"`);

function element(primitive: Primitive): Markup {
  if ('text' in primitive) {
    const { x, y, anchor, fill } = primitive;
    return markup`<text${attributes({ x, y, 'text-anchor': anchor, fill: fill.light })}>${primitive.text}</text>`;
  }
  const { paths, fill, fillOpacity, stroke, strokeWidth, dashes } = primitive;
  const style = attributes({
    fill: fill?.light ?? 'none',
    'fill-opacity': fillOpacity,
    stroke: stroke?.light,
    'stroke-width': strokeWidth,
    'stroke-dasharray': dashes?.join(' '),
  });
  if (paths.length === 1) return markup`<path d="${paths[0]}"${style}/>`;
  return markup`<g${style}>${paths.map((path) => markup`<path d="${path}"/>`)}</g>`;
}

export const labelWidth = ({ y }: Chart): number =>
  Math.max(0, ...y.ticks.map(({ label }) => textWidth(label)));

const scale =
  ([from, to]: Span, start: number, end: number) =>
  (value: number) =>
    start + ((value - from) / (to - from)) * (end - start);

/** In the window, Chart.js draws these. */
function axes(chart: Chart, plot: Plot): Markup {
  const { x, y } = chart;
  const { left, right, top, bottom } = plot;
  const rules = (['x', 'y'] as const).flatMap((axis) => {
    const { gridLines, ticks, span } = chart[axis];
    const values = gridLines ? ticks.map(({ value }) => value) : [];
    if (isFramed(chart)) values.push(span[0]);
    return values.map((value) => rule({ axis, value }, plot));
  });
  const titleDrop = LABEL_DROP + (x.ticks.length > 0 ? AXIS_LINE : 0);
  const upright = [
    rules.length > 0 ? { paths: [rules.join('')], stroke: INK.grid } : [],
    x.ticks.flatMap(({ value, label }) =>
      text(label, plot.x(value), bottom + LABEL_DROP, 'middle', tickColour(x)),
    ),
    y.ticks.flatMap(({ value, label }) =>
      text(label, left - TICK_GAP, plot.y(value), 'end', tickColour(y)),
    ),
    x.title ? text(x.title, (left + right) / 2, bottom + titleDrop, 'middle', INK.muted) : [],
  ];
  const turned = y.title && text(y.title, -(top + bottom) / 2, EDGE, 'middle', INK.muted);
  return markup`${upright.flat().map(element)}${turned && markup`<g transform="rotate(-90)">${turned.map(element)}</g>`}`;
}

/** A chart as a standalone SVG image for white paper.  */
export function chartSvg(chart: Chart, width: number): Markup {
  const height = fullHeight(chart, width);
  const left = (chart.y.title ? AXIS_LINE : 0) + labelWidth(chart) + TICK_GAP;
  const [right, top, bottom] = [width - rightPadding(chart), EDGE, EDGE + chart.height];
  const [x, y] = [scale(chart.x.span, left, right), scale(chart.y.span, bottom, top)];
  const plot = { x, y, left, right, top, bottom };
  const drawn = [...drawMarks(chart, plot), ...drawFooter(chart, plot, width, height)];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${chart.title}" font-family="${FONT}" font-size="${FONT_SIZE}">${axes(chart, plot)}${drawn.map(element)}</svg>`;
}

/** The chart under its title, on white with a border: a file of its own. */
export function chartFile(chart: Chart, width: number): string {
  const border = 2 * EDGE;
  const title = wrap(chart.title, Math.floor(width / TITLE.characterWidth));
  const top = border + title.length * AXIS_LINE + TITLE.gap;
  const lines = title.flatMap((line, at) =>
    text(line, border, border + (at + 0.5) * AXIS_LINE, 'start', INK.text),
  );
  const [wide, tall] = [width + 2 * border, top + fullHeight(chart, width) + border];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${tall}" viewBox="0 0 ${wide} ${tall}"><path d="M0 0H${wide}V${tall}H0z" fill="${INK.paper.light}"/><g font-family="${FONT}" font-size="${TITLE.fontSize}" font-weight="600">${lines.map(element)}</g><g transform="translate(${border} ${top})">${chartSvg(chart, width)}</g></svg>`
    .source;
}
