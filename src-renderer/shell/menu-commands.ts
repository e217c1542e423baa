import type { MenuCommand } from '../../shared/ipc/channels';
import { assignNewRows, commitTyping, startRun, undoOrRedo } from '../actions';
import { appState } from '../app-state.svelte';
import { showHelp, showStep, view } from '../navigation.svelte';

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
