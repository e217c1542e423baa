import { isBackground } from '../shared/workspace-state';
import { appState, request } from './app-state.svelte';
import { mustAsk } from './columns/picks.svelte';
import { showConfirmation } from './messages.svelte';
import { showStep, view } from './navigation.svelte';
import { tabs } from './results/open-tab.svelte';
import { afterEdits } from './settings.svelte';

export function showOpenedFile(): void {
  Object.assign(tabs, { open: 'overview', row: undefined });
  showStep(appState.current ? 'results' : 'data');
}

export async function startRun(): Promise<void> {
  showStep('cluster');
  await afterEdits(async () => {
    if (appState.table && mustAsk(appState.table)) view.dialog = 'decisions';
    else if (appState.table) await request('run');
  });
}

/** Runs whatever is still undecided. */
export async function runAsItIs(): Promise<void> {
  await afterEdits(() => request('run'));
}

export async function assignNewRows(): Promise<void> {
  showStep('results');
  if (appState.current) await request('assignFile');
}

export async function saveProject(): Promise<void> {
  const name = await afterEdits(() => request('saveProject', { saveAs: false }));
  if (name) showConfirmation(`Saved ${name}, which contains your data.`);
}

export async function stepThroughTagging(direction: 'undo' | 'redo'): Promise<void> {
  await afterEdits(() => request(direction));
}

/** Whether a job is under way that another must wait for.  */
export const isBusy = (): boolean => appState.job !== null && !isBackground(appState.job);

/** These jobs work on the table as it is, so it cannot be read or tagged anew meanwhile. */
export function tableIsInUse(): boolean {
  return appState.job === 'clustering' || appState.job === 'proof';
}
