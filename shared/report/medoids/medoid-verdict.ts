import type { Result, Silhouette } from '../../analysis/result';
import type { RunView } from '../../pipeline/run';
import { percent, score } from '../format';
import type { Sentence } from '../model-report';
import { wholeNumber } from '../../wording';
import type { MedoidFindings } from '../../models/medoids/schema';

const HEADLINES: Record<Silhouette['structure'], string> = {
  none: 'no substantial structure was found',
  weak: 'the structure is weak and could be artificial',
  reasonable: 'the structure is reasonable',
  strong: 'the structure is strong',
};

const ADVICE: Record<Silhouette['structure'], string> = {
  none: 'The clusters overlap heavily, so they may be slices of one population and not distinct groups',
  weak: 'The clusters overlap, so read them as tendencies and not as distinct groups',
  reasonable: 'Most rows fit their own cluster clearly better than any other',
  strong: 'The clusters are well separated',
};

export const overlaps = ({ structure }: Silhouette) => structure === 'none' || structure === 'weak';

function headline({ k, silhouette }: Result): string {
  if (!silhouette) return 'All rows form one cluster, so there is no structure to judge.';
  const link = overlaps(silhouette) ? 'but' : 'and';
  return `The rows were divided into ${k} clusters, ${link} ${HEADLINES[silhouette.structure]}.`;
}

function meanSilhouette({ structure, mean, sampleSize }: Silhouette): string {
  const sample = sampleSize === null ? '' : `, estimated from ${wholeNumber(sampleSize)} rows`;
  return `${ADVICE[structure]} (mean silhouette ${score(mean)}${sample}).`;
}

/** How K came about, when more than one was tried. */
function choiceOfK({ sweep, suggestedK, result }: RunView): string | null {
  if (sweep.length < 2) return null;
  const tried = `Of ${sweep[0].k} to ${sweep[sweep.length - 1].k} clusters`;
  if (result.k !== suggestedK)
    return `${tried}, ${suggestedK} separated the rows best; ${result.k} was chosen instead.`;
  return result.silhouette?.structure === 'none'
    ? `${tried}, no number separated the rows well; ${suggestedK} came closest.`
    : `${tried}, ${suggestedK} separated the rows best.`;
}

/** "proven optimal" or "within 0.4% of optimal"; null without a bound that says anything. */
export function optimality({
  objective,
  lowerBound,
  provenOptimal,
}: MedoidFindings): string | null {
  if (provenOptimal) return 'proven optimal';
  if (lowerBound === null || lowerBound <= 0) return null;
  const gap = (objective - lowerBound) / lowerBound;
  const decimals = gap < 0.01 ? 2 : 1;
  // Rounded up, because "within" is a promise.
  const steps = 100 * 10 ** decimals;
  return `within ${percent(Math.max(1, Math.ceil(gap * steps - 1e-9)) / steps, decimals)} of optimal`;
}

export function medoidVerdict(view: RunView): Sentence[] {
  const { result } = view;
  return [
    headline(result),
    result.silhouette && meanSilhouette(result.silhouette),
    choiceOfK(view),
  ];
}
