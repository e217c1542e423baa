import { assessStability } from '../../../shared/pipeline/assess-stability';
import { carryChoices } from '../../../shared/pipeline/carry-choices';
import { deferredEvidence } from '../../../shared/pipeline/deferred-evidence';
import {
  describeAgain,
  describeSelected,
  outcomesAgainst,
} from '../../../shared/pipeline/describe-columns';
import { proveClustering } from '../../../shared/pipeline/prove-clustering';
import { selectedClustering, type Assignment, type Run } from '../../../shared/pipeline/run';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import type { MethodSettings, ReadingSettings } from '../../../shared/settings';
import type { AssignmentSummary } from '../../../shared/workspace-state';
import { assignFile, cohortOfFile } from '../../files/project/assign-file';
import { countAssigned } from '../../files/project/count-assigned';
import type { DataFile, KeptRun, TableRecipe } from '../../files/project/project';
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
    defersEvidence: true,
  });
  return shareArrays(earlier ? carryChoices(run, earlier, table, monitor) : run);
}

export async function redescribe(
  { kept, recipe }: { kept: KeptRun; recipe: TableRecipe },
  { tables, monitor }: JobContext,
): Promise<Run> {
  const before = await tables.table(kept.recipe, monitor);
  const table = await tables.table(recipe, monitor);
  return describeAgain(
    kept.run,
    { before, table, columns: liveChoices(recipe, table).columns },
    monitor,
  );
}

export async function describe({ recipe, run }: KeptRun, { tables, monitor }: JobContext) {
  const table = await tables.table(recipe, monitor);
  return selectedClustering(describeSelected(run, table, monitor)).result;
}

export async function weighEvidence(
  { recipe, run }: KeptRun,
  { tables, platform, monitor }: JobContext,
) {
  const table = await tables.table(recipe, monitor);
  return deferredEvidence({ table, run, platform, monitor });
}

export async function changeReference(
  { kept, reference }: { kept: KeptRun; reference: number },
  { tables, monitor }: JobContext,
) {
  const table = await tables.table(kept.recipe, monitor);
  return outcomesAgainst(table, selectedClustering(kept.run), reference, monitor);
}

export async function resample(
  { kept, resamples }: { kept: KeptRun; resamples: number },
  { tables, platform, monitor }: JobContext,
) {
  const table = await tables.table(kept.recipe, monitor);
  const { run } = kept;
  return assessStability({ table, run, k: run.selectedK, resamples, platform, monitor });
}

export async function prove({ recipe, run }: KeptRun, { tables, platform, monitor }: JobContext) {
  const table = await tables.table(recipe, monitor);
  return proveClustering({ table, run, k: run.selectedK, platform, monitor });
}

export interface AssignedRows {
  recipe: TableRecipe;
  assignment: Assignment;
  summary: AssignmentSummary;
}

export async function assign(
  { kept, file, reading }: { kept: KeptRun; file: DataFile; reading: ReadingSettings },
  { tables, platform, monitor }: JobContext,
): Promise<AssignedRows> {
  const sourceOf = tables.source.bind(tables);
  const { draft, table, assignment } = await assignFile({
    kept,
    file,
    reading,
    sourceOf,
    platform,
    monitor,
  });
  const { pinned } = pinRecipe({ ...draft, columns: kept.run.cellRules }, table);
  const recipe = { ...draft, columns: pinned.columns, pinned };
  if (!tables.peek(recipe)) tables.put(recipe, table);
  const summary = {
    fileName: file.name,
    columnNames: table.columns.map(({ name }) => name),
    ...countAssigned(assignment, kept.run.selectedK),
  };
  return { recipe, assignment: shareArrays(assignment), summary };
}

export function secondCohort(
  { kept, assigned }: { kept: KeptRun; assigned: AssignedRows },
  { tables, platform, monitor }: JobContext,
) {
  const sourceOf = tables.source.bind(tables);
  return cohortOfFile({ kept, sourceOf, platform, monitor }, assigned.recipe, assigned.assignment);
}
