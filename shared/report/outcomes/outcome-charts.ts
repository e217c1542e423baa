import type { ClusterOutcome, Estimate, Ratio, SurvivalStep } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { listed } from '../../core/wording';
import { lineAxis, lineHeight, logAxis, tickedAxis } from '../charts/axes';
import type { Chart, LegendItem } from '../charts/chart';
import {
  clusterTally,
  drawnClusters,
  undrawnNote,
  type DrawnCluster,
} from '../charts/drawn-clusters';
import { inSteps, type Series } from '../charts/marks';
import { capitalise, clusterLabel, paragraph, percent, pick, quantity } from '../format';
import {
  eventTitle,
  hasCompeting,
  isCorrected,
  pValue,
  ratioName,
  ratioText,
  timeText,
} from './outcome-format';

/** With more clusters, the bands and marks would cover the curves. */
const MOST_WITH_BANDS = 8;
const SURVIVAL_HEIGHT = 240;
const CENSORING_MARK = { shape: 'tick', radius: 4 } as const;

/** A curve or one of its limits. Where a limit is unknown, the one before holds. It starts at `y`. */
function stairs(curve: SurvivalStep[], line: keyof Estimate, y: number) {
  const start = { x: 0, y };
  return inSteps([start, ...curve.map((step) => ({ x: step.time, y: (y = step[line] ?? y) }))]);
}

const curveOf = (outcome: ClusterOutcome, index: number) =>
  outcome.figures[index]?.[hasCompeting(outcome) ? 'incidence' : 'curve'] ?? [];

/** Names the clusters that have no curve, and says why. */
export function absentCurves(outcome: ClusterOutcome, result: Result): string {
  const absent = [...outcome.figures.keys()].filter((at) => curveOf(outcome, at).length === 0);
  const isEmpty = (at: number) =>
    outcome.figures[at] && outcome.variable.clusters[at].observed === 0;
  const [empty, withheld] = [absent.filter(isEmpty), absent.filter((at) => !isEmpty(at))].map(
    (indices) => listed(indices.map((index) => clusterLabel(result, index + 1))),
  );
  const secret = result.hiddenBelow ? `a count under ${result.hiddenBelow}` : 'single records';
  return paragraph([
    empty && `No curve is shown for ${empty}: no row has a time and a status.`,
    withheld && `No curve is shown for ${withheld}: it would give away ${secret}.`,
  ]);
}

export function survivalChart(outcome: ClusterOutcome, result: Result, suffix = ''): Chart | null {
  const { followUp, figures, test } = outcome;
  const isIncidence = hasCompeting(outcome);
  const start = isIncidence ? 0 : 1;
  const drawn = drawnClusters(result).flatMap((cluster) => {
    const own = figures[cluster.index];
    const curve = curveOf(outcome, cluster.index);
    return own && curve.length > 0 ? { ...cluster, ...own, curve, shape: 'square' as const } : [];
  });
  if (!followUp || drawn.length === 0) return null;

  const end = Math.max(...drawn.map(({ curve }) => curve.at(-1)!.time), ...followUp.times);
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
    caption: paragraph(caption) + undrawnNote(result),
    height: SURVIVAL_HEIGHT,
    x: {
      title: unit ? `${capitalise(unit)} of follow-up` : followUp.title,
      ...tickedAxis([0, end || 1], followUp.times, (time) => quantity(time / size)),
      gridLines: true,
    },
    y: {
      title: isIncidence ? 'With the event' : 'Without the event',
      ...tickedAxis([0, 1], [0, 0.25, 0.5, 0.75, 1], percent),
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
    tally: clusterTally(result, 'Number at risk', followUp.times, drawn, (one) => one.atRisk),
    legend: drawn.map((one) => pick(one, 'label', 'colour', 'shape')),
  };
}

const FOREST = { lineHeight: 22, radius: 4.5 };
const FOREST_SHAPES = { crude: 'circle', corrected: 'triangle', adjusted: 'square' } as const;
type RatioModel = keyof typeof FOREST_SHAPES;
/** A ratio's axis shows at least this factor each way. */
const LEAST_FACTOR = 1.25;

/** The reference cluster's line has no ratio. */
type ForestLine = LegendItem & { ratio?: Ratio };

/** Null if there is no ratio to draw. */
export function forest(
  offered: ForestLine[],
  name: string,
  words: Pick<Chart, 'title' | 'caption'>,
): Chart | null {
  const lines = offered.filter(
    ({ ratio }) => !ratio || (ratio.low > 0 && Number.isFinite(ratio.high)),
  );
  const ratios = lines.flatMap(({ ratio }) => ratio ?? []);
  if (ratios.length === 0) return null;
  const ends = ratios.flatMap(({ low, high }) => [low, high]);
  const x = logAxis(`${capitalise(name)} (log scale)`, [1 / LEAST_FACTOR, LEAST_FACTOR, ...ends]);
  const labels = lines.map(({ label }) => label);
  return {
    ...words,
    height: lines.length * lineHeight(labels, FOREST.lineHeight),
    x,
    y: lineAxis(labels),
    series: lines.flatMap(({ label, colour, ratio, shape }, y): Series[] => {
      const at = (value: number) => ({ x: Math.log10(value), y });
      const detail = `${label}: ${ratio ? `${ratioText(ratio)}, ${pValue(ratio.p)}` : 'reference'}`;
      const marker = { shape, radius: FOREST.radius };
      return [
        { colour, line: true, points: ratio ? [at(ratio.low), at(ratio.high)] : [] },
        { colour, marker, points: [{ ...at(ratio?.ratio ?? 1), detail }] },
      ];
    }),
    notes: lines.map(({ ratio }, y) => ({
      x: x.span[1],
      y,
      text: ratio ? ratioText(ratio) : 'Reference',
    })),
    guides: [{ axis: 'x', value: 0 }],
  };
}

/** The kinds of ratio that some cluster has in any of `outcomes`, or that were asked for. */
export const ratioModels = (...outcomes: ClusterOutcome[]) =>
  (['crude', 'corrected', 'adjusted'] as const).filter((model) =>
    outcomes.some(
      (one) =>
        model === 'crude' || (model === 'adjusted' ? one.covariates.length > 0 : isCorrected(one)),
    ),
  );

/** A cluster's line for each model that gave it a ratio. */
export const forestLines = <Model extends RatioModel>(
  { label, colour }: DrawnCluster,
  models: Model[],
  ratioOf: (model: Model) => Ratio | null | undefined,
): ForestLine[] =>
  models.flatMap((model) => {
    const [ratio, named] = [ratioOf(model), models.length > 1 ? `${label}, ${model}` : label];
    return ratio ? { label: named, colour, ratio, shape: FOREST_SHAPES[model] } : [];
  });

export function forestChart(outcome: ClusterOutcome, result: Result): Chart | null {
  const clusters = drawnClusters(result);
  const lines = clusters.flatMap((one): ForestLine[] =>
    one.index + 1 === outcome.reference
      ? [{ ...one, shape: 'diamond' }]
      : forestLines(one, ratioModels(outcome), (model) => outcome.figures[one.index]?.[model]),
  );
  const withheld = clusters.flatMap(({ index, label }) => (outcome.figures[index] ? [] : label));
  const note = withheld.length > 0 ? ` The figures of ${listed(withheld)} are withheld.` : '';
  return forest(lines, ratioName(outcome), {
    title: `Forest plot: ${eventTitle(outcome)}`,
    caption: `${capitalise(ratioName(outcome))}s against ${clusterLabel(result, outcome.reference)}, with 95% confidence intervals. Right of the dashed line, the event is more likely than in that cluster.${note}`,
  });
}
