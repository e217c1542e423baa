import { FOLDS } from '../../analysis/outcomes/added-value';
import type { AddedValue, Estimate } from '../../analysis/outcomes/schema';
import { counted } from '../../core/wording';
import { capitalise, fixed, NO_VALUE, paragraph } from '../format';
import { cite } from '../references';
import { intervalHeading, textTable, type Line, type TextTable } from '../tables/text-table';
import {
  covariateList,
  estimateText,
  eventTitle,
  intervalCells,
  intervalHeader,
  sideOfZero,
  type OutcomePart,
  type Shown,
} from './outcome-format';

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

function concordanceTable({ outcome, view, suffix }: Shown, added: AddedValue): TextTable {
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
    header: [
      'rows',
      ...['covariates', 'clusters', 'features', 'both'].map((model) => `concordance_${model}`),
      ...['over_covariates', 'over_features', 'beside_features'].flatMap((gain) =>
        intervalHeader(`gain_${gain}`),
      ),
    ],
    rows({ addedValue }) {
      if (!addedValue) return [];
      const { covariates, clusters, features, both } = addedValue.concordance;
      const { overCovariates, overFeatures, besideFeatures } = addedValue.gains;
      const gains = [overCovariates, overFeatures, besideFeatures].flatMap(intervalCells);
      return [[addedValue.rows, covariates, clusters, features, both, ...gains]];
    },
  },
};
