import type { ClusterOutcome } from '../analysis/outcomes/schema';
import { counted, wholeNumber } from '../core/wording';
import { sum } from '../maths/arrays';
import { wordNotice } from '../notices/notice';
import type { RunView } from '../pipeline/run';
import { shortNames } from './cluster-sentence';
import { featuresOf } from './feature-words';
import { capitalise, isRenamed, paragraph, percent, present } from './format';
import { reportOf } from './model-reports';
import { alternativeTo } from './notices';
import { inNoun } from './noun';
import { isDoubted, outcomeWordings } from './outcomes/outcome-finding';
import { eventTitle } from './outcomes/outcome-format';
import { cautionsBlock, section, type Fact, type Section } from './section';
import {
  axisTitle,
  continuumSentence,
  cutSentence,
  highEnd,
  perSdSentence,
  predictionSentence,
} from './sections/continuum-section';
import { robustnessFinding } from './sections/robustness-words';
import { otherGroupings, reservations, verdict, verdictTone } from './verdict';

const MOST_WORDS = 150;

function studied(view: RunView): string[] {
  const { rows, missingShare } = view.result;
  const { used, read } = rows;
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
  const described = (count: number) =>
    shortNames(result, count).map((traits, at) => {
      const words = isRenamed(clusters[at].name, at + 1) ? `“${clusters[at].name}”` : traits;
      return `(${at + 1}) ${shares[at]}${words ? `, ${words}` : ''}`;
    });
  const [least, most] = [Math.min, Math.max].map((end) => percent(end(...sizes) / rows.used));
  const range = `They hold ${least} to ${most} each; see below.`;
  return [...[2, 1].map((count) => `${described(count).join('; ')}.`), range];
}

/** A verdict of groups is about one number of them, which may not be the one on show. */
function toneOnShow(view: RunView) {
  const tone = verdictTone(view);
  return tone === 'groups' && !reportOf(view).areDistinct(view.result) ? 'gradient' : tone;
}

/** Where there are no groups, the scores are what there is to use. */
const offersScores = (view: RunView) =>
  !!view.result.continuum && !['groups', 'caution'].includes(toneOnShow(view));

const scoredOutcome = ({ result }: RunView) =>
  result.outcomes.find((one) => one.alongAxes && !isDoubted(one, result));

function continuum(view: RunView): string[] {
  const { result } = view;
  if (!offersScores(view)) return [];
  const { axes } = result.continuum!;
  const outcome = scoredOutcome(view);
  const prediction =
    outcome &&
    (outcome.addedValue
      ? predictionSentence(outcome, `“${eventTitle(outcome)}”`)
      : perSdSentence(outcome, result));
  const brief = `${capitalise(axisTitle(axes[0]))} runs towards ${highEnd(axes[0], result, 2)}.`;
  // The headline has named what a cut of the score is made of.
  const cut = cutSentence(result);
  const perSd = outcome?.addedValue && axes.length === 1 ? perSdSentence(outcome, result) : null;
  return [
    [cut ?? continuumSentence(result), perSd, prediction],
    [cut ?? brief, prediction],
    [
      outcome?.addedValue
        ? prediction && prediction.replace(/ \([^()]*\)\.$/, '.')
        : (cut ?? brief),
    ],
    ['See below.'],
  ].map(paragraph);
}

function robustness(view: RunView): string[] {
  const unchecked = view.isChecking ? 'Being checked.' : 'Not yet checked.';
  const finding = robustnessFinding(view);
  if (!finding) return view.result.k > 1 ? [unchecked] : [];
  return [finding, capitalise(finding.replace(/^The result is | \(K was \d[^)]*\)/g, ''))];
}

function claim(view: RunView): string {
  const { k, outcomes } = view.result;
  const causes = outcomes.length > 0 ? ' or causes' : '';
  const tone = toneOnShow(view);
  if (tone === 'caution') return 'Nothing, until the caution below is answered.';
  if (k === 1 && ['groups', 'unsettled'].includes(verdictTone(view)))
    return 'A description of the whole cohort.';
  if (k === 1 || tone === 'none') return 'That no groups were found, not that none exist.';
  if (view.result.robustness?.grade === 'fragile') return 'Nothing firm about these clusters.';
  if (tone === 'unsettled') return `A description of this cohort, not that groups exist.`;
  if (tone === 'gradient') return `Convenient divisions, not subtypes${causes}.`;
  return `${reportOf(view).isClose?.(view.result) ? 'Possible subgroups' : 'Subgroups'} of this cohort, not yet subtypes of disease${causes}.`;
}

