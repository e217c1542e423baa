import type { Description } from '../analysis/result';
import { modelNamed } from '../models/registry';
import type { Monitor } from '../core/monitor';
import type { Table } from '../table/table';
import { describe, ownPlan } from './describe';
import { isUnfinished } from './follow-up';
import { groupingsOf, selectedClustering, type GroupingOutline, type Run } from './run';
import { withGrouping } from './run-changes';

/** Each grouping gets the checks of the one on show, so that none is offered without its caution. */
export function outlineGroupings(
  run: Run,
  shown: Description,
  table: Table,
  monitor: Monitor,
): GroupingOutline[] {
  return groupingsOf(run).map((_, index) => {
    const own = withGrouping(run, index + 1);
    const { variables, usedFeatures, cautions } =
      own === run
        ? shown
        : describe(own, table, { ...ownPlan(own, table), outcomes: [], places: [] }, monitor);
    const { k, model, notices } = selectedClustering(own).result;
    return {
      k,
      kind: isUnfinished(own) ? null : modelNamed(model.name).basis(model, notices).evidence,
      features: variables.map(({ name }) => name).filter((name) => usedFeatures.includes(name)),
      cautions,
    };
  });
}
