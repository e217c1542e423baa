import type { AlongAxes } from '../../analysis/outcomes/schema';
import { numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { SHAPES } from '../charts/drawn-clusters';
import { capitalise, paragraph, present } from '../format';
import { reportOf } from '../model-reports';
import { CHART_COLOURS } from '../palette';
import { perSdSentence, predictionSentence } from '../sections/continuum-section';
import { intervalHeading, textTable, type TextTable } from '../tables/text-table';
import {
  covariateList,
  estimateJson,
  eventTitle,
  horizonText,
  intervalCells,
  intervalHeader,
  ratioJson,
  ratioName,
  ratioText,
  shareText,
  type OutcomePart,
  type Shown,
} from './outcome-format';

const HEIGHT = 130;

export function riskChart(shown: Shown, { risks }: AlongAxes): Chart | null {
  const { outcome, view, theme, suffix } = shown;
  const { accent, high, plain } = CHART_COLOURS[theme];
  const lines = risks.flatMap((fifths, at) => {
    const label = view.result.continuum!.axes[at].name;
    const key = { label, colour: [accent, high, plain][at], shape: SHAPES[at] };
    const edge = (end: 'value' | 'low' | 'high') =>
      fifths.map(({ score, risk }) => ({ x: score, y: 100 * (risk[end] ?? risk.value!) }));
    const points = edge('value').map((point, place) => ({
      ...point,
      detail: `${label}: ${shareText(fifths[place].risk)}`,
    }));
    const outline = [...edge('low'), ...edge('high').reverse()];
    return points.length > 1 ? { ...key, points, outline } : [];
  });
  if (lines.length === 0) return null;
  const corners = lines.flatMap(({ outline }) => outline);
  const scores = corners.map(({ x }) => x);
  const by = outcome.followUp ? ` by ${horizonText(outcome)}` : '';
  return {
    title: `Risk of ${eventTitle(outcome)}${by} along the continuum${suffix}`,
    caption: 'The risk that was seen in each fifth of the rows by score, with its 95% interval.',
    height: HEIGHT,
    x: numberAxis('Score (SD)', scores),
    y: numberAxis('Risk (%)', [0, ...corners.map(({ y }) => y)]),
    bands: lines,
    series: lines.map(({ colour, points, shape }) => ({
      ...{ colour, points, line: true },
      marker: { shape, radius: 3.5 },
    })),
    legend: lines,
  };
}

function ratioTable({ outcome, view, suffix }: Shown, { crude, adjusted }: AlongAxes): TextTable {
  const name = ratioName(outcome);
  const note = paragraph([
    crude.length > 1 && 'The scores are in one model together.',
    adjusted && `Adjusted for ${covariateList(outcome, view)}.`,
  ]);
  return textTable(
    { title: `${eventTitle(outcome)}, for each SD of a score${suffix}`, note },
    ['Score', ...present([capitalise(name), adjusted && `Adjusted ${name}`]).map(intervalHeading)],
    crude.map((ratio, at) => [
      view.result.continuum!.axes[at].name,
      ...present([ratio, adjusted?.[at]]).map(ratioText),
    ]),
  );
}

/** An event for each SD of a score, and whether the scores predict it better than the clusters. */
export const alongAxesPart: OutcomePart = {
  section(shown) {
    const { outcome, view, suffix } = shown;
    const { result } = view;
    const along = outcome.alongAxes;
    const words = paragraph([perSdSentence(outcome, result), predictionSentence(outcome)]);
    if (!words) return null;
    return {
      title: `Along the continuum: ${eventTitle(outcome)}${suffix}`,
      isSupplement:
        reportOf(view).areDistinct(result) ||
        outcome !== result.outcomes.find(({ alongAxes, slopes }) => alongAxes ?? slopes),
      contents: [words, along && riskChart(shown, along), along && ratioTable(shown, along)],
    };
  },

  methods: (outcomes) =>
    outcomes.some(({ alongAxes }) => alongAxes) &&
    'The scores of the continuum entered one such regression together, as linear terms, and their concordance was cross-validated; the axes, which no outcome shaped, were not refitted.',

  json: ({ alongAxes: along, slopes }) => ({
    slopes: slopes?.map(estimateJson),
    dimensions: (along?.crude ?? []).map((crude, at) => ({
      crude: ratioJson(crude),
      adjusted: ratioJson(along?.adjusted?.[at]),
      risks: along?.risks[at].map(({ score, risk }) => ({ score, ...estimateJson(risk) })),
    })),
    scoresConcordance: along?.prediction?.concordance ?? null,
    scoresOverClusters: estimateJson(along?.prediction?.overClusters),
  }),

  sheet: {
    name: 'Outcomes by score',
    header: ['axis', ...['crude_ratio', 'adjusted_ratio'].flatMap(intervalHeader)],
    rows: ({ alongAxes: along }) =>
      along?.crude.map((crude, at) => [
        at + 1,
        ...[crude, along.adjusted?.[at]].flatMap(intervalCells),
      ]) ?? [],
  },
};
