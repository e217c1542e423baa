import { sum } from '../../../maths/sum';
import { isClassic } from '../features/feature';
import { rowTotals, type Sample } from '../features/sample';
import type { Classes } from './classes';

/**
 * For the classic model, the whole model's figures, as other programs give them. No other program
 * has our likelihood of binned numbers, so elsewhere they are counted from unrelated features.
 */
export function goodnessOfFit(sample: Sample, { logLikelihood, parameters }: Classes) {
  const { features, rows } = sample;
  if (isClassic(features)) {
    const terms = features.flatMap(({ shares, weight }) =>
      Array.from(shares, (share) => weight * Math.log(share)),
    );
    logLikelihood += rowTotals(sample, Float64Array.of(0, ...terms)).reduce((a, b) => a + b);
    parameters += sum(features.map(({ shares }) => shares.length - 1));
  }
  const bic = parameters * Math.log(rows) - 2 * logLikelihood;
  return { logLikelihood, parameters, bic, ...(isClassic(features) && { isClassic: true }) };
}
