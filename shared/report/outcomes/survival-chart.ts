import type { ClusterOutcome, Estimate, SurvivalStep } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { listed, wholeNumber } from '../../core/wording';
import type { Chart } from '../charts/chart';
import { drawnClusters, undrawnNote } from '../charts/drawn-clusters';
import { inSteps, type Series } from '../charts/marks';
import { capitalise, clusterLabel, percent, quantity } from '../format';
import type { Theme } from '../palette';
import { eventTitle, hasCompeting, pValue, timeText } from './outcome-format';

/** With more clusters, the bands and marks would cover the curves. */
const MOST_WITH_BANDS = 8;
const SURVIVAL_HEIGHT = 240;
const CENSORING_MARK = { shape: 'tick', radius: 4 } as const;

/** A curve or one of its limits. Where a limit is unknown, the one before holds. It starts at `y`. */
function stairs(curve: SurvivalStep[], line: keyof Estimate, y: number) {
  return inSteps([
    { x: 0, y },
    ...curve.map((step) => ({ x: step.time, y: (y = step[line] ?? y) })),
  ]);
}

const curveOf = (outcome: ClusterOutcome, index: number) =>
  outcome.figures[index]?.[hasCompeting(outcome) ? 'incidence' : 'curve'] ?? [];

/** Names the clusters that have no curve, and says why. */
export function absentCurves(outcome: ClusterOutcome, result: Result): string {
  const absent = [...outcome.figures.keys()].filter(
    (index) => curveOf(outcome, index).length === 0,
  );
  const isEmpty = (index: number) =>
    outcome.figures[index] && outcome.variable.clusters[index].observed === 0;
  const sentence = (indices: number[], cause: string) =>
    indices.length > 0
      ? `No curve is shown for ${listed(indices.map((index) => clusterLabel(result, index + 1)))}: ${cause}.`
      : [];
  return [
    sentence(absent.filter(isEmpty), 'no row has a time and a status'),
    sentence(
      absent.filter((index) => !isEmpty(index)),
      `it would give away ${result.hiddenBelow ? `a count under ${result.hiddenBelow}` : 'single records'}`,
    ),
  ]
    .flat()
    .join(' ');
}

export function survivalChart(
  outcome: ClusterOutcome,
  result: Result,
  theme: Theme,
  suffix = '',
): Chart | null {
  const { followUp, figures, test } = outcome;
  const isIncidence = hasCompeting(outcome);
  const start = isIncidence ? 0 : 1;
  const drawn = drawnClusters(result, theme).flatMap((cluster) => {
    const own = figures[cluster.index];
    const curve = curveOf(outcome, cluster.index);
    return own && curve.length > 0 ? { ...cluster, ...own, curve } : [];
  });
  if (!followUp || drawn.length === 0) return null;

  const end = Math.max(
    ...drawn.map(({ curve }) => curve[curve.length - 1].time),
    ...followUp.times,
  );
  const hasBands = drawn.length <= MOST_WITH_BANDS;
  const hasMarks = hasBands && drawn.some(({ censoredAt }) => censoredAt?.length);
  const { unit = null, size = 1 } = followUp.scale ?? {};
  const caption = [
    `${isIncidence ? 'Aalen–Johansen estimates of the share that has had the event, allowing for competing events' : 'Kaplan–Meier estimates of the share still without the event'}${hasBands ? ', with 95% confidence bands' : ''}.`,
    hasMarks && 'Ticks mark censored rows.',
    test && `${test.name}: ${pValue(test.p)}.`,
    result.hiddenBelow && `Each step joins at least ${result.hiddenBelow} events.`,
    absentCurves(outcome, result),
  ];
  return {
    title: `${isIncidence ? 'Cumulative incidence' : 'Survival curves'}: ${eventTitle(outcome)}${suffix}`,
    caption: caption.filter(Boolean).join(' ') + undrawnNote(result),
    height: SURVIVAL_HEIGHT,
    x: {
      title: unit ? `${capitalise(unit)} of follow-up` : followUp.title,
      span: [0, end || 1],
      ticks: followUp.times.map((value) => ({ value, label: quantity(value / size) })),
      gridLines: true,
    },
    y: {
      title: isIncidence ? 'With the event' : 'Without the event',
      span: [0, 1],
      ticks: [0, 0.25, 0.5, 0.75, 1].map((value) => ({ value, label: percent(value) })),
      gridLines: true,
    },
    bands: (hasBands ? drawn : []).map(({ colour, curve }) => ({
      colour,
      outline: [...stairs(curve, 'high', start), ...stairs(curve, 'low', start).reverse()],
    })),
    series: drawn.flatMap(({ colour, curve, label, censoredAt = [] }): Series[] => [
      {
        colour,
        line: true,
        points: stairs(curve, 'value', start).map(({ x, y }) => ({
          x,
          y,
          detail: `${label}: ${percent(y)} at ${timeText(outcome, x)}`,
        })),
      },
      {
        colour,
        marker: CENSORING_MARK,
        points: (hasMarks ? censoredAt : []).map((x) => ({
          x,
          y: curve.findLast(({ time }) => time <= x)?.value ?? start,
        })),
      },
    ]),
    tally: result.hiddenBelow
      ? undefined
      : {
          title: 'Number at risk',
          at: followUp.times,
          lines: drawn.map(({ index, colour, atRisk }) => ({
            label: `${index + 1}`,
            colour,
            shape: 'square',
            cells: atRisk.map(wholeNumber),
          })),
        },
    legend: drawn.map(({ label, colour }) => ({ label, colour, shape: 'square' })),
  };
}
