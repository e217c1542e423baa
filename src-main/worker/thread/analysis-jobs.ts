import type { RuleRequest } from '../../../shared/analysis/rule/schema';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { assessStability } from '../../../shared/pipeline/assess-stability';
import { bedsideRule } from '../../../shared/pipeline/bedside-rule';
import { carryChoices } from '../../../shared/pipeline/carry-choices';
import { tagsOfRun } from '../../../shared/pipeline/cell-rules';
import { checkRobustness } from '../../../shared/pipeline/check-robustness';
import { followUp as followUpRun } from '../../../shared/pipeline/follow-up';
import type { Assignment, Run } from '../../../shared/pipeline/run';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import type {
  MethodSettings,
  NewRowChoices,
  ReadingSettings,
} from '../../../shared/settings/settings';
import type { AssignmentSummary } from '../../../shared/ipc/workspace-state';
import {
  assignFile,
  runForNewRows,
  countAssigned,
  type RunJob,
} from '../../files/project/assign-file';
import { describeKept, secondCohortOf } from '../../files/project/describe-kept';
import type { DataFile, KeptRun, NewRows, TableRecipe } from '../../files/project/project';
import { liveChoices, pinRecipe, provenanceOf } from '../../files/project/recipe-table';
import type { JobContext } from './job-context';
import { shareArrays } from './share-arrays';

export async function cluster(
  input: { recipe: TableRecipe; method: MethodSettings; version: string; earlier?: Run },
  { tables, platform, monitor }: JobContext,
): Promise<Run> {
  const { recipe, method, version, earlier } = input;
  const provenance = provenanceOf(recipe.file, version);
  const table = await tables.table(recipe, monitor);
  const settings = { ...liveChoices(recipe, table), method };
  const run = runClustering({
    table,
    settings,
    provenance,
    platform,
    monitor,
  });
  return shareArrays(earlier ? carryChoices(run, earlier) : run);
}

const runJob = (kept: KeptRun, { tables, platform, monitor }: JobContext): RunJob => ({
  kept,
  sourceOf: tables.source.bind(tables),
  platform,
  monitor,
});

/** What a run records of its columns, once their outcomes or labels have changed. */
export async function retag(recipe: TableRecipe, { tables, monitor }: JobContext) {
  const table = await tables.table(recipe, monitor);
  const choices = liveChoices(recipe, table);
  return { choices, tags: tagsOfRun(table, { ...choices, method: DEFAULT_METHOD }) };
}

export async function describe(kept: KeptRun, context: JobContext) {
  const table = await context.tables.table(kept.recipe, context.monitor);
  return describeKept(runJob(kept, context), table);
}

export async function resample(
  { kept, resamples }: { kept: KeptRun; resamples: number },
  { tables, platform, monitor }: JobContext,
) {
  const table = await tables.table(kept.recipe, monitor);
  const { run } = kept;
  return assessStability({ table, run, k: run.selectedK, resamples, platform, monitor });
}

export async function robustness(
  { recipe, run }: KeptRun,
  { tables, platform, monitor }: JobContext,
) {
  const table = await tables.table(recipe, monitor);
  // One core is left to the window.
  const spare = { ...platform, cores: Math.max(1, platform.cores - 1) };
  return shareArrays(checkRobustness({ table, run, k: run.selectedK, platform: spare, monitor }));
}

export async function followUp(
  { recipe, run }: KeptRun,
  { tables, platform, monitor }: JobContext,
) {
  const table = await tables.table(recipe, monitor);
  return followUpRun({ table, run, k: run.selectedK, platform, monitor });
}

export async function fitRule(
  { kept, request }: { kept: KeptRun; request: RuleRequest },
  { tables, monitor }: JobContext,
) {
  return bedsideRule(kept.run, await tables.table(kept.recipe, monitor), request, monitor);
}

export interface AssignedRows extends NewRows {
  recipe: TableRecipe;
  assignment: Assignment;
  summary: AssignmentSummary;
}

export async function assign(
  {
    kept,
    ...given
  }: {
    kept: KeptRun;
    file: DataFile;
    files?: DataFile[];
    reading: ReadingSettings;
    choices: NewRowChoices;
  },
  context: JobContext,
): Promise<AssignedRows> {
  const { tables } = context;
  const { file, choices } = given;
  const {
    recipe: draft,
    table,
    assignment,
  } = await assignFile({ ...runJob(kept, context), ...given });
  const { pinned } = pinRecipe(
    { ...draft, columns: runForNewRows(kept.run, { recipe: draft, choices }).cellRules },
    table,
  );
  const recipe = { ...draft, steps: pinned.steps, columns: pinned.columns, pinned };
  if (!tables.peek(recipe)) tables.put(recipe, table);
  const summary = {
    fileName: file.name,
    columnNames: table.columns.map(({ name }) => name),
    ...countAssigned(assignment, kept.run.selectedK),
  };
  return { recipe, choices, assignment: shareArrays(assignment), summary };
}

export function secondCohort(
  { kept, rows, path }: { kept: KeptRun; rows: NewRows; path: string },
  context: JobContext,
) {
  return secondCohortOf(runJob(kept, context), rows, path);
}
