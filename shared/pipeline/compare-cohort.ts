import { compareOutcomes } from '../analysis/outcomes/compare-outcomes';
import { outcomeKey } from '../analysis/outcomes/schema';
import type { Cohort } from '../analysis/result';
import { profileVariables } from '../analysis/variables/profile-variables';
import type { Platform } from '../compute/platform';
import { bestMatchingTotal } from '../maths/best-matching';
import { adjustedRand, crossTabulate, sum } from '../maths/cross-table';
import { countSizes } from '../models/partition';
import { cancelOnly, type Monitor } from '../monitor';
import { InputError } from '../problems';
import type { Settings } from '../settings';
import { buildTable } from '../table/build-table';
import { countNotKept, keptRows, ofKeptRows } from '../table/prepare/kept-rows';
import { selectsRows } from '../table/prepare/row-steps';
import type { SourceTable } from '../table/source-table';
import type { Table } from '../table/table';
import { listed, quoted } from '../wording';
import { matchNames, ruleForNewRows, splitAsSaved } from './read-new-rows';
import { selectedClustering, type Assignment, type Run } from './run';
import { runClustering } from './run-clustering';
import { notKeptWarning } from './run-warnings';

interface CohortJob {
  run: Run;
  fileName: string;
  source: SourceTable;
  assignment: Assignment;
  platform: Platform;
  monitor: Monitor;
}

/** The second file's columns under the first's names, types, roles and events. */
function cohortTable({ run, source: asRead, monitor }: CohortJob) {
  const source = splitAsSaved(run, asRead);
  const names = matchNames(run, source);
  const outcomes = selectedClustering(run).result.outcomes ?? [];
  const rules = run.cellRules
    .filter(
      (rule) =>
        names.has(rule.name) &&
        (rule.adjust || rule.role === 'feature' || rule.role === 'outcome' || selectsRows(rule)),
    )
    .map((rule) => ({
      ...ruleForNewRows(run, rule),
      split: undefined,
      event: outcomes.find(({ name, kind }) => name === rule.name && kind === 'binary')?.event
        ?.value,
    }));
  const columns = rules.map(({ name }) => ({
    ...source.columns.find((column) => column.name === names.get(name))!,
    name,
  }));
  const settings = { ...run.settings, reading: { missing: run.reading.missing }, columns: rules };
  return { settings, table: buildTable({ ...source, columns }, settings, cancelOnly(monitor)) };
}

/** Clusters the cohort with the run's settings, knowing nothing of the first cohort's clusters. */
function fitAfresh(job: CohortJob, table: Table, settings: Settings): Cohort['refit'] {
  const { run, assignment, platform, monitor } = job;
  const k = run.selectedK;
  const fresh = runClustering({ table, settings, provenance: run.provenance, platform, monitor });
  const found = fresh.clusterings.find(({ result }) => result.k === k);
  if (!found) throw new InputError('too-few-rows', `It cannot be divided into ${k} clusters.`);
  const crossTable = crossTabulate(assignment.cluster, k, found.membership.cluster, k);
  const { model } = found.result;
  return {
    suggestedK: fresh.clusterings.length > 1 ? fresh.suggestedK : null,
    evidence: model.name === 'profiles' ? model.evidence.kind : null,
    adjustedRand: adjustedRand(crossTable),
    accuracy: bestMatchingTotal(crossTable) / sum(crossTable.flat()),
    crossTable,
  };
}

/** Whether the run's clusters hold in other rows: as assigned, and as found afresh. */
export function compareCohort(job: CohortJob): Cohort {
  const { run, fileName, assignment, monitor } = job;
  const { result } = selectedClustering(run);
  const { table, settings } = cohortTable(job);
  const cohort = keptRows(table);
  const partition = {
    cluster: ofKeptRows(table, assignment.cluster),
    sizes: countSizes(assignment.cluster, result.k),
  };
  if (sum(partition.sizes) === 0)
    throw new InputError(
      'no-rows',
      `No row of ${quoted(fileName)} ${table.selection ? 'is kept and ' : ''}has a value in any feature.`,
    );

  const planned = new Set(result.outcomes?.map(outcomeKey));
  const outcomes = compareOutcomes(cohort, partition, result.reference ?? 1, monitor).filter(
    (outcome) => planned.has(outcomeKey(outcome)),
  );
  const absent = run.cellRules
    .filter(({ role, adjust }) => adjust || role === 'feature' || role === 'outcome')
    .filter(({ name }) => !table.columns.some((column) => column.name === name))
    .map(({ name }) => `“${name}”`);
  const notes = absent.length > 0 ? [`The second cohort lacks ${listed(absent)}.`] : [];
  if (countNotKept(table) > 0) notes.push(notKeptWarning(countNotKept(table)).message);

  let refit: Cohort['refit'] = null;
  try {
    refit = fitAfresh(job, table, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`The second cohort could not be clustered afresh. ${error.message}`);
  }
  const variables = profileVariables(cohort, partition, cancelOnly(monitor));
  return {
    fileName,
    sizes: partition.sizes,
    leftOut: cohort.rowCount - sum(partition.sizes),
    variables: variables.filter(({ role }) => role === 'feature'),
    outcomes,
    refit,
    notes,
  };
}
