import { outcomeKey, type ClusterOutcome, type Regression } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { counted, listed, wholeNumber } from '../../core/wording';
import { sum } from '../../maths/arrays';
import { messageOf, wordNotice } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { titleOf } from '../../table/titles';
import { boxPlot } from '../charts/profile-plots';
import { paragraph, present, type Sentence } from '../format';
import { reportOf } from '../model-reports';
import { cautionsBlock, section, type Section, type Tab } from '../section';
import { pairedTable, variablesTable } from '../tables/table-one';
import { absentCurves, forestChart, survivalChart } from './outcome-charts';
import {
  isCorrected,
  isSignificant,
  outcomeTitle,
  pairingDoubts,
  pValue,
  testText,
  timeText,
  valueList,
  type ShownOutcome,
} from './outcome-format';
import { OUTCOME_PARTS, outcomeSheets } from './outcome-parts';
import { eventTables } from './outcome-tables';

/** What holds for every outcome of a result. */
const exploratoryNote = ({ outcomes }: Result): string =>
  `These analyses are exploratory, and the p-values are not corrected for multiple testing. A difference between clusters is an association, not an effect. Each row’s cluster is treated as known, which understates differences where membership is uncertain.${outcomes.some(isCorrected) ? ' The corrected ratios alone allow for that.' : ''}`;

/** Which values counted as what. */
function definitionSentence({ variable, event, otherValues, followUp }: ClusterOutcome): Sentence {
  if (!event || !otherValues) return null;
  const { competing, none } = otherValues;
  const meanings = present([
    `“${event.code ?? event.title}” counted as the event`,
    competing.length > 0 && `${valueList(competing, 'a rare value')} as a competing event`,
    `${valueList(none)} as ${followUp ? 'censored' : 'no event'}`,
  ]);
  return `In ${titleOf(variable)}, ${meanings.slice(0, -1).join(', ')}, and ${meanings.at(-1)}.`;
}

function followUpSentence(outcome: ClusterOutcome): Sentence {
  const { median, scale, title, otherwise } = outcome.followUp ?? {};
  if (!scale) return null;
  const source = `Times came from “${title}”${otherwise ? `, or “${otherwise}” where that was blank` : ''}`;
  if (!median) return `${source}.`;
  const [value, low, high] = [median.value, median.low, median.high].map(
    (time) => time !== null && timeText(outcome, time),
  );
  return value
    ? `${source}, and median follow-up was ${value}${scale.unit ? ` ${scale.unit}` : ''} (95% CI ${low || value} to ${high || 'not reached'}).`
    : `${source}; too few rows were censored to give a median follow-up.`;
}

function competingSentence({ figures }: ClusterOutcome): Sentence {
  const total = sum(figures.map((own) => own?.competing ?? NaN));
  return Number.isNaN(total)
    ? null
    : `The hazard ratios are cause-specific: they censor the ${counted(total, 'competing event')}, so they can differ where the incidence does not.`;
}

const testSentence = ({ test }: ClusterOutcome): Sentence =>
  test && `${test.name} of a difference among the clusters: ${testText(test)}.`;

function rowsSentence(name: string, model: Regression, { followUp }: ClusterOutcome): Sentence {
  const { rows, events, leftOut } = model;
  if (Number.isNaN(rows)) return null;
  const { negative = 0, endedEarly = 0 } = followUp ?? {};
  const reasons = [
    [leftOut.noOutcome - negative - endedEarly, 'with the outcome missing'],
    [endedEarly, 'not followed beyond the landmark'],
    [negative, 'with a negative time'],
    [leftOut.noCovariate, 'with a covariate missing'],
    [leftOut.clusterNotComparable, 'in clusters that have no ratio'],
  ] as const;
  const left = present(reasons.map(([count, why]) => count && `${wholeNumber(count)} ${why}`));
  return `The ${name} used ${counted(rows, 'row')} with ${counted(events, 'event')}, and left out ${listed(left) || 'none'}.`;
}

function hazardsSentence(models: [string, Regression][]): string | null {
  const tests = models.flatMap(([name, { proportionalHazards: test }]) =>
    test ? { name, p: test.p } : [],
  );
  if (tests.length === 0) return null;
  const figures = tests.map(({ name, p }) => `${name} ${pValue(p)}`).join(', ');
  return tests.some(isSignificant)
    ? `The hazards do not look proportional (${figures}): read each hazard ratio as an average over the follow-up, and rely on the curves.`
    : `There is no sign that the hazard ratios change over time (test of proportional hazards: ${figures}).`;
}

