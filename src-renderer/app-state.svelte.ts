import { DEFAULT_METHOD } from '../shared/settings/defaults';
import type { AnswerOf, RequestOf, WindowChannel } from '../shared/ipc/channels';
import type { WorkspaceState } from '../shared/ipc/workspace-state';
import { jobProgress } from './job-progress.svelte';
import { messages, showProblem, unwrap } from './messages.svelte';

/** The main process's state, mirrored field by field so that a patch wakes only its own readers. */
class MirroredState implements WorkspaceState {
  file: WorkspaceState['file'] = $state.raw(null);
  projectName: string | null = $state(null);
  unsaved = $state(false);
  isConfirmed = $state(false);
  openings = $state(0);
  settings: WorkspaceState['settings'] = $state.raw({
    reading: {},
    columns: [],
    method: DEFAULT_METHOD,
  });
  report: WorkspaceState['report'] = $state.raw({});
  table: WorkspaceState['table'] = $state.raw(null);
  runs: WorkspaceState['runs'] = $state.raw([]);
  current: WorkspaceState['current'] = $state.raw(null);
  outdated = $state(false);
  assignment: WorkspaceState['assignment'] = $state.raw(null);
  job: WorkspaceState['job'] = $state(null);
  unread: WorkspaceState['unread'] = $state.raw(null);
  canUndo = $state(false);
  canRedo = $state(false);
}

const mirror = new MirroredState();

export const appState: Readonly<WorkspaceState> = mirror;

/** Asks the main process. A failure is shown to the user and answers undefined. */
export async function request<C extends WindowChannel>(
  channel: C,
  ...payload: RequestOf<C> extends undefined ? [] : [RequestOf<C>]
): Promise<AnswerOf<C> | undefined> {
  const plain = $state.snapshot(payload as unknown) as typeof payload;
  return unwrap(await window.waggle.request(channel, ...plain));
}

function applyPatch(patch: Partial<WorkspaceState>): void {
  if (patch.job !== undefined && patch.job !== mirror.job) jobProgress.restart(patch.job !== null);
  Object.assign(mirror, patch);
}

export async function connectState(): Promise<void> {
  window.waggle.on('state', (patch) => {
    // New work makes the last failure old news.
    if (patch.job) messages.problem = null;
    applyPatch(patch);
  });
  window.waggle.on('progress', (progress) => jobProgress.record(progress));
  window.waggle.on('problem', showProblem);
  await catchUp();
}

/** An answer can overtake the changes that were sent before it. */
export const catchUp = async () => applyPatch((await request('getState')) ?? {});
