import type { Rule } from '../../analysis/rule/schema';
import { POINTS_PER_TENFOLD } from '../../analysis/rule/tuning';
import { bandLabels, clusterCounts, meanAuc } from './rule-figures';

/** Programs depend on these names. */
export function ruleJson({ request, features, start, validation }: Rule) {
  const { accuracy, aucs, byValues } = validation;
  return {
    features: features.map(({ name }) => name),
    barred: request.barred,
    accuracy: accuracy.value,
    accuracyInterval: [accuracy.low, accuracy.high],
    auc: meanAuc(validation),
    folds: validation.folds,
    testedRows: validation.rows,
    meanProbability: validation.meanProbability,
    byValues: { all: byValues.all, some: byValues.some, tooFew: byValues.tooFew },
    crossTable: validation.crossTable,
    clusters: clusterCounts(validation).map(({ members, named, both }, at) => ({
      sensitivity: both / members,
      positivePredictiveValue: both / named,
      auc: aucs[at],
    })),
    pointsPerTenfold: POINTS_PER_TENFOLD,
    start,
    card: features.map((feature) => {
      const labels = bandLabels(feature, feature.levels);
      const bands = feature.bands.map(({ from, points }, at) => ({
        label: labels[at],
        from: feature.type === 'numeric' ? from : feature.levels[from ?? 0],
        points,
      }));
      return { name: feature.name, type: feature.type, bands };
    }),
  };
}
