import { basename, dirname } from 'node:path';
import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Example, MenuCommand } from '../../shared/ipc/channels';
import type { WorkspaceState } from '../../shared/ipc/workspace-state';
import type { PreferenceValues } from './preferences';
import type { ZoomChange } from './window/window-bounds';

/** Everything that the menu's look depends on, so that it is rebuilt only when this changes. */
export function menuState(state: WorkspaceState, preferences: PreferenceValues) {
  return {
    hasFile: state.file !== null,
    hasTable: state.table !== null,
    hasResult: state.current !== null,
    job: state.job,
    recentFiles: preferences.recentFiles,
    theme: preferences.theme,
  };
}

export interface MenuActions {
  command(command: MenuCommand): void;
  chooseFile(): void;
  openRecent(position: number): void;
  clearRecent(): void;
  openExample(id: string): void;
  saveProject(saveAs: boolean): void;
  cancel(): void;
  stopAndKeepBest(): void;
  checkInstallation(): void;
  zoom(change: ZoomChange): void;
  setTheme(theme: PreferenceValues['theme']): void;
}

interface Context {
  platform: NodeJS.Platform;
  isPackaged: boolean;
  examples: Example[];
  state: ReturnType<typeof menuState>;
  actions: MenuActions;
}

const SEPARATOR: Item = { type: 'separator' };

const item = (label: string, accelerator: string | undefined, act: () => void, enabled = true) =>
  ({ label, accelerator, enabled, click: () => act() }) satisfies Item;

/** A single ampersand would mark the next letter as the item's key. */
const literal = (text: string) => text.replaceAll('&', '&&');

function fileMenu({ platform, examples, state, actions }: Context): Item[] {
  const recent = state.recentFiles.map((path, position) =>
    item(literal(`${basename(path)} – ${dirname(path)}`), undefined, () =>
      actions.openRecent(position),
    ),
  );
  return [
    item('&Open…', 'CmdOrCtrl+O', actions.chooseFile),
    {
      label: 'Open &Recent',
      submenu: [
        ...recent,
        SEPARATOR,
        item('Clear List', undefined, actions.clearRecent, recent.length > 0),
      ],
    },
    {
      label: 'Open Exa&mple',
      submenu: examples.map(({ id, title }) =>
        item(literal(title), undefined, () => actions.openExample(id)),
      ),
    },
    SEPARATOR,
    item('&Save Project', 'CmdOrCtrl+S', () => actions.saveProject(false), state.hasFile),
    item('Save Project &As…', 'CmdOrCtrl+Shift+S', () => actions.saveProject(true), state.hasFile),
    item('&Export…', 'CmdOrCtrl+E', () => actions.command('export'), state.hasResult),
    SEPARATOR,
    platform === 'darwin' ? { role: 'close' } : { role: 'quit' },
  ];
}

// The page decides whether Undo means a text field or the column tags, so it is always enabled.
const editMenu = ({ platform, actions }: Context): Item[] => [
  item('&Undo', 'CmdOrCtrl+Z', () => actions.command('undo')),
  item('&Redo', platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z', () =>
    actions.command('redo'),
  ),
  SEPARATOR,
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];

function viewMenu({ isPackaged, state, actions }: Context): Item[] {
  const zoomIn = item('Zoom &In', 'CmdOrCtrl+=', () => actions.zoom('in'));
  const zoomOut = item('Zoom &Out', 'CmdOrCtrl+-', () => actions.zoom('out'));
  const alsoBy = (accelerator: string, shown: Item) => ({ ...shown, accelerator, visible: false });
  const theme = (label: string, value: PreferenceValues['theme']): Item => ({
    ...item(label, undefined, () => actions.setTheme(value)),
    type: 'radio',
    checked: state.theme === value,
  });
  return [
    item('&Data', 'CmdOrCtrl+1', () => actions.command('show-data')),
    item('&Columns', 'CmdOrCtrl+2', () => actions.command('show-columns')),
    item('C&luster', 'CmdOrCtrl+3', () => actions.command('show-cluster')),
    item('&Results', 'CmdOrCtrl+4', () => actions.command('show-results')),
    SEPARATOR,
    zoomIn,
    alsoBy('CmdOrCtrl+Plus', zoomIn),
    alsoBy('CmdOrCtrl+numadd', zoomIn),
    zoomOut,
    alsoBy('CmdOrCtrl+numsub', zoomOut),
    item('Actual &Size', 'CmdOrCtrl+0', () => actions.zoom('reset')),
    SEPARATOR,
    {
      label: '&Appearance',
      submenu: [theme('Match System', 'system'), theme('Light', 'light'), theme('Dark', 'dark')],
    },
    { role: 'togglefullscreen' },
    ...(isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ];
}

function clusterMenu({ state: { hasTable, hasResult, job }, actions }: Context): Item[] {
  return [
    item('&Find Clusters', 'CmdOrCtrl+Enter', () => actions.command('run'), hasTable),
    item('&Stop and Keep Best', undefined, actions.stopAndKeepBest, job === 'clustering'),
    item('&Cancel', 'CmdOrCtrl+.', actions.cancel, job !== null),
    SEPARATOR,
    item('&Assign New Rows…', undefined, () => actions.command('assign'), hasResult),
  ];
}

export function menuTemplate(context: Context): Item[] {
  const { platform, actions } = context;
  const onMac = platform === 'darwin';
  const about = item('&About Waggle', undefined, () => actions.command('about'));
  const help = item('Waggle &Help', onMac ? 'Cmd+Shift+/' : 'F1', () => actions.command('help'));
  const check = item('&Check This Installation', undefined, actions.checkInstallation);
  const common: Item[] = [
    { label: '&File', submenu: fileMenu(context) },
    { label: '&Edit', submenu: editMenu(context) },
    { label: '&View', submenu: viewMenu(context) },
    { label: '&Cluster', submenu: clusterMenu(context) },
  ];
  if (!onMac) return [...common, { label: '&Help', submenu: [help, check, SEPARATOR, about] }];

  const hiding: Item[] = [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }];
  return [
    { label: 'Waggle', submenu: [about, SEPARATOR, ...hiding, SEPARATOR, { role: 'quit' }] },
    ...common,
    { role: 'windowMenu' },
    { role: 'help', label: 'Help', submenu: [help, check] },
  ];
}
