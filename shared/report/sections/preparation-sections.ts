import { counted, listed, wholeNumber } from '../../core/wording';
import { usesScales } from '../../models/setups';
import type { RunView } from '../../pipeline/run';
import type { ColumnSettings } from '../../settings/settings';
import { ruleWords, type FlowStep } from '../../table/prepare/row-steps';
import { rangeEnds } from '../../table/prepare/valid-range';
import { columnsNamed } from '../../table/steps/edit-steps';
import type { StepCounts } from '../../table/steps/step-summary';
import { computeWords, sourceWords } from '../../table/steps/step-words';
import { flowChart, startingRows } from '../charts/flow-chart';
import { capitalise, listedInFull, present, type Sentence } from '../format';
import { inNoun } from '../noun';
import type { Theme } from '../palette';
import { section, type Fact, type Section } from '../section';
import { combinedWords, exclusions } from './visit-sections';

/** The counts at each step, and their flow diagram. */
export function flowSection(view: RunView, theme: Theme): Section {
  const { rows, flow, visits, hiddenBelow } = view.result;
  const clustered = inNoun(view)(counted(rows.used, 'row'));
  const counts = { rows: rows.read, flow, visits, used: rows.used, clustered };
  const factOf =
    (noun?: string) =>
    ({ removed, missing, kept, added, ...rule }: FlowStep): Fact => {
      const name = capitalise(ruleWords(rule));
      if (added !== undefined)
        return [name, `${wholeNumber(added)} more, ${wholeNumber(kept)} in all`];
      const gaps = missing > 0 ? `, ${wholeNumber(missing)} of them for a missing value` : '';
      const rest = noun ? counted(kept, noun) : wholeNumber(kept);
      return [name, `${rest} kept; ${wholeNumber(removed)} left out${gaps}`];
    };
  const steps: Fact[] = visits
    ? [
        ...visits.flow.map(factOf('row')),
        [`Combined by “${visits.name}”`, combinedWords(visits)],
        ...flow.filter((step) => !('says' in step)).map(factOf('patient')),
      ]
    : flow.map(factOf());
  const facts: Fact[] = [
    ['Rows in the file', wholeNumber(startingRows(counts))],
    ...steps,
    ['Clustered', clustered],
  ];
  const title = visits ? 'From rows to patients' : 'How the cohort was chosen';
  return section({ title, tab: 'methods', brief: true }, [
    steps.length > 0 && flowChart(counts, theme),
    steps.length > 0 && !hiddenBelow && { kind: 'facts', facts },
  ]);
}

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
export function stepMethods({ result: { steps } }: RunView): Sentence[] {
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
export function briefStepMethods({ result: { steps, flow, visits } }: RunView): Sentence[] {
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
export function preparationMethods(view: RunView): Sentence[] {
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
