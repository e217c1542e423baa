import type { Course, CoursePoint, VisitFindings } from '../../analysis/courses';
import type { Result } from '../../analysis/result';
import { counted, listed, wholeNumber } from '../../core/wording';
import type { RunView } from '../../pipeline/run';
import { SUMMARIES, type Summary } from '../../settings/steps';
import { ruleWords, type FlowStep } from '../../table/prepare/row-steps';
import type { VisitCounts } from '../../table/reshape/visits';
import { withUnit } from '../../table/titles';
import { numberAxis, tickedAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { clusterTally, drawnClusters, undrawnNote } from '../charts/drawn-clusters';
import { FEWEST_ROWS } from '../disclose/policy';
import { capitalise, listedInFull, paragraph, present, quantity, type Sentence } from '../format';
import { panelsBlock, section, type Section } from '../section';

const HEIGHT = 220;
/** With more clusters, the bands would cover the lines. */
const MOST_WITH_BANDS = 6;
/** The share of the axis that is left free at each end, and that two counts keep between them. */
const MARGIN = 0.04;
const LEAST_GAP = 0.06;

export function courseChart(course: Course, result: Result): Chart | null {
  const { times, timeUnit, windowEnd, isPooled } = course;
  const drawn = drawnClusters(result).map((cluster) => {
    const all = course.clusters[cluster.index].map((point, at) => ({ ...point, x: times[at] }));
    return { ...cluster, all, points: all.filter(({ patients }) => patients >= FEWEST_ROWS) };
  });
  const points = drawn.flatMap((cluster) => cluster.points);
  const shown = times.filter((time) => points.some(({ x }) => x === time));
  if (shown.length < 2) return null;

  const [first, last] = [shown[0], shown[shown.length - 1]];
  const ticks = shown.reduce<number[]>(
    (kept, time) => (time - kept.at(-1)! < LEAST_GAP * (last - first) ? kept : [...kept, time]),
    [],
  );
  const along = (own: (CoursePoint & { x: number })[], figure: keyof CoursePoint) =>
    own.map((point) => ({ x: point.x, y: point[figure] }));
  const hasBands = drawn.length <= MOST_WITH_BANDS;
  const hasGuide = windowEnd !== undefined && windowEnd > first && windowEnd < last;
  const margin = MARGIN * (last - first);
  const quartiles = points.flatMap((point) => [point.lowerQuartile, point.upperQuartile]);
  const { since, time } = result.visits!;
  const caption = [
    `The median of the patients who were measured ${isPooled ? 'nearest to' : 'at'} each time${hasBands ? ', with a band over their middle half' : ''}.`,
    `A point needs ${result.hiddenBelow ?? FEWEST_ROWS} patients. Those who leave early drop out of the later points.`,
    hasGuide && 'Values beyond the dashed line played no part in the clusters.',
  ];
  return {
    title: `Course of ${course.title}`,
    caption: paragraph(caption) + undrawnNote(result),
    height: HEIGHT,
    x: {
      title: `${timeUnit ? capitalise(timeUnit) : time}${since ? ` since ${since}` : ''}`,
      ...tickedAxis([first - margin, last + margin], ticks, quantity),
    },
    y: numberAxis(withUnit(course), quartiles),
    guides: hasGuide ? [{ axis: 'x', value: windowEnd }] : [],
    bands: drawn
      .filter((cluster) => hasBands && cluster.points.length > 1)
      .map(({ colour, points: own }) => ({
        colour,
        outline: [...along(own, 'upperQuartile'), ...along(own, 'lowerQuartile').reverse()],
      })),
    series: drawn.map(({ colour, shape, label, points: own }) => ({
      colour,
      line: true,
      marker: { shape, radius: 3.5 },
      points: own.map(({ x, median, patients }) => ({
        x,
        y: median,
        detail: `${label}: ${quantity(median)}${result.hiddenBelow ? '' : ` (${counted(patients, 'patient')})`}`,
      })),
    })),
    tally: clusterTally(result, 'Patients measured', ticks, drawn, ({ all }) =>
      ticks.map((tick) => all[times.indexOf(tick)].patients),
    ),
    legend: drawn.map(({ label, colour, shape }) => ({ label, colour, shape })),
  };
}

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

export function coursesSection({ result }: RunView): Section {
  const charts = present(result.visits?.courses.map((one) => courseChart(one, result)) ?? []);
  const alone = charts.length > MOST_ALONE + 1 ? MOST_ALONE : charts.length;

  return section({ title: 'Each cluster over time', tab: 'profiles' }, [
    ...charts.slice(0, alone),
    panelsBlock('Other courses', charts.slice(alone)),
  ]);
}

/** `312 patients, from 1,945 rows`. */
export const combinedWords = ({ keptRows, patients, medianVisits, hasTime }: VisitCounts): string =>
  `${counted(patients, 'patient')}, from ${counted(keptRows, 'row')}${hasTime ? ` (a median of ${counted(medianVisits, 'visit')} each)` : ''}`;

function summaryMethods({ summaries }: VisitFindings): Sentence {
  const phrases = SUMMARIES.flatMap((how) => {
    const names = summaries.flatMap((one) => (one.how === how ? `“${one.name}”` : []));
    const some = listed(names, names.length, MOST_NAMED);
    return some ? `${SUMMARY_PHRASES[how]} of ${some}` : [];
  });
  return phrases.length > 0 ? `For each patient we took ${phrases.join('; ')}.` : null;
}

/** How rows became patients, for the methods paragraph. */
export function briefVisitMethods({ result: { visits, outcomes } }: RunView): Sentence {
  if (!visits) return null;
  const { test, landmark, summaries } = visits;
  const hows = SUMMARIES.filter((how) => summaries.some((one) => one.how === how));
  const phrases = hows.map((how) => SUMMARY_PHRASES[how]).join(' or ') || SUMMARY_PHRASES.first;
  const isTimed = landmark && outcomes.some(({ followUp }) => followUp);
  return `Each patient’s ${test ? 'measurements' : 'visits'} were summarised by ${phrases}${isTimed ? `, up to a landmark at ${landmark} from which outcomes were counted` : ''}.`;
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
    rules.length > 0 ? `A ${noun} was used if ${listedInFull(rules)}.` : null,
    `They were ${time ? `ordered by “${time}” and ` : ''}combined by “${visits.name}”${hiddenBelow ? '' : ` into ${counted(visits.patients, 'patient')}`}${time ? `, with a median of ${counted(visits.medianVisits, 'visit')} each` : ''}.`,
    summaryMethods(visits),
    summaries.some(({ how }) => how === 'slope') &&
      'Under a random-effects model, least-squares slopes that were less precise than those of well-observed patients were shrunk towards the mean, and the least precise were treated as missing.',
    outcomes.length > 0 &&
      `Each patient contributed one outcome${isTimed ? ', with the time to the first event or to the end of follow-up' : ''}.`,
    landmark &&
      isTimed &&
      `Features were taken up to a landmark at ${landmark}; times to an event were counted from it, among the patients still under follow-up.`,
  ];
}
