import type { Monitor } from '../../core/monitor';
import { sum } from '../../maths/arrays';
import { rank, splitByGroup } from '../../maths/ranks';
import { countBelow, midRanks, type Tally } from '../../maths/sorted-values';
import type { Basis } from '../../models/model';
import type { Partition } from '../../models/partition';
import { notice } from '../../notices/notice';
import type { PlannedOutcome } from '../../table/planned-outcomes';
import type { Column, Table } from '../../table/table';
import type { Fitted, VariableProfile } from '../result';
import { profileColumnByCluster } from '../variables/profile-variables';
import { slopePerSd } from './along-axes';
import { testCounts } from './count-tests';
import { eventOutcome } from './event-outcome';
import { chiSquareResult } from './inference';
import { misclassificationRates } from './misclassification';
import type { ClusterOutcome } from './schema';

/** What the outcomes are told of the model behind the clusters. */
interface ClusterBasis {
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

/** Each outcome of the table by cluster. Nothing here reaches back to the clustering. */
export function compareOutcomes(
  table: Table,
  outcomes: PlannedOutcome[],
  partition: Partition,
  reference: number,
  monitor: Monitor,
  { features, expected, hasGroups = false, scores }: ClusterBasis = { features: [] },
): ClusterOutcome[] {
  const misclassification =
    expected && expected.length > 1 && outcomes.some(({ value }) => value !== null)
      ? { rates: misclassificationRates(expected, features, partition, monitor), hasGroups }
      : null;
  return outcomes.map((planned) => {
    monitor.checkpoint();
    const { column, value, time, treatment } = planned;
    if (value === null) {
      const outcome = summarisedOutcome(column, partition, reference);
      if (treatment) outcome.notices.push(notice('no-interaction/kind', {}));
      if (column.type === 'numeric' && scores?.length)
        outcome.slopes = scores.map((own) => slopePerSd(column.values, own));
      return outcome;
    }
    const own = [column.name, time?.name, time?.study?.timeElse];
    const covariates = table.columns.filter(
      ({ name, study }) => study?.adjust && !own.includes(name),
    );
    const comparison = { partition, reference, covariates, scores, monitor };
    return eventOutcome({ ...planned, value }, comparison, features, misclassification);
  });
}

function summarisedOutcome(
  column: Column,
  partition: Partition,
  reference: number,
): ClusterOutcome {
  const variable = profileColumnByCluster(column, 'outcome', partition);
  const { test, notices } =
    column.type === 'categorical'
      ? testCounts(variable.clusters.map(({ counts }) => counts))
      : { test: kruskalWallis(column.values, partition), notices: [] };
  return {
    name: column.name,
    kind: column.type === 'numeric' ? 'numeric' : 'categorical',
    variable,
    event: null,
    followUp: null,
    test,
    reference,
    covariates: [],
    figures: [],
    crude: null,
    adjusted: null,
    notices,
  };
}

/** Whether the clusters differ in the ranks of `cells`, with the correction for ties. */
function kruskalWallis(cells: Float64Array, { cluster, sizes }: Partition) {
  const [all, ...groups] = splitByGroup(rank(cells), cluster, sizes.length);
  const centred = midRanks(all.counts).map((middle) => middle - all.length / 2);
  const squares = sum(centred.map((one, at) => all.counts[at] * one ** 2));
  const seen = groups.filter(({ length }) => length > 0);
  const totalOf = ({ values, counts }: Tally) =>
    sum(values.map((value, at) => counts[at] * centred[countBelow(all.values, value)]));
  const between = sum(seen.map((group) => totalOf(group) ** 2 / group.length));
  const statistic = ((all.length - 1) * between) / squares;
  return chiSquareResult('Kruskal–Wallis test', statistic, seen.length - 1);
}
