import type { Partition } from '../../models/partition';
import type { Monitor } from '../../core/monitor';
import { notice } from '../../notices/notice';
import type { PlannedOutcome } from '../../table/planned-outcomes';
import type { Column, Table } from '../../table/table';
import { profileColumnByCluster } from '../variables/profile-variables';
import { slopePerSd } from './along-axes';
import { testCounts } from './count-tests';
import type { ClusterBasis } from './cluster-basis';
import { eventOutcome } from './event-outcome';
import { kruskalWallis } from './kruskal-wallis';
import { misclassificationRates } from './misclassification';
import type { ClusterOutcome } from './schema';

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
    return eventOutcome(
      { ...planned, value },
      { partition, reference, covariates, scores, monitor },
      features,
      misclassification,
    );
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
