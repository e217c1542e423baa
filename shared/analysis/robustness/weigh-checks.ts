import { crossTabulate } from '../../maths/cross-table';
import { sum } from '../../maths/arrays';
import { jaccardTable } from '../stability';
import type { Change, Check, Robustness } from './schema';

/** A subsample keeps this share of the rows: enough that real groups are still there to find. */
export const SUBSAMPLE_SHARE = 0.9;
/** Fewer rows may fail to show clusters that are there. */
export const FEWEST_ROWS = 50;
/** The parts of the cohort that are analysed alone: so many in all, of columns with so few levels. */
export const MOST_PARTS = 6;
/** Adjusted Rand indices: under the first a check found other clusters, from the second the same. */
export const AGREEMENT = { overturned: 0.6, same: 0.8 };
/** Hennig's Jaccard indices: from the first a cluster came back, up to the second it dissolved. */
export const JACCARD = { back: 0.75, dissolved: 0.5 };

/** A rerun asks the very same question again. Every other check asks a slightly different one. */
export const isRerun = ({ code }: Change): boolean => code === 'seed' || code === 'subsample';

/** Judged on the two decimals that a reader sees. */
export const reaches = (score: number, limit: number): boolean =>
  Math.round(100 * score) >= Math.round(100 * limit);

export const overturns = ({ adjustedRand }: Check): boolean =>
  !reaches(adjustedRand, AGREEMENT.overturned);
export const confirms = ({ adjustedRand }: Check): boolean => reaches(adjustedRand, AGREEMENT.same);

/**
 * What keeps a result from being firm, the gravest first. The reruns decide. Another method, or
 * less data, may miss real clusters, so the other checks count only when all of them disagree.
 */
export function weakness({ checks, clusters, evidence }: Omit<Robustness, 'grade'>) {
  const reruns = checks.filter(isRerun);
  const others = checks.filter((check) => !isRerun(check));
  const isMost = (test: (check: Check) => boolean) =>
    2 * reruns.filter(test).length > reruns.length;
  if (!isMost((check) => !overturns(check))) return 'overturned';
  if (reruns.some(overturns) || !isMost(confirms)) return 'varies';
  if (!reruns.some(({ code }) => code === 'subsample')) return 'unsampled';
  if (clusters.some(({ jaccard }) => !reaches(jaccard, JACCARD.back))) return 'cluster';
  if (!isMost((check) => (check.evidence === 'groups') === (evidence === 'groups')))
    return 'verdict';
  return others.length > 1 && others.every(overturns) ? 'alone' : null;
}

export function gradeOf(found: Omit<Robustness, 'grade'>): Robustness['grade'] {
  const fault = weakness(found);
  return fault === null ? 'firm' : fault === 'overturned' ? 'fragile' : 'mixed';
}

/** Clusters from 1 for each row, or 0 where it took no part. */
export interface Labels {
  k: number;
  cluster: Uint16Array;
}

/** How each cluster, each pair of clusters and each row fared in the reruns. */
export function acrossReruns({ k, cluster }: Labels, reruns: Labels[]) {
  const tables = reruns.map((rerun) => crossTabulate(cluster, k, rerun.cluster, rerun.k));
  const jaccards = tables.map(jaccardTable);
  const places = [...Array(k).keys()];

  const clusters = places.map((at) => {
    // A tiny cluster may have no row in a subsample.
    const best = jaccards.flatMap((table) => Math.max(...table[at]) || []);
    const returns = best.filter((jaccard) => reaches(jaccard, JACCARD.back)).length;
    return { jaccard: sum(best) / best.length || 0, returns };
  });

  const consensus = places.map((one) =>
    places.map((other) => {
      // No row is paired with itself.
      const pairs = (first: number, second: number) => first * (second - +(one === other));
      const together = tables.flatMap((table) =>
        table[one].map((rows, at) => pairs(rows, table[other][at])),
      );
      const all = tables.map((table) => pairs(sum(table[one]), sum(table[other])));
      return sum(together) / sum(all);
    }),
  );

  const agreement = Float32Array.from(cluster, (own, row) => {
    let [present, stayed] = [0, 0];
    reruns.forEach((rerun, at) => {
      if (!own || !rerun.cluster[row]) return;
      present++;
      if (jaccards[at][own - 1][rerun.cluster[row] - 1] > JACCARD.dissolved) stayed++;
    });
    return stayed / present;
  });
  return { clusters, consensus, agreement };
}
