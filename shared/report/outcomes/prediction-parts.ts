import { FOLDS } from '../../analysis/outcomes/added-value';
import type { AddedValue, AlongAxes, Estimate } from '../../analysis/outcomes/schema';
import { counted } from '../../core/wording';
import { numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { SHAPES } from '../charts/drawn-clusters';
import { capitalise, fixed, NO_VALUE, paragraph, present } from '../format';
import { reportOf } from '../model-reports';
import { CHART_COLOURS } from '../palette';
import { cite } from '../references';
import { perSdSentence, predictionSentence } from '../sections/continuum-section';
import { intervalHeading, textTable, type Line, type TextTable } from '../tables/text-table';
import {
  covariateList,
  estimateJson,
  estimateText,
  eventTitle,
  horizonText,
  ratioJson,
  ratioName,
  ratioText,
  shareText,
  sideOfZero,
  withLimits,
  type OutcomePart,
  type ShownOutcome,
} from './outcome-format';

const HEIGHT = 130;

export function riskChart(shown: ShownOutcome, { risks }: AlongAxes): Chart | null {
  const { outcome, view, suffix } = shown;
  const { accent, high, plain } = CHART_COLOURS;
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

function ratioTable(
  { outcome, view, suffix }: ShownOutcome,
  { crude, adjusted }: AlongAxes,
): TextTable {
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
    rows: ({ alongAxes: along }) =>
      along?.crude.map((crude, at) => ({
        axis: at + 1,
        ...withLimits({ crude_ratio: crude, adjusted_ratio: along.adjusted?.[at] }),
      })) ?? [],
  },
};

const compared = (gain: Estimate) =>
  ['worse than', 'no better, as far as can be told, than', 'better than'][sideOfZero(gain) + 1];

function verdict({ gains }: AddedValue, covariates: string): string {
  const subject = covariates ? `With ${covariates}, the clusters predict` : 'The clusters predict';
  return [
    `${subject} this outcome ${compared(gains.overCovariates)} ${covariates ? `${covariates} alone` : 'chance'}.`,
    `They predict it ${compared(gains.overFeatures)} the features that they were formed from.`,
    sideOfZero(gains.besideFeatures) > 0
      ? 'Added to those features, they improve on them, so they hold something that a plain regression misses.'
      : 'Added to those features, they bring no clear gain.',
  ].join(' ');
}

function concordanceTable({ outcome, view, suffix }: ShownOutcome, added: AddedValue): TextTable {
  const { concordance, gains, features, rows, events } = added;
  const covariates = covariateList(outcome, view);
  const gain = (estimate: Estimate) =>
    estimateText(estimate, (value) => fixed(value, 3).replace('-', '−'));
  const line = (terms: string, value: number, ...cells: string[]): Line => [
    covariates ? `Covariates${terms && ` + ${terms}`}` : capitalise(terms || 'chance'),
    fixed(value, 3),
    ...cells,
  ];
  const ofScores = outcome.alongAxes?.prediction;
  const measure = outcome.followUp ? 'Harrell’s C' : 'AUC';
  const note = paragraph([
    `${measure} is 0.5 for chance and 1 for a perfect ranking. Each row was scored by models fitted without it (${FOLDS}-fold cross-validation${Number.isNaN(rows) ? '' : ` of ${counted(rows, 'row')} with ${counted(events, 'event')}`}).`,
    features.used < features.of
      ? `The features are the ${features.used} most telling of the ${features.of} that the clusters rest on.`
      : `The clusters rest on ${counted(features.of, 'feature')}.`,
    covariates && `Covariates: ${covariates}.`,
  ]);
  const title = `Prediction of ${eventTitle(outcome)}, with and without the clusters${suffix}`;
  const headings = [`Gain over ${covariates ? 'covariates' : 'chance'}`, 'Gain over features'];
  return textTable(
    { title, note },
    ['Model', measure, ...headings.map(intervalHeading)],
    [
      line('', concordance.covariates, 'Reference', NO_VALUE),
      line('features', concordance.features, NO_VALUE, 'Reference'),
      ...(ofScores ? [line('scores', ofScores.concordance, NO_VALUE, NO_VALUE)] : []),
      line('clusters', concordance.clusters, gain(gains.overCovariates), gain(gains.overFeatures)),
      line('features + clusters', concordance.both, NO_VALUE, gain(gains.besideFeatures)),
    ],
  );
}

/** Whether the clusters predict an event better than the covariates, and than their own features. */
export const addedValuePart: OutcomePart = {
  section(shown) {
    const { outcome, view, suffix } = shown;
    const added = outcome.addedValue;
    if (!added) return null;
    return {
      title: `Do the clusters add anything? ${eventTitle(outcome)}${suffix}`,
      contents: [verdict(added, covariateList(outcome, view)), concordanceTable(shown, added)],
    };
  },

  methods: (outcomes) =>
    outcomes.some(({ addedValue }) => addedValue) &&
    `Ridge regressions with and without the clusters and their features (as normal scores, with indicators of gaps) were compared by concordance ${cite('Harrell et al., 1982')} in ${FOLDS}-fold cross-validation, with intervals for the differences from twice their jackknife variance; the clusters, which no outcome shaped, were not refitted.`,

  json: ({ addedValue }) => ({ addedValue: addedValue ?? null }),

  sheet: {
    name: 'Prediction',
    rows({ addedValue }) {
      if (!addedValue) return [];
      const { rows, concordance, gains } = addedValue;
      const models = ['covariates', 'clusters', 'features', 'both'] as const;
      const byModel = models.map((model) => [`concordance_${model}`, concordance[model]]);
      const byGain = withLimits({
        gain_over_covariates: gains.overCovariates,
        gain_over_features: gains.overFeatures,
        gain_beside_features: gains.besideFeatures,
      });
      return [{ rows, ...Object.fromEntries(byModel), ...byGain }];
    },
  },
};
