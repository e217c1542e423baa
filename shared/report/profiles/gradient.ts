import type { Result } from '../../analysis/result';
import { around, numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { drawnClusters } from '../charts/drawn-clusters';
import type { Series } from '../charts/marks';
import { contrastLabel, firmScore } from '../charts/profile-plots';
import { clusterLabel } from '../cluster-label';
import { fixed } from '../format';
import type { Sentence } from '../model-report';
import { CHART_COLOURS, type Theme } from '../palette';
import { listed } from '../../wording';
import { lineThrough } from '../../models/profiles/evidence/line-of-profiles';
import type { ProfileFindings } from '../../models/profiles/schema';

/** How many features stand for the gradient, in a sentence and in its chart. */
const [MOST_NAMED, MOST_DRAWN] = [3, 6];
const HEIGHT = 190;
/** The least distance between two lines' names, as a share of the height. */
const NAME_GAP = 0.075;
/** In characters. A long name keeps its end too, which may say what level is meant. */
const NAME = { start: 14, end: 10 };

const shortened = (name: string) =>
  name.length > NAME.start + NAME.end + 1
    ? `${name.slice(0, NAME.start)}…${name.slice(-NAME.end)}`
    : name;

/**
 * The bands, from 0, in their order along the gradient, and its features, the steepest first. Null
 * unless the verdict is a gradient and the clusters on show lie along it.
 */
export function gradientOf({ k, model, variables, clusters }: Result<ProfileFindings>) {
  const { kind, test } = model.evidence;
  if (k === 1 || kind !== 'gradient' || test?.shape !== 'line') return null;
  const used = new Set(model.features.flatMap(({ name, use }) => (use === 'used' ? name : [])));
  const shown = variables.flatMap((variable) => {
    const scores = clusters.map((_, index) => firmScore(variable, index));
    return used.has(variable.name) && scores.every((score) => score !== null)
      ? { variable, scores }
      : [];
  });
  const line = lineThrough(
    clusters.map((_, index) => Float64Array.from(shown, ({ scores }) => scores[index])),
    clusters.map(({ size }) => size),
  );
  if (!line) return null;
  return {
    order: [...clusters.keys()].sort((first, second) => line.places[first] - line.places[second]),
    features: shown
      .map(({ variable, scores }, at) => ({
        label: contrastLabel(variable),
        scores,
        slope: line.slopes[at],
      }))
      .sort((first, second) => Math.abs(second.slope) - Math.abs(first.slope)),
  };
}

export function gradientSentence(result: Result<ProfileFindings>): Sentence {
  const gradient = gradientOf(result);
  if (!gradient) return null;
  const named = gradient.features.slice(0, MOST_NAMED);
  const changes = (['rise', 'fall'] as const).flatMap((verb) => {
    const names = named
      .filter(({ slope }) => slope > 0 === (verb === 'rise'))
      .map(({ label }) => `“${label}”`);
    return names.length > 0 ? `${listed(names)} ${verb}${names.length === 1 ? 's' : ''}` : [];
  });
  const bands = gradient.order.map((index) => clusterLabel(result, index + 1));
  const through = bands.length > 2 ? ` through ${listed(bands.slice(1, -1))}` : '';
  return `From ${bands[0]}${through} to ${bands.at(-1)}, ${changes.join(' while ')}.`;
}

export function gradientChart(result: Result<ProfileFindings>, theme: Theme): Chart | null {
  const gradient = gradientOf(result);
  const clusters = drawnClusters(result, theme);
  if (!gradient || clusters.length < result.k) return null;
  const bands = gradient.order.map((index) => clusters.find((each) => each.index === index)!);
  const features = gradient.features.slice(0, MOST_DRAWN).map(({ label, scores }) => ({
    label,
    points: bands.map((band, x) => ({
      x,
      y: scores[band.index],
      detail: `${band.label}, ${label}: ${fixed(scores[band.index], 2)} SD`,
    })),
  }));
  const last = bands.length - 1;
  const gap =
    NAME_GAP *
    2 *
    Math.max(...features.flatMap(({ points }) => points.map(({ y }) => Math.abs(y))));
  let above = Infinity;
  const notes = features
    .toSorted((first, second) => second.points[last].y - first.points[last].y)
    .map(({ label, points }) => ({
      x: last + 0.1,
      y: (above = Math.min(points[last].y, above - gap)),
      text: shortened(label),
    }));
  const heights = [...features.flatMap(({ points }) => points), ...notes].map(({ y }) => y);
  const lines = features.map(({ points }): Series => ({
    colour: CHART_COLOURS[theme].plain,
    line: true,
    points: points.map(({ x, y }) => ({ x, y })),
  }));
  const markers = bands.map(({ colour, shape }, x): Series => ({
    colour,
    marker: { shape, radius: 4 },
    points: features.map(({ points }) => points[x]),
  }));
  return {
    title: 'The gradient',
    caption:
      'The bands in their order along the gradient, and the means of the features that change most along it. The boundaries between bands are a convenience.',
    height: HEIGHT,
    x: {
      title: 'Bands, in order',
      span: around(last / 2, last + 0.2),
      ticks: bands.map(({ index }, value) => ({ value, label: `${index + 1}` })),
      gridLines: false,
    },
    y: numberAxis('Standard deviations', heights),
    series: [...lines, ...markers],
    notes,
    legend: bands,
  };
}
