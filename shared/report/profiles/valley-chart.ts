import { bareAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { fixed, percent } from '../format';
import { CHART_COLOURS } from '../palette';
import {
  isValley,
  OUTLINE_PLACES,
  type GroupTest,
  type Valley,
} from '../../models/profiles/evidence/reading-the-test';

const HEIGHT = 150;

function finding(valley: Valley): string {
  const { depth, needed, floor, highest } = valley;
  if (depth === 0) return 'there is no dip';
  const figures = `the rows fall to ${percent(floor)} of the lower hump, by ${fixed(depth, 1)} standard errors`;
  return isValley(valley)
    ? figures
    : `${figures}, where a valley needs ${percent(highest)} and ${fixed(needed, 1)}`;
}

/** How the rows lie between neighbouring clusters. It is smoothed and has no scale, so gives no count. */
export function valleyChart({ k, valleys = [] }: GroupTest): Chart | null {
  if (valleys.length === 0) return null;
  const { accent, plain } = CHART_COLOURS;
  const [clearest, faintest] = [valleys[0], valleys[valleys.length - 1]];
  const pointsOf = ({ outline }: Valley) => outline.map((y, at) => ({ x: OUTLINE_PLACES[at], y }));
  const [from, to] = [OUTLINE_PLACES[0], OUTLINE_PLACES[OUTLINE_PLACES.length - 1]];
  const curves =
    valleys.length === 1
      ? [{ valley: clearest, colour: accent, label: 'Here' }]
      : [
          { valley: clearest, colour: accent, label: 'Best parted neighbours' },
          { valley: faintest, colour: plain, label: 'Least parted neighbours' },
        ];
  const findings = curves.map(({ valley, label }) =>
    curves.length === 1 ? `Here ${finding(valley)}.` : `${label}: ${finding(valley)}.`,
  );
  return {
    title: 'Is there a valley between the clusters?',
    caption: `The rows of ${k === 2 ? 'the two clusters' : `two neighbours among ${k} clusters`}, along the line that best tells them apart. Groups show as two humps with a valley between. ${findings.join(' ')}`,
    height: HEIGHT,
    x: {
      title: 'From one cluster’s centre to the other’s',
      span: [from, to],
      ticks: ['Centre', 'Halfway', 'Centre'].map((label, at) => ({ value: at / 2, label })),
      gridLines: true,
    },
    y: { ...bareAxis([0, 1.05]), title: 'Rows (smoothed)' },
    bands: [
      { colour: accent, outline: [{ x: from, y: 0 }, ...pointsOf(clearest), { x: to, y: 0 }] },
    ],
    series: curves
      .map(({ valley, colour }) => ({ colour, points: pointsOf(valley), line: true }))
      .reverse(),
    legend:
      curves.length > 1
        ? curves.map(({ label, colour }) => ({ label, colour, shape: 'square' }))
        : [],
  };
}
