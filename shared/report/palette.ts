export type Theme = 'light' | 'dark';
/** Charts carry each colour for both themes, and whatever draws them picks one. */
export type Colour = Record<Theme, string>;
const inBoth = (of: (theme: Theme) => string): Colour => ({ light: of('light'), dark: of('dark') });
export const cssColour = ({ light, dark }: Colour): string => `light-dark(${light}, ${dark})`;

// The first six follow Okabe and Ito. All twelve were then spread apart as seen with each kind of
// colour blindness, and a cluster keeps its hue in both themes.
// prettier-ignore
const CLUSTER_COLOURS: Record<Theme, string[]> = {
  light: [
    '#136bad', '#eba620', '#019d65', '#c580af', '#46b4f5', '#df6000',
    '#37128c', '#91416a', '#f9d105', '#504e00', '#b1ceff', '#55f2c2',
  ],
  dark: [
    '#3975a1', '#eaaf26', '#00a56c', '#c288b9', '#14b6ff', '#dc6f0a',
    '#7940b5', '#a7496e', '#ffe028', '#516f0f', '#81e8ff', '#cdffc0',
  ],
};

export const CLUSTER_COLOUR_COUNT = CLUSTER_COLOURS.light.length;

/** Colours that stand for no cluster. */
export const CHART_COLOURS = {
  accent: { light: '#0b6e75', dark: '#5cc5c9' },
  plain: { light: '#87949c', dark: '#7f8f98' },
  neutral: { light: '#f3f5f6', dark: '#252f34' },
  low: { light: '#2f5fa8', dark: '#7fb0f5' },
  high: { light: '#b3401f', dark: '#f59a70' },
};

/** The colours of a chart's words and lines, and of what it is drawn on: the window's own. */
export const INK = {
  text: { light: '#1a252b', dark: '#e5ebee' },
  muted: { light: '#55636b', dark: '#a2b0b8' },
  grid: { light: '#dde3e6', dark: '#303c42' },
  paper: { light: '#ffffff', dark: '#1b2327' },
};

/** `cluster` counts from 1. Past twelve clusters the colours repeat. */
export const clusterColour = (cluster: number): Colour =>
  inBoth((theme) => CLUSTER_COLOURS[theme][(cluster - 1) % CLUSTER_COLOUR_COUNT]);

const channels = (colour: string) =>
  [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));

/** `amount` 0 gives `from` and 1 gives `to`. */
export const mix = (from: Colour, to: Colour, amount: number): Colour =>
  inBoth((theme) => {
    const end = channels(to[theme]);
    const mixed = channels(from[theme]).map((start, at) => start + (end[at] - start) * amount);
    return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
  });

/** The relative luminance at which black and white have the same contrast, by WCAG. */
const MIDDLE_LUMINANCE = 0.18;

/** Black or white, whichever has more contrast against `background`. */
export const inkOn = (background: Colour): Colour =>
  inBoth((theme) => {
    const [red, green, blue] = channels(background[theme]).map((value) => (value / 255) ** 2.2);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue > MIDDLE_LUMINANCE ? '#000000' : '#ffffff';
  });
