import * as z from 'zod';
import type { Cohort } from '../analysis/result';
import { bestMatchingTotal, adjustedRand, crossTabulate } from '../maths/cross-table';
import { sum } from '../maths/arrays';
import { EVIDENCE_KINDS } from '../models/model';
import { modelNamed } from '../models/registry';
import { notice } from '../notices/notice';
import { count, figure, uint16s } from '../core/schema';
import { groupingsOf, selectedClustering, type Grouping, type Run } from './run';

const freshGroupingSchema = z.object({
  /** Each feature's share of what the clusters rest on. */
  shares: z.array(z.object({ name: z.string(), share: figure })),
  suggestedK: count.nullable(),
  evidence: z.enum(EVIDENCE_KINDS).nullable(),
  partitions: z.array(z.object({ k: count, cluster: uint16s })),
});

/** A second cohort's own groupings, found with the run's settings; or why there are none. */
export const refitSchema = z.union([
  z.object({ groupings: z.array(freshGroupingSchema).min(1) }),
  z.object({ failure: z.string() }),
]);
export type Refit = z.infer<typeof refitSchema>;
type FreshGrouping = z.infer<typeof freshGroupingSchema>;

function basisOf(grouping: Grouping) {
  const { model, notices } = selectedClustering(grouping).result;
  const { chosen, evidence } = modelNamed(model.name).basis(model, notices);
  const gaining = (chosen ?? []).filter(({ gain }) => gain > 0);
  const total = sum(gaining.map(({ gain }) => gain));
  return { evidence, shares: gaining.map(({ name, gain }) => ({ name, share: gain / total })) };
}

export function refitOf(fresh: Run): { groupings: FreshGrouping[] } {
  const { kMin, kMax } = fresh.settings.method;
  return {
    groupings: groupingsOf(fresh).map((grouping) => ({
      ...basisOf(grouping),
      suggestedK: kMin < kMax ? grouping.suggestedK : null,
      partitions: grouping.clusterings.map(({ result: { k }, membership: { cluster } }) => ({
        k,
        cluster,
      })),
    })),
  };
}

/**
 * The fresh grouping that rests most on the same features as the run's. To choose the one that
 * agrees best would flatter the agreement.
 */
export function counterpart(groupings: FreshGrouping[], run: Run): FreshGrouping {
  const own = new Map(basisOf(run).shares.map(({ name, share }) => [name, share]));
  const likeness = groupings.map(({ shares }) =>
    sum(shares.map(({ name, share }) => Math.min(share, own.get(name) ?? 0))),
  );
  return groupings[likeness.indexOf(Math.max(...likeness))];
}

/** Sets the assigned clusters against their counterpart among the cohort's own groupings. */
export function againstRefit(
  refit: Refit,
  assigned: Uint16Array,
  run: Run,
): Pick<Cohort, 'refit' | 'notices'> {
  if ('failure' in refit)
    return { refit: null, notices: [notice('refit-failed/refused', { cause: refit.failure })] };
  const { suggestedK, evidence, partitions } = counterpart(refit.groupings, run);
  const k = run.selectedK;
  // Format 3 fitted only the leading grouping at every K.
  const found =
    partitions.length === 1 && suggestedK ? partitions[0] : partitions.find((one) => one.k === k);
  if (!found) return { refit: null, notices: [notice('refit-failed/k', { k })] };
  const crossTable = crossTabulate(assigned, k, found.cluster, found.k);
  const accuracy = bestMatchingTotal(crossTable) / sum(crossTable.flat());
  return {
    refit: { suggestedK, evidence, adjustedRand: adjustedRand(crossTable), accuracy, crossTable },
    notices: [],
  };
}
