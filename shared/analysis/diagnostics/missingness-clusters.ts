import { cramersV } from '../../maths/cross-table';
import { sum } from '../../maths/sum';
import { notice, type Notice } from '../../notices/notice';
import type { VariableProfile } from '../result';
import { beyondChance } from '../variables/firmness';
import { againstGaps, type Subject } from './subject';

/** Below this, averaged over the features, gaps explain too little to be worth a warning. */
const LEAST_EXPLAINED = 0.02;

/** Fires when the clusters differ more in which cells are missing than in the values observed. */
export function missingnessClusters(subject: Subject): Notice | null {
  const weights = new Map(subject.features.map(({ name, weight }) => [name, weight]));
  const features = subject.profiles
    .map((variable) => explained(variable, weights.get(variable.name) ?? 0))
    .sort((first, second) => second.byGaps - first.byGaps);
  const byGaps = sum(features.map((feature) => feature.byGaps));
  const byValues = sum(features.map((feature) => feature.byValues));
  if (byGaps <= byValues || byGaps <= LEAST_EXPLAINED * sum([...weights.values()])) return null;

  const culprits = features
    .filter((feature) => feature.byGaps >= features[0].byGaps / 2)
    .map(({ name }) => name);
  return notice('missingness-clusters', { columns: culprits, ...againstGaps(subject, culprits) });
}

/** How much of a feature's gaps, and of its values, the clusters explain beyond chance. */
function explained({ name, overall, clusters, effectSize }: VariableProfile, weight: number) {
  const rows = overall.observed + overall.missing;
  const gapEffect = cramersV(clusters.map(({ observed, missing }) => [observed, missing]));
  return {
    name,
    byGaps: weight * beyondChance(gapEffect, rows, clusters.length),
    byValues:
      (weight * beyondChance(effectSize, overall.observed, clusters.length) * overall.observed) /
      rows,
  };
}
