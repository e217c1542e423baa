import { describe, expect, it } from 'vitest';
import { clusterColour, inkOn } from '../../../shared/report/palette';

// Machado, Oliveira and Fernandes (2009) at full severity, on linear RGB.
// prettier-ignore
const VISION = {
  normal: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  protanopia: [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
  deuteranopia: [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
  tritanopia: [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
};
// Ottosson's Oklab, in which about 0.02 is just noticeable.
// prettier-ignore
const TO_CONES = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]];
// prettier-ignore
const TO_OKLAB = [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]];

const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
const times = (matrix, vector) => matrix.map((row) => dot(row, vector));
const linear = (colour) =>
  colour
    .match(/\w\w/g)
    .map((pair) => parseInt(pair, 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

function asSeen(colour, vision) {
  const rgb = times(vision, linear(colour)).map((value) => Math.min(1, Math.max(0, value)));
  return times(TO_OKLAB, times(TO_CONES, rgb).map(Math.cbrt));
}

describe.each(['light', 'dark'])('the %s palette', (theme) => {
  const colours = Array.from({ length: 12 }, (_, index) => clusterColour(index + 1)[theme]);

  it.each(Object.keys(VISION))('keeps twelve clusters apart under %s', (vision) => {
    const seen = colours.map((colour) => asSeen(colour, VISION[vision]));
    const gaps = seen.flatMap((a, index) =>
      seen.slice(0, index).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0.07);
  });

  it('writes on every colour with a contrast of 4.5 or more', () => {
    const luminance = (colour) => dot([0.2126, 0.7152, 0.0722], linear(colour)) + 0.05;
    for (const colour of colours) {
      const ratio = luminance(colour) / luminance(inkOn({ light: colour, dark: colour })[theme]);
      expect(Math.max(ratio, 1 / ratio)).toBeGreaterThanOrEqual(4.5);
    }
  });
});
