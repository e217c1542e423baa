import { dirname, relative, resolve, sep } from 'node:path';
import { cancelOnly } from '../../../shared/core/monitor';
import {
  compareCohort,
  fitAfresh,
  summarisedCohortOf,
} from '../../../shared/pipeline/compare-cohort';
import { withContinuum } from '../../../shared/pipeline/continuum';
import { describe, ownPlan, outlineGroupings } from '../../../shared/pipeline/describe';
import { selectedClustering, groupingsOf, type RunDescription } from '../../../shared/pipeline/run';
import { settingsKey } from '../../../shared/settings/same-settings';
import type { Table } from '../../../shared/table/table';
import { addedFiles, runForNewRows, type RunJob } from './assign-file';
import type { KeptRun, NewRows } from './project';

/** Equal for two kept runs only if `describeKept` says the same of both. */
export function descriptionKey({ id, recipe, run, cohort }: KeptRun): string {
  const { result, summarisedCohort } = selectedClustering(run);
  const second = cohort && [
    cohort.recipe.file.sha256,
    cohort.recipe.reading,
    Object.values(cohort.recipe.files ?? {}).map(({ sha256 }) => sha256),
    cohort.choices,
    cohort.path,
  ];
  const ks = groupingsOf(run).map(({ selectedK }) => selectedK);
  const fit = [id, run.provenance, run.rank ?? 1, ks, result.model, result.notices];
  return settingsKey([fit, recipe.pinned, result.reference, second, !!summarisedCohort]);
}

/** All that is derived from a run and its cohorts. `table` is the one that was clustered. */
export async function describeKept(job: RunJob, table: Table): Promise<RunDescription> {
  const { kept, sourceOf, platform, monitor } = job;
  const { cohort } = kept;
  const run = withContinuum(kept.run, table, cancelOnly(monitor));
  const plan = ownPlan(run, table);
  const shown = describe(run, table, plan, monitor);
  const description = { ...shown, groupings: outlineGroupings(run, shown, table, monitor) };
  if (!cohort) return { ...description, cohort: summarisedCohortOf(run) };
  const { recipe, path } = cohort;
  const source = await sourceOf(recipe, cancelOnly(monitor));
  const second = { ...cohort, fileName: recipe.file.name, run: runForNewRows(run, cohort), source };
  const compared = compareCohort({ ...second, platform, monitor }, { table, plan });
  return { ...description, cohort: { ...compared, path } };
}

/** Takes new rows as a second cohort, which means clustering them afresh. */
export async function secondCohortOf(job: RunJob, rows: NewRows, path: string) {
  const { kept, sourceOf, platform, monitor } = job;
  const { recipe, choices } = rows;
  const source = await sourceOf(recipe, cancelOnly(monitor));
  const { file, reading, steps, files } = recipe;
  const merged = addedFiles(recipe, kept.recipe).map(({ name }) => name);
  const refit = fitAfresh({ run: runForNewRows(kept.run, rows), source, platform, monitor });
  return {
    recipe: { file, reading, columns: [], ...(files && { steps, files }) },
    choices: { ...choices, ...(merged.length > 0 && { merged }) },
    path,
    refit,
  };
}

/** The way to `path` from the folder of the file `from`, as every shell takes it. */
export const pathFrom = (from: string, path: string): string =>
  relative(dirname(resolve(from)), resolve(path)).replaceAll(sep, '/');
