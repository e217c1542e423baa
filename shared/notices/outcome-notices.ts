import * as z from 'zod';
import { listed, quoted, wholeNumber } from '../core/wording';
import {
  COUNT,
  counting,
  defineNotice,
  FLAG,
  harmless,
  NAME,
  NUMBER,
  NUMBERS,
} from './define-notice';
import { PAIRING_NOTICES } from './pairing-notices';
import { columnRemedy, plainNotice, some } from './phrases';

const FAULTS = { empty: 'no rows to use', none: 'no events', all: 'the event in every row' };
export type ClusterFault = keyof typeof FAULTS;

const MODEL = harmless(z.enum(['crude', 'adjusted']));
/** `lacksCovariates` if rows were left out for a missing covariate. */
const FAULT = { fault: counting(z.enum(['empty', 'none', 'all'])), lacksCovariates: FLAG };

const among = (lacksCovariates: boolean) =>
  lacksCovariates ? ' among rows with every covariate' : '';
const faultWords = (params: { fault: ClusterFault | null; lacksCovariates: boolean }) =>
  (params.fault ? FAULTS[params.fault] : 'too little to compare') + among(params.lacksCovariates);

/** Why a figure of an outcome is absent or doubtful. */
export const OUTCOME_NOTICES = {
  ...PAIRING_NOTICES,
  'no-events/cluster': defineNotice({
    params: { cluster: NUMBER, ...FAULT },
    words: (params) => `Cluster ${params.cluster} has ${faultWords(params)}, so it has no ratio.`,
  }),
  'no-events/reference': defineNotice({
    params: { model: MODEL, cluster: NUMBER, ...FAULT },
    words: (params) =>
      `There are no ${params.model} ratios: the reference, cluster ${params.cluster}, has ${faultWords(params)}. Choose another reference.`,
  }),
  'no-events/all': defineNotice({
    params: { model: MODEL, isTimed: counting(z.boolean()), lacksCovariates: FLAG },
    words: ({ model, isTimed, lacksCovariates }) =>
      `There are no ${model} ratios: fewer than two clusters have ${isTimed ? 'events' : 'rows both with and without the event'}${among(lacksCovariates)}.`,
  }),
  'too-many-terms': defineNotice({
    params: { model: MODEL, most: NUMBER },
    words: ({ model, most }) =>
      `There are no ${model} ratios: clusters and levels of covariates come to more than ${most} terms.`,
  }),
  'collinear/clusters': defineNotice({
    params: { model: MODEL },
    words: ({ model }) =>
      `There are no ${model} ratios: the covariates tell exactly who is in a cluster, so their effects cannot be told apart.`,
  }),
  'collinear/covariate': defineNotice({
    params: { title: NAME },
    words: ({ title }) =>
      `“${title}” is constant or repeats other covariates (collinear), so what it repeats was left out of the adjusted model.`,
  }),
  // Programs know perfect prediction by this code.
  separation: defineNotice({
    params: { model: MODEL, title: counting(z.string()) },
    words: ({ model, title }) =>
      `There are no ${model} ratios: for some rows ${title ? `“${title}”` : 'the cluster'} predicts the outcome perfectly, so the model has no finite answer.`,
  }),
  'few-events': defineNotice({
    params: { model: MODEL, least: counting(z.number()) },
    words: ({ model, least }) =>
      `The ${model} model has ${least === null ? 'few' : `fewer than ${least}`} events for each term, so its ratios are unreliable.`,
  }),
  'negative-time': defineNotice({
    params: { title: NAME },
    words: ({ title }) =>
      `Rows with a negative “${title}” were left out. Check the dates behind them, and the missing codes.`,
  }),
  'missing-time': defineNotice({
    params: { title: NAME },
    words: ({ title }) => `Rows with no “${title}” were left out.`,
  }),
  'beyond-follow-up': defineNotice({
    params: { clusters: NUMBERS },
    words: ({ clusters }) =>
      `Nobody in cluster${clusters.length > 1 ? 's' : ''} ${listed(clusters)} was followed as far as the horizon, so nothing is estimated there. Choose an earlier one.`,
  }),
  'rough-test/simulated': defineNotice({
    params: { tables: NUMBER },
    words: ({ tables }) =>
      `Some counts are small and the table is too large for an exact test, so the p-value comes from ${wholeNumber(tables)} random tables with the same totals.`,
  }),
  'not-corrected/overlap': plainNotice(
    'There are no corrected ratios: the clusters overlap too much for misclassification to be undone.',
  ),
  'not-corrected/events': defineNotice({
    params: { cluster: NUMBER, isReference: FLAG, isTimed: counting(z.boolean()) },
    words: ({ cluster, isReference, isTimed }) =>
      `${isReference ? `There are no corrected ratios: in the reference, cluster ${cluster},` : `Cluster ${cluster} has no corrected ratio:`} misclassified rows could account for all ${isTimed ? 'of the events' : 'rows with the event, or all without'}.`,
  }),
  'not-corrected/unbounded': plainNotice(
    'There are no corrected ratios: once misclassification is allowed for, the model has no finite answer.',
  ),
  'corrected-without-groups': plainNotice(
    'Ratios corrected for misclassification assume distinct groups, so here they would overstate the difference. Reports leave them out.',
  ),
  'no-added-value/events': defineNotice({
    params: { least: NUMBER, isTimed: FLAG, sampled: NUMBER },
    words: ({ least, isTimed, sampled }) =>
      `Whether the clusters add to prediction was not tested: that takes ${least} events${isTimed ? '' : ` and ${least} rows without`}${sampled ? ` in a sample of ${wholeNumber(sampled)} rows` : ''}.`,
  }),
  'no-added-value/order': plainNotice(
    'Whether the clusters add to prediction was not tested: no row is known to have had the event before another.',
  ),
  'no-added-value/terms': plainNotice(
    'Whether the clusters add to prediction was not tested: there are too many clusters and levels of covariates.',
  ),
  'not-randomised': defineNotice({
    params: { column: NAME, title: NAME },
    words: ({ title }) =>
      `“${title}” is not marked as randomised. Where doctors chose who was treated, these ratios mix the treatment’s effect with their reasons, and do not show who would benefit.`,
    remedies: ({ column }) => [columnRemedy('It was randomised', column, { randomised: true })],
  }),
  'uneven-arms': defineNotice({
    params: { title: NAME },
    words: ({ title }) =>
      `The share who were treated differs between the clusters by far more than chance, which is not to be expected if “${title}” was randomised and the features were measured before it.`,
  }),
  'arms-pooled': defineNotice({
    params: { title: NAME },
    words: ({ title }) =>
      `“${title}” has more than two arms, and all but the control were pooled. To compare two, keep only their rows.`,
  }),
  'missing-treatment': defineNotice({
    params: { title: NAME, rows: COUNT },
    words: ({ title, rows }) => `This leaves out ${some(rows, 'row')} with no “${title}”.`,
  }),
  'no-events/arm': defineNotice({
    params: { cluster: NUMBER, ...FAULT },
    words: (params) =>
      `An arm of cluster ${params.cluster} has ${faultWords(params)}, so the treatment has no ratio there.`,
  }),
  'few-events/arm': defineNotice({
    params: { least: counting(z.number()) },
    words: ({ least }) =>
      `Some arms have ${least === null ? 'few' : `fewer than ${least}`} events in a cluster, so their ratios and the test are unreliable.`,
  }),
  'no-interaction/kind': plainNotice(
    'Treatment is compared among clusters only for an outcome that is yes or no, or a time to an event.',
  ),
  'no-interaction/events': defineNotice({
    params: { model: counting(z.enum(['crude', 'adjusted'])) },
    words: ({ model }) =>
      `There are no ${model ? `${model} ` : ''}ratios of treatment: no cluster has enough to compare in both arms.`,
  }),
  'no-interaction/unbounded': defineNotice({
    params: { model: MODEL },
    words: ({ model }) =>
      `There are no ${model} ratios of treatment: the other terms tell exactly who was treated, or who had the event.`,
  }),
  'no-interaction/arms': defineNotice({
    params: { model: MODEL },
    words: ({ model }) =>
      `There is no ${model} test of interaction: only one cluster has both arms.`,
  }),
  'study-codes-differ': defineNotice({
    params: { column: NAME, isTreatment: FLAG },
    words: ({ column, isTreatment }) =>
      `${quoted(column)} is coded otherwise than in the first cohort, so ${isTreatment ? 'treatment was not compared' : 'its competing events cannot be told, and count as censored'} here. Give it the same values in both files.`,
  }),
  'withheld/arms': plainNotice(
    'Some clusters are not shown by arm, since the rows with the event, without it, or left out of this comparison are too few. The test is left out too.',
  ),
  withheld: plainNotice(
    'Some clusters are not shown, since too few of their rows have this outcome, do not have it, or have it missing. The test and the details of the models are left out too, since those counts would follow from them.',
  ),
};
