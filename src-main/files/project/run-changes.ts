import type { Result } from '../../../shared/analysis/result';
import type { Evidence } from '../../../shared/models/profiles/schema';
import { clusteringAt, selectedClustering, type Run } from '../../../shared/pipeline/run';
import { InputError } from '../../../shared/problems';
import type { MethodSettings } from '../../../shared/settings';

/**
 * `method` records what was asked for afterwards, so that the run's settings still reproduce it.
 */
export function withResult(
  run: Run,
  k: number,
  changes: Partial<Result>,
  method: Partial<MethodSettings> = {},
): Run {
  return {
    ...run,
    settings: { ...run.settings, method: { ...run.settings.method, ...method } },
    clusterings: run.clusterings.map((clustering) =>
      clustering.result.k === k
        ? { ...clustering, result: { ...clustering.result, ...changes } }
        : clustering,
    ),
  };
}

/** The setting `prove` stays as it was, since it would have steered the search. */
export function withProof(run: Run, k: number, model: Result['model']): Run {
  if (model.name !== 'medoids') return run;
  return withResult(run, k, { model: { ...model, provedAfter: true } });
}

export function withSelectedK(run: Run, k: number): Run {
  const tried = run.clusterings.map(({ result }) => result.k);
  if (tried.includes(k)) return { ...run, selectedK: k };
  throw new InputError(
    'k-not-tried',
    `This run has no result for K = ${k}; it tried ${tried.join(', ')}.`,
  );
}

/** A blank name gives a cluster its number back. */
export function withClusterNames(run: Run, names: { cluster: number; name: string }[]): Run {
  const { k, clusters: before } = selectedClustering(run).result;
  const clusters = [...before];
  for (const { cluster, name } of names) {
    if (!clusters[cluster - 1]) {
      throw new InputError(
        'no-such-cluster',
        `There is no cluster ${cluster}; this result has ${k}.`,
      );
    }
    const tidyName = name.trim().replace(/\s+/g, ' ') || `Cluster ${cluster}`;
    clusters[cluster - 1] = { ...clusters[cluster - 1], name: tidyName };
  }
  const twin = clusters.find(
    ({ name }, index) => clusters.findIndex((other) => other.name === name) < index,
  );
  if (twin)
    throw new InputError('name-taken', `Two clusters cannot both be called "${twin.name}".`);
  return withResult(run, k, { clusters });
}

/** Takes what `described` says of the columns, and keeps a name or stability that changed meanwhile. */
export function withDescriptions(run: Run, described: Result[]): Run {
  return described.reduce((changed, result) => {
    const { k, isOutline, variables, agreement, outcomes, warnings, diagnostics } = result;
    const clusters = clusteringAt(run, k).result.clusters.map((cluster, index) => ({
      ...cluster,
      description: result.clusters[index].description,
    }));
    return withResult(changed, k, {
      isOutline,
      variables,
      agreement,
      outcomes,
      warnings,
      diagnostics,
      clusters,
    });
  }, run);
}

export const isUntested = ({ model }: Run): boolean =>
  model.name === 'profiles' && !!model.untested;

/** The evidence is about the table, so every K gets it. */
export function withEvidence(run: Run, evidence: Evidence): Run {
  if (run.model.name !== 'profiles') return run;

  return run.clusterings.reduce<Run>(
    (changed, { result: { k, model } }) =>
      model.name === 'profiles'
        ? withResult(changed, k, { model: { ...model, evidence } })
        : changed,
    { ...run, model: { ...run.model, untested: undefined } },
  );
}
