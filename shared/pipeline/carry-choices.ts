import { crossTabulate } from '../maths/cross-table';
import type { Monitor } from '../monitor';
import type { Table } from '../table/table';
import { readSameRows } from './compare-runs';
import { describeSelected, UNDESCRIBED } from './describe-columns';
import type { Clustering, Run } from './run';

/** For each cluster of `now`, its number in `before`; null unless they hold the very same rows. */
function sameClusters(now: Clustering, before: Clustering): number[] | null {
  const { k, rows, clusters } = now.result;
  if (rows.read !== before.result.rows.read || rows.used !== before.result.rows.used) return null;
  const twins = crossTabulate(now.membership.cluster, k, before.membership.cluster, k).map(
    (line, index) => line.indexOf(clusters[index].size) + 1,
  );
  return !twins.includes(0) && new Set(twins).size === k ? twins : null;
}

/**
 * Wherever `run` found the clusters of `earlier` again, their names, reference and chosen K stay.
 */
export function carryChoices(run: Run, earlier: Run, table: Table, monitor: Monitor): Run {
  if (!readSameRows(run, earlier)) return run;
  let { selectedK } = run;
  const clusterings = run.clusterings.map((clustering) => {
    const { result } = clustering;
    const before = earlier.clusterings.find((other) => other.result.k === result.k);
    const twins = before && sameClusters(clustering, before);
    if (!twins) return clustering;

    if (result.k === earlier.selectedK && result.k !== earlier.suggestedK) selectedK = result.k;
    const clusters = result.clusters.map((cluster, index) => {
      const { name } = before.result.clusters[twins[index] - 1];
      return name === `Cluster ${twins[index]}` ? cluster : { ...cluster, name };
    });
    const reference = twins.indexOf(before.result.reference ?? 0) + 1;
    const anew = reference > 0 && { ...UNDESCRIBED, reference };
    return { ...clustering, result: { ...result, clusters, ...anew } };
  });
  return describeSelected({ ...run, clusterings, selectedK }, table, monitor);
}
