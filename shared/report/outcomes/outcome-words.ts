import type { ClusterOutcome, Regression } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import { messageOf } from '../../notices/word-notice';
import { titleOf } from '../../table/titles';
import { counted, listed, wholeNumber } from '../../core/wording';
import { present, type Sentence } from '../model-report';
import { reportOf } from '../model-reports';
import {
  isCorrected,
  NOTABLE_BELOW,
  pValue,
  testText,
  timeText,
  valueList,
} from './outcome-format';

/** What holds for every outcome of a result. */
export const exploratoryNote = ({ outcomes }: Result): string =>
  `These analyses are exploratory, and the p-values are not corrected for multiple testing. A difference between clusters is an association, not an effect. Each row’s cluster is treated as known, which understates differences where membership is uncertain.${outcomes.some(isCorrected) ? ' The corrected ratios alone allow for that.' : ''}`;

/** Which values counted as what. */
function definitionSentence({ variable, event, otherValues, followUp }: ClusterOutcome): Sentence {
  if (!event || !otherValues) return null;
  const { competing, none } = otherValues;
  const meanings = [
    `“${event.code ?? event.title}” counted as the event`,
    ...(competing.length > 0
      ? [`${valueList(competing, 'a rare value')} as a competing event`]
      : []),
    `${valueList(none)} as ${followUp ? 'censored' : 'no event'}`,
  ];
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

function rowsSentence(
  name: string,
  { rows, events, leftOut }: Regression,
  followUp: ClusterOutcome['followUp'],
): Sentence {
  if (Number.isNaN(rows)) return null;
  const { negative = 0, endedEarly = 0 } = followUp ?? {};
  const reasons = [
    [leftOut.noOutcome - negative - endedEarly, 'with the outcome missing'],
    [endedEarly, 'not followed beyond the landmark'],
    [negative, 'with a negative time'],
    [leftOut.noCovariate, 'with a covariate missing'],
    [leftOut.clusterNotComparable, 'in clusters that have no ratio'],
  ] as const;
  const left = reasons.flatMap(([count, reason]) =>
    count ? `${wholeNumber(count)} ${reason}` : [],
  );
  return `The ${name} used ${counted(rows, 'row')} with ${counted(events, 'event')}, and left out ${listed(left) || 'none'}.`;
}

function hazardsSentence(models: [string, Regression][]): string | null {
  const tests = models.flatMap(([name, { proportionalHazards: test }]) =>
    test ? { name, p: test.p } : [],
  );
  if (tests.length === 0) return null;
  const figures = tests.map(({ name, p }) => `${name} ${pValue(p)}`).join(', ');
  return tests.some(({ p }) => p < NOTABLE_BELOW)
    ? `The hazards do not look proportional (${figures}): read each hazard ratio as an average over the follow-up, and rely on the curves.`
    : `There is no sign that the hazard ratios change over time (test of proportional hazards: ${figures}).`;
}

/** Two paragraphs: what was counted, with the test; then whom each model used, and its doubts. */
export function outcomeFindings(outcome: ClusterOutcome, result: Result): string[] {
  const hasGroups = reportOf({ result }).areDistinct(result);
  const notices = outcome.notices.filter(
    ({ code }) =>
      code !== 'corrected-without-groups' && (hasGroups || !code.startsWith('not-corrected')),
  );
  const models = (['crude', 'adjusted'] as const).flatMap((name): [string, Regression][] =>
    outcome[name] ? [[name, outcome[name]]] : [],
  );
  const untested = outcome.notices.some(({ code }) => code === 'withheld')
    ? null
    : result.k === 1
      ? 'With one cluster there is nothing to compare.'
      : 'The outcome varies too little to be tested.';
  const { crude, adjusted, followUp } = outcome;
  const rows =
    crude && crude.rows === adjusted?.rows
      ? [rowsSentence('crude and adjusted models', crude, followUp)]
      : models.map(([name, model]) => rowsSentence(`${name} model`, model, followUp));
  return [
    [definitionSentence(outcome), followUpSentence(outcome), testSentence(outcome) ?? untested],
    [
      ...rows,
      crude && competingSentence(outcome),
      hazardsSentence(models),
      ...notices.map(messageOf),
    ],
  ].map((sentences) => present(sentences).join(' '));
}
