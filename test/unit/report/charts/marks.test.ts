import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { numberAxis } from '../../../../shared/report/charts/axes';
import { chartSvg } from '../../../../shared/report/charts/chart-svg';
import { drawMarks, nearestTarget, targetsOf } from '../../../../shared/report/charts/marks';
import { projectFolder } from '../../../../src-main/tooling/project-folder';
import { death, EXAMPLES, result } from './examples';
import { drawFooter, footerHeight } from '../../../../shared/report/charts/chart';
import { textWidth } from '../../../../shared/report/charts/primitives';
import { forestChart } from '../../../../shared/report/outcomes/outcome-charts';
import { INK } from '../../../../shared/report/palette';

const plot = {
  x: (x) => 100 * x,
  y: (y) => 20 * y,
  left: 0,
  right: 100,
  top: 0,
  bottom: 40,
};
const colour = { light: '#000000', dark: '#ffffff' };
const wordsOf = (primitives) => primitives.flatMap(({ text }) => text ?? []);

describe('pointing', () => {
  const boxes = [
    { x: [0, 1], y: [0, 0.8], colour, detail: 'long' },
    { x: [0, 0.2], y: [1, 1.8], colour, detail: 'short' },
  ];
  const points = [
    { x: 0.7, y: 2, detail: 'point' },
    { x: 0.1, y: 0.7 },
  ];
  const targets = targetsOf({ boxes, series: [{ colour, points }] });
  const detailAt = (...pixel) => targets[nearestTarget(targets, plot, ...pixel)].detail;

  it('finds the bar under the pointer, though the middle of another is nearer', () => {
    expect(detailAt(10, 14)).toBe('long');
    expect(detailAt(10, 22)).toBe('short');
    expect(detailAt(68, 36)).toBe('point');
  });

  it('can go by x alone, and finds nothing among nothing', () => {
    const line = [
      { x: 0, y: 0 },
      { x: 0.2, y: 5 },
    ];
    expect([nearestTarget(line, plot, 15, 0), nearestTarget(line, plot, 15)]).toEqual([0, 1]);
    expect(nearestTarget([], plot, 0, 0)).toBe(-1);
  });
});

it('writes only the words that fit', () => {
  const boxes = [1, 0.2, 0.02].map((end) => ({
    x: [0, end],
    y: [0, 1],
    colour,
    labels: ['Cluster 1', '1'],
  }));
  const notes = [0.1, 0.9].map((x) => ({ x, y: 0, text: `at ${x}`, limit: 1 }));
  expect(wordsOf(drawMarks({ boxes, notes }, plot))).toEqual(['Cluster 1', '1', 'at 0.1']);
});

it('keeps a long legend inside the picture', () => {
  const labels = ['One', 'Two', 'A name that is much too long for one line of it', 'Four'];
  const footer = { legend: labels.map((label) => ({ label, colour, shape: 'circle' })) };
  const height = footerHeight(footer, 260);
  const lines = drawFooter(footer, plot, 260, height).filter(({ text }) => text);
  expect(wordsOf(lines).join(' ')).toBe(labels.join(' '));
  for (const { text, x, y } of lines) {
    expect(x + textWidth(text)).toBeLessThanOrEqual(260);
    expect(y).toBeLessThan(height);
  }
});

it('leaves room for a wide label on the last tick', () => {
  const chart = { ...EXAMPLES.boxPlot(), x: numberAxis('', [0, 100_000]) };
  const [, x] = /<text x="([\d.]+)"[^>]*>100,000</.exec(chartSvg(chart, 330).source);
  expect(Math.floor(Number(x) + textWidth('100,000') / 2)).toBeLessThanOrEqual(330);
});

it('draws no forest plot of the reference alone', () => {
  expect(forestChart({ ...death, figures: [death.figures[0], null] }, result)).toBeNull();
});

it('draws in the colours of the window', () => {
  const tokens = readFileSync(join(projectFolder, 'src-renderer/styles/tokens.css'), 'utf8');
  const names = { text: 'text', muted: 'text-muted', grid: 'border', paper: 'surface' };
  for (const [ink, token] of Object.entries(names))
    expect(tokens).toContain(`--${token}: light-dark(${INK[ink].light}, ${INK[ink].dark})`);
});
