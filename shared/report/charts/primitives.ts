import type { Colour } from '../palette';

export const FONT_SIZE = 11;
/** From one line of a wrapped label to the next. */
export const TEXT_LINE = 12.5;

function relativeWidth(character: string): number {
  if (character >= '\u2e80') return 1.05;
  if (/[mwMW%…@]/.test(character)) return 0.92;
  if (/[\s.,:;'|!ijlt()[\]·]/.test(character)) return 0.34;
  if (/[<>=+≥≤]/.test(character)) return 0.8;
  return character === character.toLowerCase() ? 0.62 : 0.72;
}

/** An estimate on the generous side, since the report is laid out with no font at hand. */
export const textWidth = (text: string): number =>
  FONT_SIZE *
  Math.max(
    ...text
      .split('\n')
      .map((line) => [...line].reduce((sum, character) => sum + relativeWidth(character), 0)),
  );

/** SVG paths in one style. Each is painted on its own, so translucent ones darken where they meet. */
interface Paths {
  paths: string[];
  fill?: Colour;
  fillOpacity?: number;
  stroke?: Colour;
  strokeWidth?: number;
  dashes?: number[];
}

/** One line of text, whose baseline is at `y`. */
interface Text {
  text: string;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  fill: Colour;
}

/** In pixels. SVG and the window's canvas need to draw nothing else. */
export type Primitive = Paths | Text;

export type Shape = 'circle' | 'square' | 'triangle' | 'diamond' | 'tick';

/** From the middle of a line of text down to its baseline. */
const BASELINE = 3.8;

/** Short coordinates keep the report small. */
export const pixel = (value: number): number => Math.round(value * 10) / 10;

/** The lines of a text, centred on `y`. */
export function text(
  content: string,
  x: number,
  y: number,
  anchor: Text['anchor'],
  fill: Colour,
): Text[] {
  return content.split('\n').map((line, at, { length }) => {
    const middle = y + (at - (length - 1) / 2) * TEXT_LINE;
    return { text: line, x: pixel(x), y: pixel(middle + BASELINE), anchor, fill };
  });
}

/** A marker centred on a point, with about the area of a circle of `radius`. */
export function markerPath(shape: Shape, x: number, y: number, radius: number): string {
  const size = (factor: number) => pixel(radius * factor);
  const from = (right: number, down: number) =>
    `M${pixel(x + radius * right)} ${pixel(y + radius * down)}`;
  switch (shape) {
    case 'circle':
      return `${from(-1, 0)}a${size(1)} ${size(1)} 0 1 0 ${size(2)} 0a${size(1)} ${size(1)} 0 1 0 -${size(2)} 0`;
    case 'square':
      return `${from(-0.9, -0.9)}h${size(1.8)}v${size(1.8)}h-${size(1.8)}z`;
    case 'tick':
      return `${from(-0.15, -1)}h${size(0.3)}v${size(2)}h-${size(0.3)}z`;
    case 'triangle':
      return `${from(0, -1.25)}l${size(1.2)} ${size(2.1)}h-${size(2.4)}z`;
    case 'diamond':
      return `${from(0, -1.25)}l${size(1.25)} ${size(1.25)} -${size(1.25)} ${size(1.25)} -${size(1.25)} -${size(1.25)}z`;
  }
}
