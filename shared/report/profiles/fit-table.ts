import type { RunView } from '../../pipeline/run';
import { featuresOf } from '../feature-words';
import { fixed, HIDDEN, score } from '../format';
import { countAndShare } from '../tables/table-one';
import type { TextTable } from '../tables/text-table';
import { counted, listed, wholeNumber } from '../../core/wording';
import type { ProfileFindings } from '../../models/profiles/schema';
import { criterionOf, otherCriteria } from './criterion';
import { isFixedK, sweepTable } from '../tables/search-tables';

type View = RunView<ProfileFindings>;

/** Empty for a project that did not record it. */
export function convergenceSentence({ sweep }: View): string {
  if (sweep.some(({ model }) => model.converged === undefined)) return '';
  const unsettled = sweep.filter(({ model }) => !model.converged).map(({ k }) => k);
  return unsettled.length === 0
    ? 'Every model converged.'
    : `Estimation had not converged for K = ${listed(unsettled, unsettled.length, Infinity)}.`;
}

/** Of what the figures are, and whether another program should give the same. */
function basisSentence(view: View): string {
  const { isWhole, isClassic, features, fittedRows, background } = view.result.model;
  if (!isWhole && !isClassic)
    return 'Fit and parameters are counted from a model in which all features are unrelated, so they compare only within this table.';
  const modelled = features.filter(({ use }) => ['used', 'no-difference', 'shared'].includes(use));
  const rows =
    fittedRows < view.result.rows.used ? ` in a sample of ${counted(fittedRows, 'row')}` : '';
  const whole = `The figures are those of the whole model of ${counted(modelled.length, 'feature')}${rows}; lower AIC and BIC are better.`;
  const isWeighted = new Set(featuresOf(view).map(({ weight }) => weight)).size > 1;
  return isClassic && !isWeighted && !background && !rows
    ? `${whole} They can be compared with those of another latent class program on the same features.`
    : `${whole} Compare them within this table, and not with another program’s, which does not ${isClassic ? 'weight, adjust or sample as this run did' : 'choose features, smooth its estimates, or count a measurement in bins whose shares are parameters'}.`;
}

/** A further class cannot lower the likelihood of one and the same model, so a fall needs its cause. */
function fallSentences({ sweep }: View): string[] {
  const falls = sweep.slice(1).flatMap(({ k, model }, at) => {
    const before = sweep[at].model;
    const isSimpler = model.parameters < before.parameters || model.objective < before.objective;
    return model.logLikelihood < before.logLikelihood ? { k, isSimpler } : [];
  });
  const causes = [
    'because it is a simpler model: at each K, a feature gets only the parameters that pay for themselves',
    'because the search found no better fit in which every class holds rows (a local maximum), as is common with more classes than the data support',
  ];
  return causes.flatMap((cause, at) => {
    const ks = falls.filter(({ isSimpler }) => isSimpler === (at === 0)).map(({ k }) => k);
    return ks.length > 0
      ? `The log-likelihood falls at K = ${listed(ks, ks.length, Infinity)} ${cause}.`
      : [];
  });
}

export function fitTable(view: View): TextTable {
  const criterion = criterionOf(view.result.model);
  const table = sweepTable(view, {
    'Log-likelihood': ({ model }) => fixed(model.logLikelihood, 1),
    Parameters: ({ model }) => wholeNumber(model.parameters),
    AIC: ({ model }) => fixed(otherCriteria(model).aic, 1),
    BIC: ({ model }) => fixed(model.bic, 1),
    'Adjusted BIC': ({ model }) => fixed(otherCriteria(model).adjustedBic, 1),
    [criterion.name]: (point) => fixed(criterion.valueOf(point), 1),
    Entropy: ({ model }) => score(model.entropy),
    'Lowest probability': ({ k, lowestProbability = null }) =>
      score(k > 1 ? lowestProbability : null),
    'Smallest cluster': ({ sizes }) =>
      sizes.length > 0 ? countAndShare(Math.min(...sizes), view.result.rows.used) : HIDDEN,
  });
  const note = [
    isFixedK(view) ? '' : criterion.advice,
    basisSentence(view),
    ...fallSentences(view),
    'Entropy and the lowest of the clusters’ average posterior probabilities are near 1 when each row’s cluster is nearly certain.',
    convergenceSentence(view),
  ];
  return { ...table, note: note.join(' ').trim() };
}