/** Two paragraphs: what was counted, with the test; then whom each model used, and its doubts. */
function outcomeFindings(outcome: ClusterOutcome, result: Result): string[] {
  const hasGroups = reportOf({ result }).areDistinct(result);
  const notices = outcome.notices.filter(
    ({ code }) =>
      code !== 'corrected-without-groups' && (hasGroups || !code.startsWith('not-corrected')),
  );
  const models = (['crude', 'adjusted'] as const).flatMap((name): [string, Regression][] =>
    outcome[name] ? [[name, outcome[name]]] : [],
  );
  const untested =
    !outcome.notices.some(({ code }) => code === 'withheld') &&
    (result.k === 1
      ? 'With one cluster there is nothing to compare.'
      : 'The outcome varies too little to be tested.');
  const { crude, adjusted } = outcome;
  const rows =
    crude && crude.rows === adjusted?.rows
      ? [rowsSentence('crude and adjusted models', crude, outcome)]
      : models.map(([name, model]) => rowsSentence(`${name} model`, model, outcome));
  return [
    [definitionSentence(outcome), followUpSentence(outcome), testSentence(outcome) ?? untested],
    [
      ...rows,
      crude && competingSentence(outcome),
      hazardsSentence(models),
      ...notices.map(messageOf),
    ],
  ].map(paragraph);
}

const under = (tab: Tab) => ({ tab, brief: true, isSubsection: true });

const partSections = (shown: ShownOutcome, tab: Tab): Section[] =>
  present(OUTCOME_PARTS.map((part) => part.section(shown))).map(({ contents, ...own }) =>
    section({ ...under(tab), ...own }, contents),
  );

/** With no curve at all, there is no caption to say why. */
function curvesBlock(outcome: ClusterOutcome, { result }: RunView, suffix = '') {
  const chart = survivalChart(outcome, result, suffix);
  return chart ?? (outcome.followUp && absentCurves(outcome, result));
}

function ownSections(outcome: ClusterOutcome, view: RunView): Section[] {
  const { result } = view;
  const title = outcomeTitle(outcome);
  const tables = outcome.event
    ? eventTables(outcome, view)
    : [variablesTable(result, [outcome.variable], `${title} by cluster`)];
  return [
    section({ title, ...under('outcomes') }, [
      cautionsBlock(pairingDoubts(outcome, result.notices).map(wordNotice)),
      ...outcomeFindings(outcome, result),
      curvesBlock(outcome, view),
      forestChart(outcome, result),
      boxPlot(result, outcome.variable),
      ...tables.filter(({ columns }) => columns.length > 0),
    ]),
    ...partSections({ outcome, view, suffix: '' }, 'outcomes'),
  ];
}

export function outcomeSections(view: RunView): Section[] {
  const { outcomes } = view.result;
  if (outcomes.length === 0) return [];
  return [
    section({ title: 'Outcomes', tab: 'outcomes', brief: true }, [
      exploratoryNote(view.result),
      { kind: 'control', name: 'outcomes' },
      ...outcomeSheets(view.result),
    ]),
    ...outcomes.flatMap((outcome) => ownSections(outcome, view)),
  ];
}

/** Each outcome of the second cohort, beside the first's and under the same titles. */
export function secondOutcomeSections(view: RunView): Section[] {
  const { result } = view;
  const suffix = ', second cohort';
  return (result.cohort?.outcomes ?? []).flatMap((second) => {
    const first = result.outcomes.find((outcome) => outcomeKey(outcome) === outcomeKey(second));
    if (!first) return [];
    const title = outcomeTitle(first);
    const outcome = { ...second, variable: { ...second.variable, title: first.variable.title } };
    const tables = first.event
      ? eventTables(first, view, second)
      : [pairedTable(`${title} in both cohorts`, result, [[first.variable, second.variable]])];
    return [
      section({ title: title + suffix, ...under('assignment') }, [
        ...outcomeFindings(outcome, result),
        curvesBlock(outcome, view, suffix),
        ...tables,
      ]),
      ...partSections({ outcome, view, suffix }, 'assignment'),
    ];
  });
}
