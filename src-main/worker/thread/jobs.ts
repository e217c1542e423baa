import type { DraftRecipe, TableRecipe } from '../../files/project/project';
import { promptCollection } from '../prompt-collection';
import * as analysisJobs from './analysis-jobs';
import { checkHelper } from './check-helper';
import * as fileJobs from './file-jobs';
import type { JobContext } from './job-context';
import * as recoveryJobs from './recovery-jobs';
import { trySteps } from './trial-jobs';

/** Frees the tables that the document no longer needs. */
function keepOnly(
  { recipes, collect }: { recipes: DraftRecipe[]; collect: boolean },
  { tables }: JobContext,
): void {
  tables.keepOnly(recipes);
  if (collect) promptCollection();
}

/** Makes a table again ahead of need, in a worker that has just taken over. */
async function restore(recipe: TableRecipe, { tables, monitor }: JobContext): Promise<void> {
  await tables.table(recipe, monitor);
}

/** Every function that the files of jobs export is a job of that name. */
export const JOBS = {
  ...analysisJobs,
  ...fileJobs,
  ...recoveryJobs,
  trySteps,
  keepOnly,
  restore,
  checkHelper,
};