/** The first two that apply. */
function nextSteps(view: RunView): string[] {
  const { k, outcomes, cohort, robustness } = view.result;
  const tone = toneOnShow(view);
  if (tone === 'caution') return ['Apply its remedy and run again.'];
  const [hasClusters, hasScores] = [k > 1 && tone !== 'none', offersScores(view)];
  const gain = scoredOutcome(view)?.alongAxes?.prediction?.overClusters.low ?? 0;
  const areScoresBetter =
    !hasClusters || gain > 0 || cutSentence(view.result) || robustness?.grade === 'fragile';
  const isUnadjusted = ({ event, covariates }: ClusterOutcome) => event && covariates.length === 0;
  const steps = present([
    tone === 'unsettled' && 'test for groups with the recommended method',
    hasScores &&
      areScoresBetter &&
      `use the exported score${k > 1 ? ' in place of the clusters' : ''}`,
    !hasClusters && !hasScores && 'describe the cohort as one, or try other features',
    hasClusters && outcomes.some(isUnadjusted) && 'adjust the outcome for confounders',
    hasClusters && !robustness && !view.isChecking && 'check robustness',
    (hasClusters || hasScores) && outcomes.length === 0 && 'compare an outcome',
    (hasClusters || hasScores) &&
      (cohort ? 'read how the second cohort compares' : 'confirm in a second cohort'),
  ]);
  return [2, 1].map((most) => `${capitalise(steps.slice(0, most).join(', then '))}.`);
}

/** In the order of reading. Each gives its wordings, the fullest first, or none. */
const LINES = {
  Studied: studied,
  Clusters: members,
  Outcomes: outcomeWordings,
  Continuum: continuum,
  Robustness: robustness,
  Note: (view) => [paragraph(reservations(view))],
  'You may claim': (view) => [claim(view)],
  Next: nextSteps,
} satisfies Record<string, (view: RunView) => string[]>;

/** From their briefest, lines take a fuller wording in this order, wherever there is room. */
const TURNS: (keyof typeof LINES)[][] = [
  ['Clusters', 'Outcomes', 'Continuum'],
  ['Outcomes', 'Next', 'Continuum', 'Robustness'],
  ['Outcomes', 'Clusters', 'Continuum', 'Studied'],
];

const wordsIn = (texts: string[]) => sum(texts.map((text) => text.split(/\s+/).length));

/** What a reader must know of a result: the verdict's headline, then a few named lines. */
export function findings(view: RunView): { headline: string; lines: Fact[] } {
  const [headline] = verdict(view);
  const say = inNoun(view);
  const wordings = new Map(Object.entries(LINES).map(([name, of]) => [name, of(view).map(say)]));
  const lines = () =>
    [...wordings].flatMap(([name, own]): Fact[] => (own.at(-1) ? [[name, own.at(-1)!]] : []));
  for (const name of TURNS.flat()) {
    const own = wordings.get(name)!;
    const room = MOST_WORDS - wordsIn([headline, ...lines().flat()]);
    if (own.length > 1 && wordsIn([own.at(-2)!]) - wordsIn([own.at(-1)!]) <= room) own.pop();
  }
  return { headline, lines: lines() };
}

/** The same as running text, a line to each entry. */
export function findingsText(view: RunView): string[] {
  const { headline, lines } = findings(view);
  return [headline, ...lines.map((line) => line.join(': '))];
}

export function verdictSection(view: RunView): Section {
  const tone = view.result.robustness?.grade === 'fragile' ? 'caution' : verdictTone(view);
  return section({ title: '', tab: 'top', brief: true }, [
    { kind: 'verdict', tone, ...findings(view) },
    cautionsBlock(view.result.cautions.map(wordNotice), alternativeTo(view.result)),
  ]);
}

export const evidenceSection = (view: RunView): Section =>
  section({ title: 'The evidence for the verdict', tab: 'evidence', brief: true }, [
    { kind: 'text', text: verdict(view).slice(1).join(' '), name: 'Evidence' },
  ]);

export function groupingsSection(view: RunView): Section {
  const facts = otherGroupings(view).map(({ name, line }): Fact => [name, line]);
  return section({ title: 'Other groupings that were found', tab: 'top', brief: true }, [
    facts.length > 0 && { kind: 'facts', facts },
  ]);
}
