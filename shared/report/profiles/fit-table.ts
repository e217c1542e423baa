import type { RunView } from '../../pipeline/run';
import { fixed, HIDDEN, score } from '../format';
import { isFixedK, sweepTable } from '../tables/sweep-table';
import { countAndShare } from '../tables/table-one';
import type { TextTable } from '../tables/text-table';
import { listed, wholeNumber } from '../../wording';
import type { ProfileFindings } from '../../models/profiles/schema';
import { criterionOf } from './criterion';

type View = RunView<ProfileFindings>;

/** Empty for a project that did not record it. */
export function convergenceSentence({ sweep }: View): string {
  if (sweep.some(({ model }) => model.converged === undefined)) return '';
  const unsettled = sweep.filter(({ model }) => !model.converged).map(({ k }) => k);
  return unsettled.length === 0
    ? 'Every model converged.'
    : `Estimation had not converged for K = ${listed(unsettled, unsettled.length, Infinity)}.`;
}

export function fitTable(view: View): TextTable {
  const { isClassic } = view.result.model;
  const criterion = criterionOf(view.result.model);
  const table = sweepTable(view, {
    'Log-likelihood': ({ model }) => fixed(model.logLikelihood, 1),
    Parameters: ({ model }) => wholeNumber(model.parameters),
    BIC: ({ model }) => fixed(model.bic, 1),
    [criterion.name]: (point) => fixed(criterion.valueOf(point), 1),
    Entropy: ({ model }) => score(model.entropy),
    'Lowest probability': ({ k, lowestProbability = null }) =>
      score(k > 1 ? lowestProbability : null),
    'Smallest cluster': ({ sizes }) =>
      sizes.length > 0 ? countAndShare(Math.min(...sizes), view.result.rows.used) : HIDDEN,
  });
  const note = [
    isFixedK(view) ? '' : criterion.advice,
    isClassic
      ? 'Fit and parameters are those of the whole model, as other programs give them.'
      : 'Fit and parameters are counted from a model in which all features are unrelated.',
    'Entropy and the lowest of the clusters’ average posterior probabilities are near 1 when each row’s cluster is nearly certain.',
    convergenceSentence(view),
  ];
  return { ...table, note: note.join(' ').trim() };
}
