import type { Result, Silhouette } from '../../analysis/result';
import { wasCutShort } from '../../colony/colony';
import { counted, wholeNumber } from '../../core/wording';
import type { MedoidFindings } from '../../models/medoids/schema';
import { colonySize } from '../../models/setups';
import type { RunView } from '../../pipeline/run';
import type { DistanceName } from '../../settings/vocabulary';
import { convergenceChart } from '../charts/line-charts';
import { plain } from '../disclose/allow-fields';
import { gapsSentence, weightsSentence } from '../feature-words';
import { percent, pick, quantity, score, type Sentence } from '../format';
import type { ModelReport } from '../model-report';
import { cite } from '../references';
import { section, type Fact, type Section } from '../section';
import { searchFacts } from '../tables/search-tables';
import {
  areSeparated,
  choiceOfK,
  meanSilhouette,
  numberOfClusters,
  overlaps,
  separation,
  sweepSection,
} from './silhouette-sweep';

export const OBJECTIVE = { name: 'Total distance', title: 'Total distance (objective)' };

type View = RunView<MedoidFindings>;

const HEADLINES: Record<Silhouette['structure'], string> = {
  none: 'no substantial structure was found',
  weak: 'the structure is weak and could be artificial',
  reasonable: 'the structure is reasonable',
  strong: 'the structure is strong',
};

function headline({ k, silhouette }: Result): string {
  if (!silhouette) return 'All rows form one cluster, so there is no structure to judge.';
  const link = overlaps(silhouette) ? 'but' : 'and';
  return `The rows were divided into ${k} clusters, ${link} ${HEADLINES[silhouette.structure]}.`;
}

/** "proven optimal" or "within 0.4% of optimal"; null without a bound that says anything. */
export function optimality({ objective, lowerBound, provenOptimal }: MedoidFindings): Sentence {
  if (provenOptimal) return 'proven optimal';
  if (lowerBound === null || lowerBound <= 0) return null;
  const gap = (objective - lowerBound) / lowerBound;
  const decimals = gap < 0.01 ? 2 : 1;
  // Rounded up, because "within" is a promise.
  const steps = 100 * 10 ** decimals;
  return `within ${percent(Math.max(1, Math.ceil(gap * steps - 1e-9)) / steps, decimals)} of optimal`;
}

const SCALED_TERMS =
  'the sum over features of mismatches for categories and range-scaled absolute differences for numbers and ordinal ranks';

const GOWER = `Gower’s dissimilarity ${cite('Gower, 1971')}`;

const DISTANCE_WORDS: Record<DistanceName, { name: string; definition: string; gaps: string }> = {
  logic: {
    name: `a logic-based Hamming distance ${cite('Glišović and Rašković, 2017')}`,
    definition: `the logic-based extension of the Hamming distance ${cite('Glišović and Rašković, 2017')}, which counts the features on which two records differ`,
    gaps: 'a feature missing in one record of a pair added half a mismatch, and one missing in both added nothing',
  },
  graded: {
    name: 'a sum of range-scaled differences',
    definition: SCALED_TERMS,
    gaps: 'a feature missing in one record of a pair added half of the largest difference possible, and one missing in both added nothing',
  },
  expected: {
    name: 'a sum of range-scaled differences',
    definition: SCALED_TERMS,
    gaps: 'where a value was missing, the feature added the difference expected under its observed distribution',
  },
  gower: {
    name: GOWER,
    definition: GOWER,
    gaps: 'each pair of records was compared on the features observed in both, and a pair with no such feature was at the largest distance, 1',
  },
};

function distance(view: View): string | null {
  const name = view.result.model.distance;
  if (name === 'matrix') return null;
  const { definition, gaps } = DISTANCE_WORDS[name];
  return `The distance between records was ${definition}. ${weightsSentence(view)} ${gapsSentence(view.result, gaps)}`;
}

function search({ settings: { method }, result }: View): string {
  const { bees, passes, iterations } = colonySize(method);
  const colony = `Bee Colony Optimization ${cite('Davidović et al., 2018')}`;
  const algorithm =
    method.search === 'paper'
      ? `${colony} as published (bees ${bees}, passes ${passes}, iterations at most ${wholeNumber(iterations)})`
      : `a variant of ${colony} whose bees improve their solutions by eager swaps ${cite('Schubert and Rousseeuw, 2021')}`;
  const sampled = result.search.sampled
    ? ', searching on samples and then assigning every record'
    : '';
  const cutShort = wasCutShort(result.search.stopReason) ? ' The search was stopped early.' : '';
  const quality = optimality(result.model);
  const bound = quality ? `${quality} by a Lagrangian lower bound` : 'not tested for optimality';
  return `Medoids were found with ${algorithm}${sampled}.${cutShort} The total distance to the medoids was ${quantity(result.model.objective, 6)}, ${bound}.`;
}

