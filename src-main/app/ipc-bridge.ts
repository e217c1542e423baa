import { ipcMain, type WebContents } from 'electron';
import { answerRequest, refusal, type Handlers } from './answer-request';
import { isTrustedSender } from './hardening/app-protocol';

/** The one door into the main process. */
export function serveWindowRequests(window: WebContents, handlers: Handlers): void {
  ipcMain.handle('request', (event, channel: unknown, payload: unknown) =>
    isTrustedSender(event, window)
      ? answerRequest(handlers, channel, payload)
      : refusal("it did not come from Waggle's window"),
  );
}
