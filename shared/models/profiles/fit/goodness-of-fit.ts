import { sum } from '../../../maths/arrays';
import { isClassic } from '../features/feature';
import { rowTotals, type Sample } from '../features/sample';
import { withinStrata } from '../features/scores';
import type { Classes } from './classes';

/** The whole model's figures. A fit counts from unrelated features, each with its own histogram. */
export function goodnessOfFit(sample: Sample, classes: Classes) {
  const { features, rows } = sample;
  const terms = features.flatMap(({ shares, levels, weight }) =>
    Array.from(withinStrata(shares, levels), (share) => weight * Math.log(share)),
  );
  const unrelated = rowTotals(sample, Float64Array.from([0].concat(terms))).reduce((a, b) => a + b);
  const freeShares = features.map(({ shares, levels }) => shares.length - shares.length / levels);
  const logLikelihood = classes.logLikelihood + unrelated;
  const parameters = classes.parameters + sum(freeShares);
  const bic = parameters * Math.log(rows) - 2 * logLikelihood;
  return {
    logLikelihood,
    parameters,
    bic,
    isWhole: true,
    ...(isClassic(features) && { isClassic: true }),
  };
}
