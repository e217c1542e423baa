import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createWorkspace } from '../../document/workspace';
import { WorkerClient } from '../../worker/worker-client';
import { exampleSteps, type CheckStep, type StepResources } from './steps';

export interface Installation extends StepResources {
  buildFolder: string;
  version: string;
  /** Resolves once the window's page has loaded and asked for the state. */
  pageHasAnswered(): Promise<void>;
}

/** Far more than any step needs, so that a check that is stuck still gives its answer. */
const PATIENCE_SECONDS = 120;

function inTime(work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const late = () => reject(new Error(`There was no answer in ${PATIENCE_SECONDS} seconds.`));
    const timer = setTimeout(late, PATIENCE_SECONDS * 1_000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Gives a line for each step tried. Each builds on the last, so the first failure ends the check. */
async function runSteps(steps: CheckStep[]) {
  const lines: string[] = [];
  for (const [name, run] of steps) {
    try {
      await inTime(run());
      lines.push(`Passed: ${name}`);
    } catch (error) {
      return { passed: false, lines: [...lines, `FAILED: ${name}. ${(error as Error).message}`] };
    }
  }
  return { passed: true, lines };
}

/**
 * Takes an example through all that Waggle does, apart from the user's document. Leaves no file.
 */
export async function checkInstallation(installation: Installation) {
  const { buildFolder, version, pageHasAnswered } = installation;
  const ignore = () => undefined;
  const listeners = { onState: ignore, onProgress: ignore, onProblem: ignore };
  const workspace = createWorkspace({ buildFolder, version, ...listeners });
  const worker = new WorkerClient(buildFolder);
  let folder = '';
  // A space and an accent, as in many users' folders.
  const makeFolder = async () => (folder = await mkdtemp(join(tmpdir(), 'Waggle č ')));
  const path = (name: string) => join(folder, name);
  try {
    return await runSteps([
      ['show the window', pageHasAnswered],
      ['start a helper thread', () => worker.job('checkHelper', undefined)],
      ['make a temporary folder', makeFolder],
      ...exampleSteps(workspace, path, installation),
    ]);
  } finally {
    await Promise.all([workspace.close(), worker.close()]);
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(ignore);
  }
}
