import { MOST_AXES } from '../analysis/continuum/schema';
import type { Fitted } from '../analysis/result';
import { InputError } from '../core/problems';
import { counted } from '../core/wording';
import { selectedClustering, groupingsOf, type Run, type Clustering } from './run';

/** Changes the clustering for `k`, or with null those for every K. */
export function withClustering(
  run: Run,
  k: number | null,
  change: (one: Clustering) => Partial<Clustering>,
): Run {
  const clusterings = run.clusterings.map((one) =>
    k === null || one.result.k === k ? { ...one, ...change(one) } : one,
  );
  return { ...run, clusterings };
}

export const withResult = (run: Run, k: number, changes: Partial<Fitted>): Run =>
  withClustering(run, k, ({ result }) => ({ result: { ...result, ...changes } }));

/** Puts the grouping of this rank, from 1, on show. Each keeps its K, names and checks. */
export function withGrouping(run: Run, rank: number): Run {
  const groupings = groupingsOf(run);
  if (rank === (run.rank ?? 1)) return run;
  if (!groupings[rank - 1]) {
    throw new InputError(
      'no-such-view',
      `There is no grouping ${rank}: this run found ${counted(groupings.length, 'grouping')}.`,
    );
  }
  return { ...run, ...groupings[rank - 1], rank, others: groupings.toSpliced(rank - 1, 1) };
}

export function withSelectedK(run: Run, k: number): Run {
  const tried = run.clusterings.map(({ result }) => result.k);
  if (tried.includes(k)) return { ...run, selectedK: k };
  throw new InputError(
    'k-not-tried',
    `This run has no result for K = ${k}; it tried ${tried.join(', ')}.`,
  );
}

const tidy = (name: string) => name.trim().replace(/\s+/g, ' ');

/** A blank name gives a cluster its number back. */
export function withClusterNames(run: Run, names: { cluster: number; name: string }[]): Run {
  const { k, clusters: before } = selectedClustering(run).result;
  const clusters = [...before];
  for (const { cluster, name } of names) {
    if (!clusters[cluster - 1])
      throw new InputError(
        'no-such-cluster',
        `There is no cluster ${cluster}; this result has ${k}.`,
      );
    const tidyName = tidy(name) || `Cluster ${cluster}`;
    clusters[cluster - 1] = { ...clusters[cluster - 1], name: tidyName };
  }
  const repeated = clusters.find(
    ({ name }, index) => clusters.findIndex((other) => other.name === name) < index,
  );
  if (repeated)
    throw new InputError('name-taken', `Two clusters cannot both be called "${repeated.name}".`);
  return withResult(run, k, { clusters });
}

/** `axis` counts from 1. */
export function withAxisName(run: Run, { axis, name }: { axis: number; name: string }): Run {
  const found = run.continuum?.axes.length ?? MOST_AXES;
  if (axis < 1 || axis > found)
    throw new InputError('no-such-axis', `There is no axis ${axis}; this result has ${found}.`);
  const axisNames = Array.from({ length: found }, (_, at) => run.axisNames?.[at] ?? '');
  if (tidy(name) && axisNames.with(axis - 1, '').includes(tidy(name)))
    throw new InputError('name-taken', `Two axes cannot both be called "${tidy(name)}".`);
  return { ...run, axisNames: axisNames.with(axis - 1, tidy(name)) };
}

export function checkReference(reference: number, k: number): void {
  if (reference >= 1 && reference <= k) return;
  throw new InputError(
    'no-such-cluster',
    `Cluster ${reference} cannot be the reference: this result has ${counted(k, 'cluster')} at most.`,
  );
}

export function withReference(run: Run, reference: number): Run {
  checkReference(reference, run.selectedK);
  return withResult(run, run.selectedK, { reference });
}

export const withoutSummarisedCohort = (run: Run): Run =>
  withClustering(run, null, () => ({ summarisedCohort: undefined }));
