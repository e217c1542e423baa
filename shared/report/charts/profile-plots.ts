import type { Result, VariableProfile } from '../../analysis/result';
import { isWellObserved, rankedFeatures } from '../../analysis/variables/effect-sizes';
import { titleOf, withUnit } from '../../table/titles';
import { fixed, quantity } from '../format';
import { CHART_COLOURS, mix } from '../palette';
import { around, lineAxis, lineHeight, numberAxis, type Span } from './axes';
import type { Chart } from './chart';
import { drawnClusters, leadingVariables, undrawnNote } from './drawn-clusters';
import { segment, type Series } from './marks';

const MARKER = { radius: 3.8 };
/** In pixels, a feature's line: roomy for a few features, and close for more. */
const LINE = { roomy: 18, close: 14, mostRoomy: 20 };
/** In standard deviations each way, so that trifling differences look so. */
const LEAST_SPAN = 0.5;
const COHORT_HEIGHT = 240;

/** A cluster's standardised mean, if enough of its rows have a value. */
function scoreIfObserved({ contrast, clusters }: VariableProfile, index: number): number | null {
  return isWellObserved(clusters[index]) ? contrast.scores[index] : null;
}

export function contrastLabel(variable: VariableProfile): string {
  const { level } = variable.contrast;
  return level === null ? titleOf(variable) : `${titleOf(variable)} = ${level}`;
}

/** The features that have something to draw, the strongest first. */
function profiledFeatures({ variables, k }: Result) {
  const drawable = rankedFeatures(variables).filter(({ contrast }) =>
    contrast.scores.some((score) => score !== null),
  );
  return k > 1 && drawable.length > 0 ? leadingVariables(drawable, 'strongest features') : null;
}

export function profilePlot(result: Result): Chart | null {
  const features = profiledFeatures(result);
  if (!features) return null;
  const labels = features.variables.map(contrastLabel);
  const clusters = drawnClusters(result);
  const series = clusters.map(({ index, label, colour, shape }) => ({
    colour,
    line: true,
    marker: { ...MARKER, shape },
    points: features.variables.flatMap((variable, y) => {
      const x = scoreIfObserved(variable, index);
      return x === null ? [] : { x, y, detail: `${label}, ${labels[y]}: ${fixed(x, 2)} SD` };
    }),
  }));
  const scores = series.flatMap(({ points }) => points.map(({ x }) => x));
  const covered = [-LEAST_SPAN, LEAST_SPAN, ...scores];
  return {
    title: 'Profile plot',
    caption: `Each cluster’s mean, or its share of the level named, in standard deviations from that of all rows. The features with the largest effect sizes are at the top.${features.note}${undrawnNote(result)}`,
    height:
      labels.length * lineHeight(labels, labels.length > LINE.mostRoomy ? LINE.close : LINE.roomy),
    x: numberAxis('Standard deviations from the mean of all rows', covered),
    y: { ...lineAxis(labels), gridLines: true },
    series,
    guides: [{ axis: 'x', value: 0 }],
    legend: clusters,
  };
}

/** `pairs` hold each feature in the first cohort and in the second. */
export function cohortProfileChart(result: Result, pairs: VariableProfile[][]): Chart | null {
  const clusters = drawnClusters(result);
  const series = clusters.map(({ index, label, colour, shape }): Series => ({
    colour,
    marker: { ...MARKER, shape },
    points: pairs.flatMap(([first, second]) => {
      const [x, y] = [scoreIfObserved(first, index), scoreIfObserved(second, index)];
      if (x === null || y === null || first.contrast.level !== second.contrast.level) return [];
      const detail = `${label}, ${contrastLabel(first)}: ${fixed(x, 2)} and ${fixed(y, 2)} SD`;
      return { x, y, detail };
    }),
  }));
  const scores = series.flatMap(({ points }) => points.flatMap(({ x, y }) => [x, y]));
  if (result.k < 2 || scores.length === 0) return null;
  const x = numberAxis('Standardised mean in the first cohort', scores);
  const [low, high] = x.span;
  const diagonal = segment(CHART_COLOURS.plain, [low, low], [high, high]);
  return {
    title: 'Profiles in both cohorts',
    caption:
      'A point for each feature of each cluster, standardised within its own cohort. Points near the line have the same profile in both; assigning rows by these features itself makes them somewhat alike.',
    height: COHORT_HEIGHT,
    x,
    y: { ...x, title: 'In the second cohort' },
    series: [diagonal, ...series],
    legend: clusters,
  };
}

const BOX_LINE = 22;
/** As a share of its line. */
const BOX_HEIGHT = 0.6;
/** Pale enough for the median to show. */
const BOX_TINT = 0.4;

/** Null unless the variable is a number with something to draw. */
export function boxPlot(result: Result, variable: VariableProfile): Chart | null {
  const drawn = drawnClusters(result).flatMap(({ index, label, colour }) => {
    const { numbers, whiskers } = variable.clusters[index];
    if (!numbers) return [];
    const box: Span = [numbers.lowerQuartile, numbers.upperQuartile];
    return { label, colour, box, median: numbers.median, ends: whiskers ?? box };
  });
  if (drawn.length === 0) return null;
  const labels = drawn.map(({ label }) => label);
  const covered = drawn.flatMap(({ ends }) => ends);
  return {
    title: withUnit(variable),
    caption: `The box spans the quartiles, with a line at the median. With 20 values or more, the whiskers run from the 5th to the 95th percentile.${undrawnNote(result)}`,
    height: drawn.length * lineHeight(labels, BOX_LINE),
    x: numberAxis('', covered),
    y: lineAxis(labels),
    boxes: drawn.map(({ label, colour, box, median }, line) => ({
      x: box,
      y: around(line, BOX_HEIGHT),
      colour: mix(CHART_COLOURS.neutral, colour, BOX_TINT),
      detail: `${label}: median ${quantity(median, 4)}, quartiles ${box.map((end) => quantity(end, 4)).join(' to ')}`,
    })),
    series: drawn.flatMap(({ colour, box, median, ends }, y) => [
      ...box.map((edge, side) => segment(colour, [edge, y], [ends[side], y])),
      segment(colour, [median, y - BOX_HEIGHT / 2], [median, y + BOX_HEIGHT / 2]),
    ]),
  };
}
