import { app, BrowserWindow, Menu, nativeTheme, screen } from 'electron';
import { CLOSED_WEB_PREFERENCES } from '../hardening/harden-app';
import { LOCATIONS } from '../locations';
import type { Preferences } from '../preferences';
import { startingBounds, nextZoom, type ZoomChange } from './window-bounds';

export function changeZoom(window: BrowserWindow, preferences: Preferences, change: ZoomChange) {
  preferences.update({ zoom: nextZoom(preferences.values.zoom, change) });
  window.webContents.setZoomFactor(preferences.values.zoom);
}

function offerEditingMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate([
      { role: 'cut', visible: isEditable, enabled: editFlags.canCut },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', visible: isEditable, enabled: editFlags.canPaste },
    ]).popup({ window });
  });
}

/** The window as the user last left it, with no page loaded yet. */
export function createMainWindow(preferences: Preferences): BrowserWindow {
  const { bounds, maximised, theme } = preferences.values;
  nativeTheme.themeSource = theme;
  const displays = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()];
  const window = new BrowserWindow({
    ...startingBounds(
      bounds,
      displays.map((display) => display.workArea),
    ),
    minWidth: 640,
    minHeight: 420,
    title: app.name,
    icon: LOCATIONS.icon,
    // Seen until the page paints, so that a dark desktop gets no white flash.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12181b' : '#f4f6f7',
    webPreferences: {
      ...CLOSED_WEB_PREFERENCES,
      preload: LOCATIONS.preload,
      devTools: !app.isPackaged,
    },
  });
  if (maximised) window.maximize();
  window.on('close', () =>
    preferences.update({ bounds: window.getNormalBounds(), maximised: window.isMaximized() }),
  );
  // The title names the document, which the main process owns.
  window.on('page-title-updated', (event) => event.preventDefault());

  const contents = window.webContents;
  contents.on('did-navigate', () => contents.setZoomFactor(preferences.values.zoom));
  contents.on('zoom-changed', (_event, direction) => changeZoom(window, preferences, direction));
  offerEditingMenu(window);
  return window;
}
