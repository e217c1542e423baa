import { sum } from '../maths/sum';
import type { RunView } from '../pipeline/run';
import { counted, listed, wholeNumber } from '../wording';
import { clusterLabel, isRenamed } from './cluster-label';
import { shortNames } from './cluster-sentence';
import {
  axisTitle,
  continuumSentence,
  cutSentence,
  highEnd,
  perSdSentence,
  predictionSentence,
} from './continuum/continuum-words';
import { featuresOf } from './feature-words';
import { capitalise, percent } from './format';
import { present, type Sentence } from './model-report';
import { reportOf } from './model-reports';
import { inNoun } from './noun';
import { isDoubted, outcomeWordings } from './outcomes/outcome-finding';
import { robustnessFinding } from './robustness/robustness-words';
import type { Fact } from './section';
import { reservations, verdict, verdictTone } from './verdict';

const MOST_WORDS = 150;

const joined = (sentences: (Sentence | undefined)[]) => sentences.filter(Boolean).join(' ');

function studied(view: RunView): string[] {
  const {
    rows: { used, read },
    missingShare,
  } = view.result;
  const features = featuresOf(view).length;
  const basis = features > 0 ? `, on ${counted(features, 'feature')}` : '';
  const among = used < read ? ` of ${wholeNumber(read)}` : '';
  const gaps = missingShare > 0 ? `; ${percent(missingShare)} of values were missing` : '';
  return [gaps, ''].map((end) => `${counted(used, 'row')}${among}${basis}${end}.`);
}

function members({ result }: RunView): string[] {
  const { k, clusters, rows } = result;
  if (k === 1) return [];
  const sizes = clusters.map(({ size }) => size);
  const shares = sizes.map((size) => percent(size / rows.used));
  const described = (traits: number) =>
    shortNames(result, traits)
      .map((traits, at) => {
        const label = clusterLabel(result, at + 1);
        const isNamed = isRenamed(clusters[at].name, at + 1);
        return `${label}, ${shares[at]}${traits && !isNamed ? `: ${traits}` : ''}.`;
      })
      .join(' ');
  return [
    described(2),
    described(1),
    `They hold ${percent(Math.min(...sizes) / rows.used)} to ${percent(Math.max(...sizes) / rows.used)} each; see below.`,
  ];
}

/** A verdict of groups is about one number of them, which may not be the one on show. */
function standing(view: RunView) {
  const tone = verdictTone(view);
  return tone === 'groups' && !reportOf(view).areDistinct(view.result) ? 'gradient' : tone;
}

/** Where there are no groups, the scores are what there is to use. */
const offersScores = (view: RunView) =>
  !!view.result.continuum && !['groups', 'caution'].includes(standing(view));

function continuum(view: RunView): string[] {
  const { result } = view;
  if (!offersScores(view)) return [];
  const [axis] = result.continuum!.axes;
  const outcome = result.outcomes.find((one) => one.alongAxes && !isDoubted(one, result));
  const [perSd, prediction] = [
    outcome && perSdSentence(outcome, result),
    outcome && predictionSentence(outcome),
  ];
  const brief = `${capitalise(axisTitle(axis))} runs towards ${highEnd(axis, result, 2)}.`;
  const cut = cutSentence(result);
  return [
    [continuumSentence(result), cut, perSd, prediction],
    [brief, cut, perSd, prediction],
    perSd ? [brief, perSd] : [cut ?? brief],
    ['Each row also has a score; see below.'],
  ].map(joined);
}

function claim(view: RunView): string {
  const { k, outcomes } = view.result;
  const causes = outcomes.length > 0 ? ' or causes' : '';
  const tone = standing(view);
  if (tone === 'caution') return 'Nothing, until the caution below is answered.';
  if (k === 1 && ['groups', 'unsettled'].includes(verdictTone(view)))
    return 'A description of the whole cohort.';
  if (k === 1 || tone === 'none') return 'That no groups were found, not that none exist.';
  if (view.result.robustness?.grade === 'fragile') return 'Nothing firm about these clusters.';
  if (tone === 'unsettled') return `A description of this cohort, not that groups exist.`;
  if (tone === 'gradient') return `Convenient divisions of this cohort, not subtypes${causes}.`;
  return `${reportOf(view).isClose?.(view.result) ? 'Possible subgroups' : 'Subgroups'} of this cohort, not yet subtypes of disease${causes}.`;
}

/** The first two that apply. */
function nextSteps(view: RunView): string[] {
  const { k, outcomes, cohort, robustness } = view.result;
  const tone = standing(view);
  if (tone === 'caution') return ['Apply its remedy and run again.'];
  const hasClusters = k > 1 && tone !== 'none';
  const steps = present([
    tone === 'unsettled' ? 'test for groups with the recommended method' : null,
    offersScores(view) ? `report the score${k > 1 ? ' beside the clusters' : ''}` : null,
    hasClusters || offersScores(view) ? null : 'describe the cohort as one, or try other features',
    hasClusters && !robustness ? 'check robustness' : null,
    (hasClusters || offersScores(view)) && outcomes.length === 0 ? 'compare an outcome' : null,
    hasClusters && !cohort ? 'confirm in a second cohort' : null,
  ]);
  return [2, 1].flatMap((most) =>
    steps.length > 0 ? `${capitalise(listed(steps.slice(0, most)))}.` : [],
  );
}

/** In the order of reading. Each gives its wordings, the fullest first, or none. */
const LINES = {
  Studied: studied,
  Clusters: members,
  Outcomes: outcomeWordings,
  Continuum: continuum,
  Robustness: (view) => [robustnessFinding(view) ?? (view.result.k > 1 ? 'Not yet checked.' : '')],
  Note: (view) => [joined(reservations(view))],
  'You may claim': (view) => [claim(view)],
  Next: nextSteps,
} satisfies Record<string, (view: RunView) => string[]>;

/** Lines give up a wording in this order, until all fit. The clusters are described again below. */
const SHORTENING: (keyof typeof LINES)[] = [
  ...(['Continuum', 'Clusters', 'Outcomes', 'Studied'] as const),
  ...(['Outcomes', 'Next', 'Continuum', 'Outcomes', 'Continuum', 'Clusters'] as const),
];

const wordsIn = (texts: string[]) => sum(texts.map((text) => text.split(/\s+/).length));

/** What a reader must know of a result: the verdict's headline, then a few named lines. */
export function findings(view: RunView): { headline: string; lines: Fact[] } {
  const [headline] = verdict(view);
  const say = inNoun(view);
  const wordings = new Map(Object.entries(LINES).map(([name, of]) => [name, of(view).map(say)]));
  const lines = () =>
    [...wordings].flatMap(([name, [text]]): Fact[] => (text ? [[name, text]] : []));
  for (const name of SHORTENING) {
    const own = wordings.get(name)!;
    if (own.length > 1 && wordsIn([headline, ...lines().flat()]) > MOST_WORDS) own.shift();
  }
  return { headline, lines: lines() };
}

/** The same as running text, a line to each entry. */
export function findingsText(view: RunView): string[] {
  const { headline, lines } = findings(view);
  return [headline, ...lines.map((line) => line.join(': '))];
}
