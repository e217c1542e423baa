import { doubtOf } from '../notices/notice';
import type { Result } from '../analysis/result';
import { releaseName } from '../core/release';
import { counted, listed, wholeNumber } from '../core/wording';
import { findsClusters, usesScales } from '../models/setups';
import type { RunView } from '../pipeline/run';
import type { ColumnSettings } from '../settings/settings';
import { COLUMN_TYPES } from '../settings/vocabulary';
import { ruleWords, type FlowStep } from '../table/prepare/row-steps';
import { rangeEnds } from '../table/prepare/valid-range';
import { columnsNamed } from '../table/steps/edit-steps';
import type { StepCounts } from '../table/steps/step-summary';
import { computeWords, sourceWords } from '../table/steps/step-words';
import { featuresOf } from './feature-words';
import { listedInFull, paragraph, present, score, type Sentence } from './format';
import { reportOf } from './model-reports';
import { inNoun } from './noun';
import { briefOutcomeMethods, outcomeMethods } from './outcomes/outcome-parts';
import { cite, worksCitedIn } from './references';
import { section, type Section } from './section';
import { cohortMethods } from './sections/cohort-sections';
import { briefContinuumMethods, continuumMethods } from './sections/continuum-section';
import { briefRobustnessMethods, robustnessMethods } from './sections/robustness-words';
import { briefRuleMethods, ruleMethods } from './sections/rule-section';
import { briefVisitMethods, exclusions, visitMethods } from './sections/visit-sections';

function selection({ result: { rows, flow, visits, steps, hiddenBelow } }: RunView): Sentence {
  const rules = exclusions(flow, hiddenBelow);
  if (rules.length === 0) return null;
  const files = steps.some(({ step }) => step.kind === 'append') ? 'files' : 'file';
  const start =
    hiddenBelow || visits ? '' : `The ${files} held ${wholeNumber(rows.read)} records. `;
  return `${start}A record was included if ${listedInFull(rules)}.`;
}

const named = (name: string) => `“${name}”`;

function mergeSentence({ step, matched }: StepCounts): Sentence {
  if (step.kind !== 'merge') return null;
  const { source, by = [], repeats } = step;
  const how =
    typeof repeats === 'object'
      ? `, with a yes/no variable for each ${named(repeats.list)}`
      : repeats && repeats !== 'visits' && `, taking the ${repeats} row of each`;
  const found = matched ? ` (${wholeNumber(matched)} matched)` : '';
  return `We merged ${sourceWords(source)} by ${listedInFull(by.map(({ left }) => named(left)))}${how || ''}${found}.`;
}

/** How the table was built, in the order of the steps. Rules and visits are told with their counts. */
function stepMethods({ result: { steps } }: RunView): Sentence[] {
  const recodes = steps.flatMap(({ step }) => (step.kind === 'recode' ? step : []));
  const recoded = [...new Set(recodes.map(({ column }) => named(column)))];
  return steps.map((counts) => {
    const { step } = counts;
    switch (step.kind) {
      case 'turn':
        return 'The table had its patients in columns, and was transposed.';
      case 'merge':
        return mergeSentence(counts);
      case 'append':
        return `We added the rows of ${sourceWords(step.source)}, matching columns by name.`;
      case 'dictionary':
        return `Labels, units and missing codes were taken from ${sourceWords(step.source)}.`;
      case 'compute':
        return `We computed ${named(step.name)} as ${computeWords(step)}.`;
      case 'form':
        return `Unticked boxes were treated as missing where nothing was filled in on the form with ${named(step.columns[0])} (and ${counted(step.columns.length - 1, 'other field')}).`;
      case 'join':
        return `Indicator columns were joined into one category: ${listedInFull(step.columns.map(named))}.`;
      case 'recode':
        return step === recodes[0]
          ? `Levels were merged or renamed in ${listedInFull(recoded)}.`
          : null;
      case 'split':
        return `We split ${named(step.column)} into ${step.by === 'pair' ? 'its two numbers' : 'a variable for each answer'}.`;
      default:
        return null;
    }
  });
}

/** The same in brief, with the rules, for a paper's methods paragraph. */
function briefStepMethods({ result: { steps, flow, visits } }: RunView): Sentence[] {
  const files = steps.filter(({ step }) => step.kind === 'merge' || step.kind === 'append').length;
  const computed = steps.flatMap(({ step }) => (step.kind === 'compute' ? named(step.name) : []));
  const included = (noun: string, rules: FlowStep[] = []) => {
    const words = rules.flatMap((rule) => ('says' in rule ? [] : ruleWords(rule)));
    return words.length > 0 ? `A ${noun} was included if ${listedInFull(words)}.` : null;
  };
  return [
    files > 0 ? `We combined ${files + 1} tables.` : null,
    computed.length > 0 ? `We derived ${listed(computed)}.` : null,
    included('visit', visits?.flow),
    included('record', flow),
  ];
}

function rangeWords(range: NonNullable<ColumnSettings['range']>): string {
  const sides = range.areDates ? ['before', 'after'] : ['below', 'above'];
  return present(rangeEnds(range).map((end, at) => end && `${sides[at]} ${end}`)).join(' or ');
}

/** How the cohort was prepared, for the methods paragraph. */
function preparationMethods(view: RunView): Sentence[] {
  const tags = new Map(view.columns.map((column) => [column.name, column]));
  const inputs = new Set(view.result.steps.flatMap(({ step }) => columnsNamed(step)));
  const isUsed = ({ name }: ColumnSettings) =>
    inputs.has(name) || !['id', 'ignore', undefined].includes(tags.get(name)?.role);
  const isScaled = ({ name }: ColumnSettings) =>
    usesScales(view.settings.method) &&
    tags.get(name)?.role === 'feature' &&
    tags.get(name)?.type === 'numeric';
  const say = (opening: string, detail: (choice: ColumnSettings) => Sentence | true) => {
    const columns = view.settings.columns.filter(isUsed).flatMap((choice) => {
      const words = detail(choice);
      const title = `“${tags.get(choice.name)?.title ?? choice.name}”`;
      return words === true ? title : words ? `${title} (${words})` : [];
    });
    return columns.length > 0 && `${opening} ${listedInFull(columns)}.`;
  };
  // A word among the codes may be one patient's.
  const codes = ({ missing = [] }: ColumnSettings) =>
    missing.filter((code) => Number.isFinite(Number(code))).join(', ') || missing.length > 0;
  const scale = (choice: ColumnSettings) =>
    isScaled(choice) && choice.scale && `${choice.scale} scale`;
  return [
    selection(view),
    say('Blank cells were read as a value in', ({ blank }) => blank && `as ${blank}`),
    say('Values were converted to one unit in', ({ cellUnit }) => cellUnit),
    say(
      'Values beyond a limit of measurement were set to that limit in',
      ({ strayText }) => strayText === 'limit',
    ),
    say('Further codes were treated as missing in', codes),
    say('Implausible values were treated as missing in', ({ range }) => range && rangeWords(range)),
    say('Distances used transformed values of', scale),
    say('Outcomes were kept out of the clustering:', ({ role }) => role === 'outcome'),
    say('We described, but did not cluster on,', ({ role }) => role === 'describe'),
    view.result.notices.some(({ code }) => code === 'survey-design') &&
      'The survey’s weights and design were not used, so all results are unweighted.',
  ];
}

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
