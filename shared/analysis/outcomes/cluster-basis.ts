import type { Basis } from '../../models/model';
import type { Column } from '../../table/table';
import type { Fitted, VariableProfile } from '../result';

/** What the outcomes are told of the model behind the clusters. */
export interface ClusterBasis {
  /** The features that the clusters rest on, the most telling first. */
  features: Column[];
  /** A line for each cluster: how many of its rows the model expects to be of each class. */
  expected?: number[][];
  hasGroups?: boolean;
  /** What the clusters are set against: the rows' scores on each axis of the continuum. */
  scores?: Float64Array[];
}

/** `variables` come by falling effect size. */
export function clusterBasis(
  { classification, clusters }: Fitted,
  { chosen, evidence }: Basis,
  features: Column[],
  variables: VariableProfile[],
): ClusterBasis {
  const used = new Map(features.map((column) => [column.name, column]));
  const isUsed = (name: string) => chosen?.some((feature) => feature.name === name) ?? true;
  return {
    features: variables.flatMap(({ name }) => (isUsed(name) && used.get(name)) || []),
    expected: classification?.map((line, at) => line.map((mean) => mean * clusters[at].size)),
    hasGroups: evidence === 'groups',
  };
}
