import { numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import type { Box } from '../charts/marks';
import { fixed, score } from '../format';
import { CHART_COLOURS, mix } from '../palette';
import { counted } from '../../core/wording';
import {
  clearOf,
  criticalOf,
  isValley,
  showsGroups,
  type GroupTest,
} from '../../models/profiles/evidence/reading-the-test';

const HEIGHT = 150;
const BARS = 50;
/** As a share of its bin. */
const BAR_WIDTH = 0.92;
/** How far the axis runs past the threshold, so that the shaded area shows. */
const HEADROOM = 0.02;
const SHADE = 0.15;

function outcomeOf(test: GroupTest): string {
  if (!showsGroups(test)) return 'This table falls short of that area.';
  return test.valleys?.some(isValley) === false
    ? 'This table reaches that area but has no valley, so it does not count as groups.'
    : 'This table does.';
}

/** The test as a picture: where this table falls among those simulated with no groups. */
export function evidenceChart(test: GroupTest): Chart {
  const { observed, simulated } = test;
  const needed = Math.max(clearOf(test), criticalOf(test));
  const x = numberAxis('Distinctness (0 is none, 1 is complete)', [
    Math.min(simulated[0], observed),
    Math.min(1, Math.max(needed, observed) + HEADROOM),
  ]);
  const step = (x.span[1] - x.span[0]) / BARS;
  const counts = new Array<number>(BARS).fill(0);
  for (const value of simulated)
    counts[Math.min(BARS - 1, Math.floor((value - x.span[0]) / step))]++;
  const tallest = Math.max(...counts);
  const y = numberAxis('Simulated tables', [0, tallest + 1], 1);
  const { accent, neutral, plain } = CHART_COLOURS;
  const shade = mix(neutral, accent, SHADE);
  const bars = counts.flatMap((count, bar): Box | [] => {
    const from = x.span[0] + bar * step;
    const detail = counted(count, 'simulated table');
    return count
      ? { x: [from, from + BAR_WIDTH * step], y: [0, count], colour: plain, detail }
      : [];
  });
  const top = { x: observed, y: tallest, detail: `This table: ${score(observed)}` };
  return {
    title: 'The test for distinct groups',
    caption: `Grey: how distinct ${test.k} clusters are in ${simulated.length} simulated tables with the same correlations and gaps, but no groups. Groups must lie in the shaded area${test.valleys ? ' and also show a valley' : ''}. ${outcomeOf(test)} Its p-value is ${fixed(test.p, 3)}.`,
    height: HEIGHT,
    x,
    y,
    boxes: [{ x: [needed, x.span[1]], y: y.span, colour: shade }, ...bars],
    series: [
      { colour: accent, points: [{ x: observed, y: 0 }, top], line: true },
      { colour: accent, points: [top], marker: { shape: 'circle', radius: 6 } },
    ],
    guides: [{ axis: 'x', value: needed }],
    legend: [
      { label: 'This table', colour: accent, shape: 'circle' },
      { label: 'Tables with no groups', colour: plain, shape: 'square' },
      {
        label: test.valleys ? 'Needed, with a valley' : 'Needed for groups',
        colour: shade,
        shape: 'square',
      },
    ],
  };
}
