import { fitRule } from '../analysis/rule/fit-rule';
import type { Rule, RuleRequest } from '../analysis/rule/schema';
import { codingOf } from '../models/model';
import type { Monitor } from '../core/monitor';
import { InputError } from '../core/problems';
import { keptRows, ofKeptRows } from '../table/prepare/kept-rows';
import { featureColumns, type Table } from '../table/table';
import { quoted } from '../core/wording';
import { selectedClustering, type Run } from './run';

/** The features that a rule may use. A date would be cut at a day that no new patient is near. */
export function ruleCandidates(table: Table, { barred }: RuleRequest) {
  const features = featureColumns(keptRows(table));
  const unknown = barred.find((name) => !table.columns.some((column) => column.name === name));
  if (unknown !== undefined) {
    throw new InputError(
      'no-such-column',
      `There is no column ${quoted(unknown)} to bar from the bedside rule.`,
    );
  }
  const allowed = features.filter(({ name, notes }) => !barred.includes(name) && !notes?.isDate);
  if (allowed.length === 0)
    throw new InputError('no-rule', 'No feature is left for a bedside rule to use.');
  return allowed;
}

/** For the clusters on show. `table` is the one that was clustered, in its own units. */
export function bedsideRule(run: Run, table: Table, request: RuleRequest, monitor: Monitor): Rule {
  const { result, membership } = selectedClustering(run);
  const features = ruleCandidates(table, request).map((column) => ({
    coding: codingOf(column),
    values: column.values,
  }));
  const cluster = ofKeptRows(table, membership.cluster);
  const job = { features, cluster, k: result.k, size: request.size, monitor };
  return { request, ...fitRule(job, run.settings.method.seed) };
}
