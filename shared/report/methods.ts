import type { Result } from '../analysis/result';
import { findsClusters } from '../models/setups';
import { doubtOf } from '../notices/gravest-doubt';
import type { RunView } from '../pipeline/run';
import { releaseName } from '../core/release';
import { COLUMN_TYPES } from '../settings/vocabulary';
import { counted, wholeNumber } from '../core/wording';
import { briefContinuumMethods, continuumMethods } from './continuum/continuum-words';
import { featuresOf } from './feature-words';
import { score } from './format';
import { present, type Sentence } from './model-report';
import { reportOf } from './model-reports';
import { briefOutcomeMethods, outcomeMethods } from './outcomes/outcome-methods';
import { cite } from './references';
import { briefRobustnessMethods, robustnessMethods } from './robustness/robustness-words';
import { briefRuleMethods, ruleMethods } from './rule/rule-methods';
import { cohortMethods } from './sections/cohort-sections';
import { briefStepMethods, preparationMethods, stepMethods } from './sections/preparation-sections';
import { inNoun } from './noun';
import { briefVisitMethods, visitMethods } from './visits/visit-sections';

function data(view: RunView): string {
  const { rows, flow } = view.result;
  const features = featuresOf(view);
  const types = COLUMN_TYPES.flatMap((type) => {
    const total = features.filter((feature) => feature.type === type).length;
    return total > 0 ? [`${wholeNumber(total)} ${type}`] : [];
  });
  const basis =
    features.length === 0
      ? 'from a supplied matrix of distances'
      : `on ${counted(features.length, 'feature')} (${types.join(', ')})`;
  const kept = flow.at(-1)?.kept ?? rows.read;
  const empty = kept - rows.used;
  const leftOut = empty
    ? ` Of the ${wholeNumber(kept)} records ${flow.length > 0 ? 'included' : 'read'}, ${wholeNumber(empty)} had no observed feature and ${empty === 1 ? 'was' : 'were'} left out.`
    : '';
  return `We ${findsClusters(view.result.model.name) ? 'clustered' : 'classified'} ${wholeNumber(rows.used)} records ${basis} by ${reportOf(view).method}.${leftOut}`;
}

function agreement({ agreement }: Result): string | null {
  if (!agreement) return null;
  return `Against “${agreement.label}”, which was not used in clustering, the adjusted Rand index ${cite('Hubert and Arabie, 1985')} was ${score(agreement.adjustedRand)}.`;
}

function doubtSentence(result: Result): Sentence {
  const doubt = doubtOf(result);
  return (
    doubt && `A check of the result showed that the clusters ${doubt}, so they may be an artefact.`
  );
}

const software = ({ provenance, settings }: RunView) =>
  `The analysis used Waggle ${releaseName(provenance)} with random seed ${settings.method.seed}.`;

/** A short paragraph for the methods section of a paper. It claims only what this run did. */
export function methodsParagraph(view: RunView): string {
  const { result } = view;
  return inNoun(view)(
    present([
      ...briefStepMethods(view),
      ...briefVisitMethods(view),
      data(view),
      ...reportOf(view).briefMethods(view),
      doubtSentence(result),
      briefRobustnessMethods(view),
      briefContinuumMethods(result),
      ...briefOutcomeMethods(view),
      cohortMethods(result)[0] ?? null,
      ...briefRuleMethods(view),
      software(view),
      'The supplement gives details and references.',
    ]).join(' '),
  );
}

/** All that was done, for the supplement, with a blank line between paragraphs. */
export function methodsInDetail(view: RunView): string {
  const { result } = view;
  return [
    stepMethods(view),
    visitMethods(view),
    [...preparationMethods(view), data(view)],
    ...reportOf(view).methods(view),
    [doubtSentence(result), ...robustnessMethods(view), agreement(result)],
    [continuumMethods(result)],
    outcomeMethods(view),
    cohortMethods(result),
    ruleMethods(view),
    [software(view)],
  ]
    .map((sentences) => present(sentences).join(' '))
    .map(inNoun(view))
    .filter(Boolean)
    .join('\n\n');
}
