import type { VisitFindings } from '../../analysis/courses';
import type { RunView } from '../../pipeline/run';
import { ruleWords, type FlowStep } from '../../table/prepare/row-steps';
import type { VisitCounts } from '../../table/reshape/visits';
import { SUMMARIES, type Summary } from '../../settings/steps';
import { counted, listed, wholeNumber } from '../../core/wording';
import type { Sentence } from '../model-report';
import type { Theme } from '../palette';
import { chartBlock, section, type Section } from '../section';
import { courseChart } from './course-chart';

const SUMMARY_PHRASES: Record<Summary, string> = {
  first: 'the first observed value',
  last: 'the last observed value',
  mean: 'the mean',
  min: 'the lowest value',
  max: 'the highest value',
  slope: 'the shrunk slope over time',
  'plain-slope': 'the least-squares slope over time',
};
/** The leading courses stand on their own, and the rest count as one figure. */
const MOST_ALONE = 2;
const MOST_NAMED = 12;

export function coursesSection({ result }: RunView, theme: Theme): Section {
  const charts = (result.visits?.courses ?? []).flatMap(
    (course) => courseChart(course, result, theme) ?? [],
  );
  const alone = charts.length > MOST_ALONE + 1 ? MOST_ALONE : charts.length;
  const rest = charts.slice(alone);
  return section({ title: 'Each cluster over time', tab: 'profiles' }, [
    ...charts.slice(0, alone).map((chart) => chartBlock(chart)),
    rest.length > 0 && {
      kind: 'panels',
      title: 'Other courses',
      caption: rest[0].caption,
      charts: rest,
    },
  ]);
}

/** `312 patients, from 1,945 rows`. */
export const combinedWords = ({ keptRows, patients, medianVisits, hasTime }: VisitCounts): string =>
  `${counted(patients, 'patient')}, from ${counted(keptRows, 'row')}${hasTime ? ` (a median of ${counted(medianVisits, 'visit')} each)` : ''}`;

function summaryMethods({ summaries }: VisitFindings): Sentence {
  const phrases = SUMMARIES.flatMap((how) => {
    const names = summaries.flatMap((one) => (one.how === how ? `“${one.name}”` : []));
    return names.length > 0
      ? `${SUMMARY_PHRASES[how]} of ${listed(names, names.length, MOST_NAMED)}`
      : [];
  });
  return phrases.length > 0 ? `For each patient we took ${phrases.join('; ')}.` : null;
}

/** How rows became patients, for the methods paragraph. */
export function briefVisitMethods({ result: { visits, outcomes } }: RunView): Sentence[] {
  if (!visits) return [];
  const { test, landmark, summaries } = visits;
  const hows = SUMMARIES.filter((how) => summaries.some((one) => one.how === how));
  const phrases = (hows.length > 0 ? hows : SUMMARIES.slice(0, 1)).map(
    (how) => SUMMARY_PHRASES[how],
  );
  const isTimed = landmark && outcomes.some(({ followUp }) => followUp);
  return [
    `Each patient’s ${test ? 'measurements' : 'visits'} were summarised by ${phrases.join(' or ')}${isTimed ? `, up to a landmark at ${landmark} from which outcomes were counted` : ''}.`,
  ];
}

/** The rules among the steps, each with how many it left out. */
export const exclusions = (flow: FlowStep[], hiddenBelow?: number): string[] =>
  flow.flatMap((step) =>
    step.added === undefined
      ? ruleWords(step) + (hiddenBelow ? '' : ` (${wholeNumber(step.removed)} excluded)`)
      : [],
  );

/** How rows became patients, for the detailed methods. */
export function visitMethods(view: RunView): Sentence[] {
  const { visits, hiddenBelow, outcomes } = view.result;
  if (!visits) return [];
  const { rows, flow, test, time, landmark, summaries } = visits;
  const noun = test ? 'measurement' : 'visit';
  const rules = exclusions(flow, hiddenBelow);
  const isTimed = outcomes.some(({ followUp }) => followUp);
  return [
    `The file held ${hiddenBelow ? `${noun}s` : counted(rows, noun)}${test ? `, and each test in “${test}” became a variable` : ''}.`,
    rules.length > 0 ? `A ${noun} was used if ${listed(rules, rules.length, rules.length)}.` : null,
    `They were ${time ? `ordered by “${time}” and ` : ''}combined by “${visits.name}”${hiddenBelow ? '' : ` into ${counted(visits.patients, 'patient')}`}${time ? `, with a median of ${counted(visits.medianVisits, 'visit')} each` : ''}.`,
    summaryMethods(visits),
    summaries.some(({ how }) => how === 'slope')
      ? 'Under a random-effects model, least-squares slopes that were less precise than those of well-observed patients were shrunk towards the mean, and the least precise were treated as missing.'
      : null,
    outcomes.length > 0
      ? `Each patient contributed one outcome${isTimed ? ', with the time to the first event or to the end of follow-up' : ''}.`
      : null,
    landmark && isTimed
      ? `Features were taken up to a landmark at ${landmark}; times to an event were counted from it, among the patients still under follow-up.`
      : null,
  ];
}