function refinement({ model: { refined }, hiddenBelow }: Result<MedoidFindings>): string | null {
  if (!refined) return null;
  return (
    `That partition was refined with a latent class model ${cite('Goodman, 1974')}, fitted by expectation–maximisation to the observed values only, starting from that partition (and, on smaller tables, from random ones too), ` +
    `which moved ${hiddenBelow ? 'records to their most probable class' : counted(refined.movedRows, 'record')} (mean membership probability ${score(refined.meanProbability)}). ` +
    'The total distance and any bound on it belong to the partition before refining; all other results describe the refined clusters.'
  );
}

function briefMedoidMethods(view: View): Sentence[] {
  const { model, rows } = view.result;
  const gaps = rows.incomplete === 0 ? '' : ', with no imputation of missing values';
  const refined = model.refined ? ', and the clusters were refined with a latent class model' : '';
  return [
    model.distance !== 'matrix' &&
      `Records were compared by ${DISTANCE_WORDS[model.distance].name}${gaps}.`,
    `Medoids were found by Bee Colony Optimization ${cite('Davidović et al., 2018')}${refined}.`,
    numberOfClusters(view),
    meanSilhouette(view.result),
  ];
}

/** What the search achieved, in a sentence or two. */
function searchOutcome(found: MedoidFindings): string {
  const quality = optimality(found);
  const total = `${found.refined ? 'Before refining, the' : 'The'} total distance from the rows to the most typical row of their cluster (the objective) is ${quantity(found.objective, 6)}`;
  return quality
    ? `${total}, which is ${quality}.`
    : `${total}. How close that is to the best possible has not been established.`;
}

function searchSection(view: View): Section {
  const { result, settings } = view;
  const { distance, objective, lowerBound, provable, refined } = result.model;
  const automatic = settings.method.distance === 'auto' && distance !== 'matrix';
  const moved =
    refined && !result.hiddenBelow ? `, moving ${counted(refined.movedRows, 'row')}` : '';
  const facts: Fact[] = [
    ['Distance', automatic ? `${distance} (chosen automatically)` : distance],
    ...searchFacts(view, settings.method.search),
    ['Objective', quantity(objective, 8)],
    ['Lower bound', lowerBound === null ? 'Not computed' : quantity(lowerBound, 8)],
    ['Refined', refined ? `Yes${moved}` : 'No'],
  ];
  return section({ title: 'The search', tab: 'checks', brief: true }, [
    searchOutcome(result.model),
    !provable && 'The table is too large for a proof.',
    provable && lowerBound === null && { kind: 'action', request: 'prove', label: 'Prove' },
    { kind: 'facts', facts },
    convergenceChart(result, OBJECTIVE.title, lowerBound),
  ]);
}

export const medoidsReport: ModelReport<MedoidFindings> = {
  command: {
    name: 'cluster',
    description: "divide the rows into K clusters, by k-medoids, k-means or Ward's method",
    example: '--k 2-8 --id patient --robustness --out report.html',
  },
  method: 'k-medoids (p-median) clustering',
  objective: {
    title: OBJECTIVE.title,
    hint: 'How far the rows lie from the most typical member of their cluster.',
  },
  showsSilhouettes: true,
  shareable: (count) => ({
    ...plain('name', 'distance', 'objective', 'lowerBound', 'provenOptimal', 'provable'),
    provedAfter: true,
    refined: { ...plain('meanProbability', 'converged'), movedRows: count },
  }),
  isProven: ({ provenOptimal }) => provenOptimal,
  flags: ({ provedAfter }) => [['--prove-after', provedAfter]],
  summary: ({ model: { distance, refined }, silhouette }) =>
    `${distance} distance${refined ? ' · refined' : ''} · silhouette ${score(silhouette?.mean ?? null)}`,
  areDistinct: areSeparated,
  verdict: (view) => [headline(view.result), separation(view.result), choiceOfK(view)],
  briefMethods: briefMedoidMethods,
  methods: (view) => [
    [distance(view)],
    [search(view), refinement(view.result)],
    [numberOfClusters(view), meanSilhouette(view.result)],
  ],
  sections: (view) => [sweepSection(view, OBJECTIVE), searchSection(view)],
  json: ({ result: { model, silhouette } }) => ({
    ...pick(model, 'distance', 'objective', 'lowerBound', 'provenOptimal'),
    structure: silhouette?.structure ?? null,
    refined: model.refined && pick(model.refined, 'movedRows', 'meanProbability'),
  }),
  sweepJson: ({ model }) => ({ objective: model.objective }),
};
