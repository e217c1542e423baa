import type { MenuCommand } from '../shared/ipc/channels';
import { sameSettings } from '../shared/settings/same-settings';
import { appState, request, showConfirmation } from './app-state.svelte';
import { mustAsk } from './columns/picks.svelte';
import { showHelp, showStep, tabs, view, type Step } from './navigation.svelte';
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

/** These jobs work on the table as it is, so it cannot be read or tagged anew meanwhile. */
export function tableIsInUse(): boolean {
  return appState.job === 'clustering' || appState.job === 'proof';
}

const TEXT_FIELDS = 'input:is([type=text], [type=search], [type=number], :not([type])), textarea';

/** In a text field these keys belong to the typing; elsewhere to the choices. */
function edit(direction: 'undo' | 'redo'): void {
  if (document.activeElement?.matches(TEXT_FIELDS) && document.execCommand(direction)) return;
  void undoOrRedo(direction);
}

function run(): void {
  if (document.querySelector('form')?.reportValidity() !== false) void startRun();
}

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'show-data': () => showStep('data'),
  'show-columns': () => showStep('columns'),
  'show-cluster': () => showStep('cluster'),
  'show-results': () => showStep('results'),
  run,
  export: () => {
    showStep('results');
    if (appState.current) view.dialog = 'export';
  },
  assign: assignNewRows,
  undo: () => edit('undo'),
  redo: () => edit('redo'),
  help: () => showHelp(),
  about: () => (view.dialog = 'about'),
};

export function carryOut(command: MenuCommand): void {
  if (command !== 'undo' && command !== 'redo') {
    commitTyping();
    view.dialog = null;
  }
  COMMANDS[command]();
}
