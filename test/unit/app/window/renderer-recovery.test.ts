import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { recoverRenderer } from '../../../../src-main/app/window/messenger';

function watchedWindow(dialogs) {
  const webContents = Object.assign(new EventEmitter(), { forcefullyCrashRenderer: vi.fn() });
  const window = { webContents, close: vi.fn(), loadURL: async () => {}, isDestroyed: () => false };
  recoverRenderer(window, { send() {} }, dialogs);
  return window;
}

describe('recoverRenderer', () => {
  it('closes a window that keeps crashing if the user gives up', async () => {
    const window = watchedWindow({ confirmReloadAfterCrashes: async () => false });
    for (let crash = 0; crash < 3; crash++) window.webContents.emit('render-process-gone');
    await expect.poll(() => window.close).toHaveBeenCalledOnce();
  });

  it('replaces a frozen page if the user agrees', async () => {
    const { webContents } = watchedWindow({ confirmReloadOfFrozenWindow: async () => true });
    webContents.emit('unresponsive');
    await expect.poll(() => webContents.forcefullyCrashRenderer).toHaveBeenCalledOnce();
  });

  it('asks about a frozen page once, and withdraws the question when it thaws', () => {
    const confirmReloadOfFrozenWindow = vi.fn(() => new Promise(() => {}));
    const { webContents } = watchedWindow({ confirmReloadOfFrozenWindow });
    for (const event of ['unresponsive', 'unresponsive', 'responsive']) webContents.emit(event);
    expect(confirmReloadOfFrozenWindow.mock.calls.map(([signal]) => signal.aborted)).toEqual([
      true,
    ]);
  });
});
