import type { Result } from '../../analysis/result';
import { wasCutShort } from '../../colony/colony';
import type { RunView } from '../../pipeline/run';
import { gapsSentence, weightsSentence } from '../feature-words';
import { quantity, score } from '../format';
import type { Sentence } from '../model-report';
import { cite } from '../references';
import { meanSilhouette, numberOfClusters } from '../silhouette-sweep';
import type { DistanceName } from '../../settings/vocabulary';
import { counted, wholeNumber } from '../../core/wording';
import { colonySize } from '../../models/setups';
import type { MedoidFindings } from '../../models/medoids/schema';
import { optimality } from './medoid-verdict';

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

function distance(view: RunView<MedoidFindings>): string | null {
  const name = view.result.model.distance;
  if (name === 'matrix') return null;
  const { definition, gaps } = DISTANCE_WORDS[name];
  return `The distance between records was ${definition}. ${weightsSentence(view)} ${gapsSentence(view.result, gaps)}`;
}

function search({ settings: { method }, result }: RunView<MedoidFindings>): string {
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

export function briefMedoidMethods(view: RunView<MedoidFindings>): Sentence[] {
  const { model, rows } = view.result;
  const gaps = rows.incomplete === 0 ? '' : ', with no imputation of missing values';
  const refined = model.refined ? ', and the clusters were refined with a latent class model' : '';
  return [
    model.distance === 'matrix'
      ? null
      : `Records were compared by ${DISTANCE_WORDS[model.distance].name}${gaps}.`,
    `Medoids were found by Bee Colony Optimization ${cite('Davidović et al., 2018')}${refined}.`,
    numberOfClusters(view),
    meanSilhouette(view.result),
  ];
}

export const medoidMethods = (view: RunView<MedoidFindings>): Sentence[][] => [
  [distance(view)],
  [search(view), refinement(view.result)],
  [numberOfClusters(view), meanSilhouette(view.result)],
];
