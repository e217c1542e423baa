import { MOST_BANDS, POINTS_PER_TENFOLD } from '../../analysis/rule/tuning';
import type { RunView } from '../../pipeline/run';
import { titleAmong } from '../../table/titles';
import { counted, listed, wholeNumber } from '../../core/wording';
import { cite } from '../references';

export function briefRuleMethods({ result: { rule } }: RunView): string[] {
  if (!rule) return [];
  return [
    `A points score on ${counted(rule.features.length, 'feature')} was derived to reproduce the clusters, and assessed by ${rule.validation.folds}-fold cross-validation.`,
  ];
}

export function ruleMethods({ result: { rule, rows }, columns }: RunView): string[] {
  if (!rule) return [];
  const { request, fittedRows, validation } = rule;
  const barred = request.barred.map((name) => titleAmong(columns, name));
  const sample = (size: number) =>
    size < rows.used ? ` in a random sample of ${wholeNumber(size)} records` : '';
  return [
    `For the bedside rule, numbers and ordered levels were cut into at most ${MOST_BANDS} bands where that best separated the clusters.`,
    `At most ${counted(request.size, 'feature')}${barred.length > 0 ? `, other than ${listed(barred)},` : ''} entered a ridge-penalised multinomial logistic regression of the assigned cluster, by forward selection on AIC${sample(fittedRows)}.`,
    `Each feature’s terms were centred, so that a missing value added nothing, and coefficients were rounded to whole points, ${POINTS_PER_TENFOLD} for tenfold odds.`,
    `Cutting, selection, fitting and rounding were all repeated within each of ${validation.folds} stratified folds${sample(validation.rows)}; the clusters themselves were not refitted.`,
    `Agreement (with Wilson’s interval) and the area under the ROC curve ${cite('DeLong et al., 1988')} were computed from the pooled held-out records; the intervals take those records as independent, and so may be somewhat narrow.`,
  ];
}
