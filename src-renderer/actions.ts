import { sameSettings } from '../shared/settings/same-settings';
import { isBackground } from '../shared/ipc/workspace-state';
import { appState, request } from './app-state.svelte';
import { mustAsk } from './columns/picks.svelte';
import { showConfirmation } from './messages.svelte';
import { showStep, view, type Step } from './navigation.svelte';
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

export async function assignNewRows(): Promise<void> {
  showStep('results');
  if (appState.current) await request('assignFile');
}

export async function saveProject(): Promise<void> {
  const name = await afterEdits(() => request('saveProject', { saveAs: false }));
  if (name) showConfirmation(`Saved ${name}, which contains your data.`);
}

/** Goes to the step where the change is to be seen, so that none is taken back unnoticed. */
export function undoOrRedo(direction: 'undo' | 'redo'): Promise<void> {
  return afterEdits(async () => {
    const before = appState.settings;
    await request(direction);
    const { columns, ...data } = appState.settings;
    const places: Step[] = [];
    if (!sameSettings({ ...before, columns: undefined }, data)) places.push('data');
    if (!sameSettings(before.columns, columns)) places.push('columns');
    if (places.length > 0 && !places.includes(view.step)) showStep(places[0]);
  });
}

/** A field passes on what was typed in it as it loses the focus. */
export function commitTyping(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** Whether a job is under way that another must wait for.  */
export const isBusy = (): boolean => appState.job !== null && !isBackground(appState.job);

/** These jobs work on the table as it is, so it cannot be read or tagged anew meanwhile. */
export function tableIsInUse(): boolean {
  return appState.job === 'clustering' || appState.job === 'proof';
}
