// Each kind of mark inside a chart's axes: what it holds, and how it is drawn everywhere.
import { INK, inkOn, type Colour } from '../palette';
import { middleOf, type Span } from './axes';
import { markerPath, pixel, text, textWidth, type Primitive, type Shape } from './primitives';

const BAND_OPACITY = 0.15;
const LINE_WIDTH = 2;
const GUIDE_DASHES = [4, 3];
const NOTE_GAP = 4;
const BADGE_RADIUS = 9;
/** In pixels, what a label leaves free of its box's width. */
const LABEL_PADDING = 2;

/** Where marks are drawn: the scales from data to pixels, and the edges of the plotting area. */
export interface Plot extends Record<'left' | 'right' | 'top' | 'bottom', number> {
  x(value: number): number;
  y(value: number): number;
}

export interface Point {
  x: number;
  y: number;
  /** Shown on pointing at it. */
  detail?: string;
  /** The data row that it stands for, from 1. */
  row?: number;
}

const pathThrough = (points: Point[], plot: Plot) =>
  `M${points.map(({ x, y }) => `${pixel(plot.x(x))} ${pixel(plot.y(y))}`).join(' ')}`;

/** The corners of a line that holds each value until the next point. */
export const inSteps = (points: Point[]): Point[] =>
  points.flatMap((point, at) => (at ? [{ x: point.x, y: points[at - 1].y }, point] : point));

/** A translucent area. */
interface Band {
  colour: Colour;
  outline: Point[];
}

function band({ colour, outline }: Band, plot: Plot): Primitive {
  return { paths: [`${pathThrough(outline, plot)}z`], fill: colour, fillOpacity: BAND_OPACITY };
}

export interface Box {
  x: Span;
  y: Span;
  colour: Colour;
  /** Wordings from longest to shortest. The first that fits is written inside. */
  labels?: string[];
  /** Shown on pointing at it. */
  detail?: string;
}

function box({ x, y, colour, labels }: Box, plot: Plot): Primitive[] {
  const [left, right] = x.map((end) => pixel(plot.x(end)));
  const [top, bottom] = y.map((end) => pixel(plot.y(end)));
  if (left === right) return [];
  const label = labels?.find((each) => textWidth(each) + LABEL_PADDING <= Math.abs(right - left));
  return [
    { paths: [`M${left} ${top}H${right}V${bottom}H${left}z`], fill: colour },
    ...(label ? text(label, (left + right) / 2, (top + bottom) / 2, 'middle', inkOn(colour)) : []),
  ];
}

/** A dashed reference line. */
interface Guide {
  axis: 'x' | 'y';
  value: number;
}

/** A line across the whole plot at one value of an axis. */
export function rule({ axis, value }: Guide, plot: Plot): string {
  const position = pixel(plot[axis](value));
  return axis === 'x'
    ? `M${position} ${pixel(plot.top)}V${pixel(plot.bottom)}`
    : `M${pixel(plot.left)} ${position}H${pixel(plot.right)}`;
}

function guide(line: Guide, plot: Plot): Primitive {
  return { paths: [rule(line, plot)], stroke: INK.muted, dashes: GUIDE_DASHES };
}

export interface Series {
  colour: Colour;
  points: Point[];
  line?: boolean;
  marker?: { shape: Shape; radius: number; opacity?: number };
}

/** A line through some pairs of x and y. */
export const segment = (colour: Colour, ...ends: [x: number, y: number][]): Series => ({
  colour,
  line: true,
  points: ends.map(([x, y]) => ({ x, y })),
});

function series({ colour, points, line, marker }: Series, plot: Plot): Primitive[] {
  const drawn: Primitive[] = [];
  if (line && points.length > 1)
    drawn.push({ paths: [pathThrough(points, plot)], stroke: colour, strokeWidth: LINE_WIDTH });
  if (marker) {
    const { shape, radius, opacity } = marker;
    const paths = points.map(({ x, y }) => markerPath(shape, plot.x(x), plot.y(y), radius));
    drawn.push({ paths, fill: colour, fillOpacity: opacity });
  }
  return drawn;
}

/** Text to the right of a point. */
export interface Note extends Point {
  text: string;
  /** The note is dropped unless it ends before this x. Without a limit, room is made for it. */
  limit?: number;
}

function note({ x, y, text: content, limit }: Note, plot: Plot): Primitive[] {
  const start = plot.x(x) + NOTE_GAP;
  if (limit !== undefined && start + textWidth(content) > plot.x(limit)) return [];
  return text(content, start, plot.y(y), 'start', INK.text);
}

/** The room needed to the right of the plot by a note beside a bar of full length. */
export function noteOverhang({ notes = [] }: Marks): number {
  const unlimited = notes.filter(({ limit }) => limit === undefined);
  return Math.max(0, ...unlimited.map((each) => textWidth(each.text) + 2 * NOTE_GAP));
}

/** A number in a ring, centred on a point. */
interface Badge extends Point {
  text: string;
}

function badge({ x, y, text: content }: Badge, plot: Plot): Primitive[] {
  const ring = markerPath('circle', plot.x(x), plot.y(y), BADGE_RADIUS);
  return [
    { paths: [ring], fill: INK.paper, stroke: INK.text },
    ...text(content, plot.x(x), plot.y(y), 'middle', INK.text),
  ];
}

/** In data coordinates. */
export interface Marks {
  bands?: Band[];
  boxes?: Box[];
  guides?: Guide[];
  series?: Series[];
  notes?: Note[];
  badges?: Badge[];
}

/** From the bottom layer to the top. */
export const drawMarks = (marks: Marks, plot: Plot): Primitive[] =>
  [
    marks.bands?.map((one) => band(one, plot)),
    marks.boxes?.flatMap((one) => box(one, plot)),
    marks.guides?.map((one) => guide(one, plot)),
    marks.series?.flatMap((one) => series(one, plot)),
    marks.notes?.flatMap((one) => note(one, plot)),
    marks.badges?.flatMap((one) => badge(one, plot)),
  ].flatMap((layer) => layer ?? []);

/** What can be pointed at: a point, or the middle of a box. */
export interface Target extends Point {
  box?: Box;
}

export function targetsOf({ series = [], boxes = [] }: Marks): Target[] {
  return [
    ...series.flatMap(({ points }) => points),
    ...boxes.map((box) => ({ x: middleOf(box.x), y: middleOf(box.y), detail: box.detail, box })),
  ].filter(({ detail }) => detail);
}

/** The index of the target nearest to a pixel, or -1. All of a box counts, and with no `y` only x. */
export function nearestTarget(
  targets: Target[],
  plot: Pick<Plot, 'x' | 'y'>,
  x: number,
  y?: number,
): number {
  const gap = (at: number, ends: number[]) =>
    Math.max(0, Math.min(...ends) - at, at - Math.max(...ends));
  const distances = targets.map(({ box, ...point }) =>
    Math.hypot(
      gap(x, (box?.x ?? [point.x]).map(plot.x)),
      y === undefined ? 0 : gap(y, (box?.y ?? [point.y]).map(plot.y)),
    ),
  );
  return distances.indexOf(distances.reduce((least, each) => Math.min(least, each), Infinity));
}
