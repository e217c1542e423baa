import { setTimeout as delay } from 'node:timers/promises';
import { Arena } from '../../../shared/compute/arena';
import { TaskBoard } from '../../../shared/compute/task-board';
import type { DraftRecipe, TableRecipe } from '../../files/project/project';
import { promptCollection } from '../prompt-collection';
import * as analysisJobs from './analysis-jobs';
import * as fileJobs from './file-jobs';
import type { JobContext } from './job-context';
import * as recoveryJobs from './recovery-jobs';
import { trySteps } from './trial-jobs';

const [PAUSES, PAUSE_MILLISECONDS] = [600, 50];

/** A run goes on without a helper that cannot start, only slower, so no result would show it. */
async function checkHelper(_: undefined, { platform }: JobContext): Promise<void> {
  const { memory } = new Arena();
  const board = new TaskBoard(memory);
  const end = platform.startHelper({ kernels: platform.kernels, memory, thread: 1 });
  try {
    for (let pause = 0; pause < PAUSES; pause++) {
      await delay(PAUSE_MILLISECONDS);
      if (board.takePulse()) return;
    }
    throw new Error('no helper thread started');
  } finally {
    end();
  }
}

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
