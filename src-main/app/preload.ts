import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { Bridge, Channel, Reply } from '../../shared/ipc/channels';

const NOT_A_FILE: Reply<never> = {
  ok: false,
  problem: {
    code: 'not-a-file',
    message: 'That is not a file on this computer. Save it to a folder first, then open it.',
  },
};

const invoke = (channel: Channel, payload: unknown) =>
  ipcRenderer.invoke('request', channel, payload);

const bridge: Bridge = {
  // The page may not name a path, so the one channel that carries a path is closed to it.
  request: async (channel: Channel, payload?: unknown) =>
    channel === 'openDropped' ? NOT_A_FILE : invoke(channel, payload),

  async openDropped(file) {
    // Only a file that the user really handed over has a path; one made by a script has none.
    const path = webUtils.getPathForFile(file);
    return path ? invoke('openDropped', path) : NOT_A_FILE;
  },

  on(event, listener) {
    // Electron's event object is held back, since it leads to the raw IPC.
    const relay = (_event: IpcRendererEvent, payload: Parameters<typeof listener>[0]) =>
      listener(payload);
    ipcRenderer.on(event, relay);
    return () => void ipcRenderer.off(event, relay);
  },
};

contextBridge.exposeInMainWorld('waggle', bridge);
