import { roundStep } from '../../maths/rounding';
import { quantity, wrap } from '../format';
import { INK, type Colour } from '../palette';
import { TEXT_LINE } from './primitives';

export type Span = [from: number, to: number];

export interface Axis {
  title?: string;
  /** From left to right, or from bottom to top; so a list of rows runs downwards. */
  span: Span;
  ticks: { value: number; label: string }[];
  gridLines: boolean;
}

const LABEL = { length: 34, lines: 6, gap: 1.5 };
/** About how many steps a numbered axis has. */
const AXIS_STEPS = 6;
/** An axis covers at least this share of its values' size, so that its labels differ. */
const LEAST_EXTENT = 0.001;
/** In powers of ten. */
const LOG = { padding: 0.05, widestWithMultiples: 2.5 };

/** Under a title the labels are a scale, and recede; without one they are names. */
export const tickColour = ({ title }: Axis): Colour => (title ? INK.muted : INK.text);

/** A name in as many lines as it needs. Only one that would fill a paragraph loses its end. */
export function wrapLabel(label: string): string {
  const lines = wrap(label, LABEL.length);
  return lines.slice(0, LABEL.lines).join('\n') + (lines.length > LABEL.lines ? '…' : '');
}

/** In pixels: `least`, or what the tallest two neighbours among `labels` need. */
export function lineHeight(labels: string[], least: number): number {
  const counts = labels.map((label) => wrapLabel(label).split('\n').length);
  const needed = counts.map((count, at) => (count + (counts[at + 1] ?? count)) / 2);
  return Math.max(least, Math.max(...needed) * TEXT_LINE + LABEL.gap);
}

/** An axis that covers `values` and ends on round numbers at least `leastStep` apart. */
export function numberAxis(title: string, values: number[], leastStep = 0): Axis {
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((most, value) => Math.max(most, value));
  const extent = Math.max(high - low, Math.abs(high) * LEAST_EXTENT) || 1;
  // A hair less than the extent, so that rounding error cannot double the step.
  const step = Math.max(leastStep, roundStep((0.999 * extent) / AXIS_STEPS));
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: quantity(value, 8) };
  });
  return { title, span: [first * step, last * step], ticks, gridLines: true };
}

/** For the logarithms, to base 10, of positive `values`: half and double lie equally far away. */
export function logAxis(title: string, values: number[]): Axis {
  const low = Math.log10(Math.min(...values)) - LOG.padding;
  const high = Math.log10(Math.max(...values)) + LOG.padding;
  const every = Math.ceil((high - low) / AXIS_STEPS);
  const ticks: Axis['ticks'] = [];
  for (let power = every * Math.floor(low / every); power <= high; power += every) {
    for (const multiple of high - low > LOG.widestWithMultiples ? [1] : [1, 2, 5]) {
      const value = power + Math.log10(multiple);
      if (value >= low && value <= high) ticks.push({ value, label: quantity(10 ** value, 2) });
    }
  }
  return { title, span: [low, high], ticks, gridLines: true };
}

/** One label a line, from the top down: line `n` is centred on y = `n`. */
export function lineAxis(labels: string[], top = -0.5): Axis {
  return {
    span: [labels.length - 0.5, top],
    ticks: labels.map((label, value) => ({ value, label: wrapLabel(label) })),
    gridLines: false,
  };
}

export const bareAxis = (span: Span): Axis => ({ span, ticks: [], gridLines: false });

export const around = (centre: number, size: number): Span => [
  centre - size / 2,
  centre + size / 2,
];

/** An axis with a tick at each of `values`. */
export const tickedAxis = (
  span: Span,
  values: number[],
  write: (value: number) => string,
): Axis => ({ ...bareAxis(span), ticks: values.map((value) => ({ value, label: write(value) })) });

export const middleOf = ([from, to]: Span): number => (from + to) / 2;
