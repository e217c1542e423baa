import type { Result } from '../analysis/result';
import { releaseName } from '../core/release';
import { counted, wholeNumber } from '../core/wording';
import { findsClusters } from '../models/setups';
import { doubtOf } from '../notices/gravest-doubt';
import type { RunView } from '../pipeline/run';
import { COLUMN_TYPES } from '../settings/vocabulary';
import { featuresOf } from './feature-words';
import { paragraph, score, type Sentence } from './format';
import { reportOf } from './model-reports';
import { inNoun } from './noun';
import { briefOutcomeMethods, outcomeMethods } from './outcomes/outcome-parts';
import { cite, worksCitedIn } from './references';
import { section, type Section } from './section';
import { cohortMethods } from './sections/cohort-sections';
import { briefContinuumMethods, continuumMethods } from './sections/continuum-section';
import { briefStepMethods, preparationMethods, stepMethods } from './sections/preparation-sections';
import { briefRobustnessMethods, robustnessMethods } from './sections/robustness-words';
import { briefRuleMethods, ruleMethods } from './sections/rule-section';
import { briefVisitMethods, visitMethods } from './sections/visit-sections';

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

const agreement = ({ agreement }: Result): Sentence =>
  agreement &&
  `Against “${agreement.label}”, which was not used in clustering, the adjusted Rand index ${cite('Hubert and Arabie, 1985')} was ${score(agreement.adjustedRand)}.`;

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
    paragraph([
      ...briefStepMethods(view),
      briefVisitMethods(view),
      data(view),
      ...reportOf(view).briefMethods(view),
      doubtSentence(result),
      briefRobustnessMethods(view),
      briefContinuumMethods(result),
      ...briefOutcomeMethods(view),
      cohortMethods(result)[0],
      briefRuleMethods(view),
      software(view),
      'The supplement gives details and references.',
    ]),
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
    .map(paragraph)
    .map(inNoun(view))
    .filter(Boolean)
    .join('\n\n');
}

export function methodsSection(view: RunView): Section[] {
  const [brief, detail] = [methodsParagraph(view), methodsInDetail(view)];
  const cited = worksCitedIn(brief);
  const further = worksCitedIn(detail).filter((work) => !cited.includes(work));
  const supplement = { tab: 'methods', isSupplement: true } as const;
  return [
    section({ title: 'Methods', tab: 'methods' }, [
      { kind: 'text', text: brief, name: 'Methods', copy: 'methods' },
    ]),
    section({ title: 'Methods in detail', ...supplement }, [
      { kind: 'text', text: detail, name: 'Methods in detail', copy: 'details' },
    ]),
    section({ title: 'References', ...supplement }, [
      { kind: 'list', items: cited, name: 'Reference', copy: 'references' },
      further.length > 0 && {
        kind: 'list',
        items: further,
        name: 'Cited in detail',
        copy: 'sources',
      },
    ]),
  ];
}
