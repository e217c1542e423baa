import type { Result, Silhouette } from '../../analysis/result';
import type { RunView } from '../../pipeline/run';
import { percent } from '../format';
import type { Sentence } from '../model-report';
import { choiceOfK, overlaps, separation } from '../silhouette-sweep';
import type { MedoidFindings } from '../../models/medoids/schema';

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
  return [headline(result), result.silhouette && separation(result.silhouette), choiceOfK(view)];
}
