import { setTimeout as delay } from 'node:timers/promises';
import { Arena } from '../../../shared/compute/arena';
import { TaskBoard } from '../../../shared/compute/task-board';
import * as analysisJobs from './analysis-jobs';
import * as fileJobs from './file-jobs';
import type { JobContext } from './job-context';
import * as tableJobs from './table-jobs';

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

/** Every function that the files of jobs export is a job of that name. */
export const JOBS = { ...analysisJobs, ...fileJobs, ...tableJobs, checkHelper };
