import type { Cohort } from '../analysis/result';
import type { Platform } from '../compute/platform';
import { sum } from '../maths/arrays';
import { countSizes } from '../models/partition';
import { findsClusters } from '../models/setups';
import { cancelOnly, type Monitor } from '../core/monitor';
import { columnOf, notice, withoutRepeats } from '../notices/notice';
import { InputError } from '../core/problems';
import { sameSettings } from '../settings/same-settings';
import type { ColumnSettings, NewRowChoices } from '../settings/settings';
import type { PlannedOutcome } from '../table/planned-outcomes';
import { keptRows, ofKeptRows } from '../table/prepare/kept-rows';
import type { SourceTable } from '../table/source-table';
import type { Table } from '../table/table';
import { quoted } from '../core/wording';
import { assignRows } from './assign-rows';
import { outcomesLike, studiedRules } from './cohort-outcomes';
import { describe, type Plan } from './describe';
import { againstRefit, refitOf, type Refit } from './refit';
import { inputsOf, matchNames, replaySteps, ruleForNewRows } from './replay-steps';
import { selectedClustering, type Run } from './run';
import { sharedPatients } from './shared-patients';
import { findClusters } from './run-clustering';

interface CohortJob {
  run: Run;
  source: SourceTable;
  platform: Platform;
  monitor: Monitor;
}

/** The table, and those that are merged with it, with columns named as the run has them. */
function underSavedNames(run: Run, source: SourceTable): SourceTable {
  const saved = new Map([...matchNames(run, source)].map(([name, here]) => [here, name]));
  const columns = source.columns.map((one) =>
    (saved.get(one.name) ?? one.name) === one.name ? one : { ...one, name: saved.get(one.name)! },
  );
  const others = [...(source.others ?? [])].map(
    ([id, other]) => [id, other instanceof Error ? other : underSavedNames(run, other)] as const,
  );
  return { ...source, columns, others: new Map(others) };
}

/** The second file's columns under the first's names, types and roles. */
function cohortTable({ run, source, monitor }: CohortJob, planned: PlannedOutcome[]) {
  const studied = studiedRules(run.cellRules).map(({ name }) => name);
  const inputs = inputsOf(run);
  const isEvent = (name: string) =>
    planned.some(({ column, value }) => column.name === name && value !== null);
  const rules = run.cellRules.map((rule): ColumnSettings => {
    const { name, role, followUp } = rule;
    if (role !== 'feature' && !studied.includes(name) && !inputs.has(name))
      return { name, role: 'ignore', followUp };
    // It may hold words where the first cohort has numbers.
    const asEvent = isEvent(name) &&
      !inputs.has(name) && { type: 'categorical' as const, levels: undefined };
    return { ...ruleForNewRows(run, rule), ...asEvent };
  });
  const replayed = replaySteps(run, rules, underSavedNames(run, source), cancelOnly(monitor));
  const { names, settings } = replayed;
  // A test may be spelt otherwise too.
  const saved = new Map([...names].map(([name, here]) => [here, name]));
  const table = renameColumns(replayed.table, (name) => saved.get(name) ?? name);
  const { method } = run.settings;
  const beyond = method.beyond?.filter((name) => names.has(name));
  const columns = rules.filter(({ name }) => names.has(name));
  return { settings: { ...settings, columns, method: { ...method, beyond } }, studied, table };
}

function renameColumns(table: Table, nameOf: (name: string) => string): Table {
  const renamed = <Named extends { name: string }>(columns: Named[]) =>
    columns.map((one) => ({ ...one, name: nameOf(one.name) }));
  const { columns, selection, visits } = table;
  return {
    ...table,
    columns: renamed(columns),
    // Its kept rows are remembered by this object.
    selection: selection && { ...selection },
    visits: visits && { ...visits, measured: renamed(visits.measured) },
  };
}

/** Clusters the cohort with the run's settings, knowing nothing of the first cohort's clusters. */
export function fitAfresh(job: CohortJob): Refit {
  const { run } = job;
  if (!findsClusters(run.model.name)) return { failure: 'The published centres are fixed.' };
  const cohort = cohortTable(job, []);
  try {
    // The axes play no part in the comparison.
    return refitOf(findClusters({ ...job, ...cohort, provenance: run.provenance }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: error.message };
  }
}

/** Whether the run's clusters hold in other rows. */
export function compareCohort(
  job: CohortJob & { fileName: string; refit: Refit; choices: NewRowChoices },
  first: { table: Table; plan: Plan },
): Cohort {
  const planned = first.plan.outcomes;
  const { run, source, fileName, choices, platform, monitor } = job;
  const { assignment } = assignRows(run, source, platform, monitor);
  const { cluster, places, notices: placing } = assignment;
  const { table, studied } = cohortTable(job, planned);
  const sizes = countSizes(cluster, run.selectedK);
  if (sum(sizes) === 0)
    throw new InputError(
      'no-rows',
      `No row of ${quoted(fileName)} ${table.selection ? 'is kept and ' : ''}has a value in any feature.`,
    );

  const cohort = keptRows(table);
  const plan = {
    ...outcomesLike(planned, cohort, choices.events),
    cluster,
    places,
    typicalRows: [],
  };
  const { variables, outcomes, cautions, notices } = describe(run, table, plan, monitor);
  const absent = studied.filter((name) => !table.columns.some((column) => column.name === name));
  const fresh = againstRefit(job.refit, cluster, run);
  const shared = sharedPatients(
    { table: keptRows(first.table), cluster: ofKeptRows(first.table, first.plan.cluster) },
    { table: cohort, cluster: ofKeptRows(table, cluster) },
  );
  const overlap = notice('cohorts-overlap', { ...shared, areAll: shared.patients === sum(sizes) });
  return {
    fileName,
    choices,
    sizes,
    leftOut: cohort.rowCount - sum(sizes),
    variables: variables.filter(({ role }) => role === 'feature'),
    outcomes,
    refit: fresh.refit,
    notices: withoutRepeats([
      ...(shared.patients > 0 ? [overlap] : []),
      ...notices,
      ...(absent.length > 0 ? [notice('absent-outcome', { columns: absent })] : []),
      ...placing,
      ...table.notices.filter((one) => studied.includes(columnOf(one) ?? '')),
      ...cautions,
      ...fresh.notices,
    ]),
  };
}

/** Summaries cannot follow a change of their inputs, so they are shown only until there is one. */
export function summarisedCohortOf(run: Run): Cohort | undefined {
  const { summarisedCohort, result } = selectedClustering(run);
  if (!summarisedCohort) return undefined;
  const { inputs, ...cohort } = summarisedCohort;
  return sameSettings(inputs, { cellRules: run.cellRules, reference: result.reference ?? 1 })
    ? cohort
    : { ...cohort, variables: [], outcomes: [], notices: [notice('cohort-outdated', {})] };
}
