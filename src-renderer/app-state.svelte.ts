import { SvelteMap } from 'svelte/reactivity';
import type { AnswerOf, Problem, Reply, RequestOf, WindowChannel } from '../shared/ipc/channels';
import { isBackground, type WorkspaceState } from '../shared/ipc/workspace-state';
import { jobProgress } from './job-progress.svelte';

const CONFIRMATION_MILLISECONDS = 8_000;

/** A problem stays until it is dismissed or replaced; a confirmation goes by itself. */
export const messages = $state({
  problem: null as Problem | null,
  confirmation: null as string | null,
});

let confirmationTimer: number | undefined;

export function showProblem(problem: Problem): void {
  // A file that other reading options might mend has a dialog of its own.
  if (problem.code !== 'cancelled' && problem.code !== 'unread') messages.problem = problem;
}

export function showConfirmation(text: string): void {
  messages.confirmation = text;
  clearTimeout(confirmationTimer);
  confirmationTimer = window.setTimeout(
    () => (messages.confirmation = null),
    CONFIRMATION_MILLISECONDS,
  );
}

/** `name` is the file's, unless the user thought better of it. */
export const confirmSaved = (name?: string | null) => name && showConfirmation(`Saved ${name}.`);

/** The answer in a reply, or undefined once its problem is on show. */
export function unwrap<Answer>(reply: Reply<Answer>): Answer | undefined {
  if (reply.ok) return reply.value;
  showProblem(reply.problem);
  return undefined;
}

/** The main process's state, mirrored field by field so that a patch wakes only its own readers. */
const mirror = new SvelteMap<PropertyKey, unknown>();
export const appState = new Proxy({} as Readonly<WorkspaceState>, {
  get: (_, field) => mirror.get(field),
});

/** Whether a job is under way that another must wait for. */
export const isBusy = (): boolean => appState.job !== null && !isBackground(appState.job);

/** Asks the main process. A failure is shown to the user and answers undefined. */
export async function request<C extends WindowChannel>(
  channel: C,
  ...payload: RequestOf<C> extends undefined ? [] : [RequestOf<C>]
): Promise<AnswerOf<C> | undefined> {
  const plain = $state.snapshot(payload as unknown) as typeof payload;
  return unwrap(await window.waggle.request(channel, ...plain));
}

function applyPatch(patch: Partial<WorkspaceState>): void {
  if (patch.job !== undefined && patch.job !== appState.job)
    jobProgress.restart(patch.job !== null);
  for (const [field, value] of Object.entries(patch)) mirror.set(field, value);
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
