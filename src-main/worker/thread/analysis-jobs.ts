import { setTimeout as delay } from 'node:timers/promises';
import type { RuleRequest } from '../../../shared/analysis/rule/schema';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import {
  assessStability,
  bedsideRule,
  followUp as followUpRun,
} from '../../../shared/pipeline/follow-up';
import { carryChoices } from '../../../shared/pipeline/carry-choices';
import { tagsOfRun, runClustering } from '../../../shared/pipeline/run-clustering';
import { checkRobustness } from '../../../shared/pipeline/check-robustness';
import type { Run, FollowUpJob } from '../../../shared/pipeline/run';
import type { MethodSettings } from '../../../shared/settings/settings';
import { Arena } from '../../../shared/compute/arena';
import { TaskBoard } from '../../../shared/compute/task-board';
import {
  assignFile,
  runForNewRows,
  countAssigned,
  type FileToAssign,
} from '../../files/project/assign-file';
import { describeKept, secondCohortOf } from '../../files/project/describe-kept';
import type { KeptRun, NewRows, TableRecipe } from '../../files/project/project';
import { liveChoices, pinRecipe, provenanceOf } from '../../files/project/recipe-table';
import { shareArrays, type JobContext } from './job-context';

export async function cluster(
  input: { recipe: TableRecipe; method: MethodSettings; version: string; earlier?: Run },
  context: JobContext,
): Promise<Run> {
  const { recipe, method, version, earlier } = input;
  const provenance = provenanceOf(recipe.file, version);
  const table = await context.tableOf(recipe);
  const settings = { ...liveChoices(recipe, table), method };
  const run = runClustering({ ...context, table, settings, provenance });
  return shareArrays(earlier ? carryChoices(run, earlier) : run);
}

/** What a run records of its columns, once their outcomes or labels have changed. */
export async function retag(recipe: TableRecipe, { tableOf }: JobContext) {
  const table = await tableOf(recipe);
  const choices = liveChoices(recipe, table);
  return { choices, tags: tagsOfRun(table, { ...choices, method: DEFAULT_METHOD }) };
}

export const describe = async (kept: KeptRun, context: JobContext) =>
  describeKept({ ...context, kept }, await context.tableOf(kept.recipe));

async function onShownK({ recipe, run }: KeptRun, context: JobContext): Promise<FollowUpJob> {
  return { ...context, table: await context.tableOf(recipe), run, k: run.selectedK };
}

export const resample = async (kept: KeptRun, context: JobContext) =>
  assessStability({
    ...(await onShownK(kept, context)),
    resamples: kept.run.settings.method.stability,
  });

export async function robustness(kept: KeptRun, context: JobContext) {
  // One core is left to the window.
  const platform = { ...context.platform, cores: Math.max(1, context.platform.cores - 1) };
  return shareArrays(checkRobustness(await onShownK(kept, { ...context, platform })));
}

export const followUp = async (kept: KeptRun, context: JobContext) =>
  followUpRun(await onShownK(kept, context));

export const fitRule = async (
  { kept, request }: { kept: KeptRun; request: RuleRequest },
  { tableOf, monitor }: JobContext,
) => bedsideRule(kept.run, await tableOf(kept.recipe), request, monitor);

export type AssignedRows = Awaited<ReturnType<typeof assign>>;

export async function assign(input: FileToAssign, context: JobContext) {
  const { kept, file, choices } = input;
  const { recipe: draft, table, assignment } = await assignFile({ ...context, ...input });
  const columns = runForNewRows(kept.run, { recipe: draft, choices }).cellRules;
  const { pinned } = pinRecipe({ ...draft, columns }, table);
  const recipe: TableRecipe = { ...draft, steps: pinned.steps, columns: pinned.columns, pinned };
  if (!context.tables.peek(recipe)) context.tables.put(recipe, table);
  const summary = {
    fileName: file.name,
    columnNames: table.columns.map(({ name }) => name),
    ...countAssigned(assignment, kept.run.selectedK),
  };
  return { recipe, choices, assignment: shareArrays(assignment), summary };
}

export const secondCohort = (
  { kept, rows, path }: { kept: KeptRun; rows: NewRows; path: string },
  context: JobContext,
) => secondCohortOf({ ...context, kept }, rows, path);

const [PAUSES, PAUSE_MILLISECONDS] = [600, 50];

/** A run goes on without a helper that cannot start, only slower, so no result would show it. */
export async function checkHelper(_: undefined, { platform }: JobContext): Promise<void> {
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
