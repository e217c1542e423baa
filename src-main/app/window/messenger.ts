import type { WebContents, BrowserWindow } from 'electron';
import type { Events } from '../../../shared/ipc/channels';
import { Cancelled } from '../../../shared/core/problems';
import { failureOf } from '../../worker/failures';
import type { Dialogs } from '../dialogs';
import { WINDOW_URL } from '../hardening/app-protocol';

/** Sends events to the page, holding back those it would miss while it loads. */
export class Messenger {
  private listening = false;
  private held: [keyof Events, unknown][] = [];
  private onAnswer?: () => void;
  /** Resolves when the page first listens, which shows that it and the preload work. */
  readonly firstAnswer = new Promise<void>((resolve) => (this.onAnswer = resolve));

  constructor(private readonly contents: WebContents) {
    contents.on('render-process-gone', () => (this.listening = false));
  }

  send<E extends keyof Events>(event: E, payload: Events[E]): void {
    if (this.contents.isDestroyed()) return;
    if (this.listening) this.contents.send(event, payload);
    // A page that has just loaded asks for the whole state, so only these two need to wait.
    else if (event === 'problem' || event === 'command') this.held.push([event, payload]);
  }

  /** Shows the failure of work that the page did not ask for. Gives undefined after one. */
  attempt<Value>(work: Promise<Value>): Promise<Value | void> {
    return work.catch((error) => {
      if (!(error instanceof Cancelled)) this.send('problem', failureOf(error));
    });
  }

  pageIsListening(): void {
    this.listening = true;
    this.onAnswer?.();
    for (const [event, payload] of this.held.splice(0)) this.contents.send(event, payload);
  }
}

const RELOADS_UNASKED = 2;
const CRASH_MEMORY_MILLISECONDS = 60_000;

/** The document lives in the main process, so a new page carries on where a dead one stopped. */
export function recoverRenderer(window: BrowserWindow, messenger: Messenger, dialogs: Dialogs) {
  const contents = window.webContents;
  let crashTimes: number[] = [];

  contents.on('render-process-gone', async () => {
    const now = Date.now();
    crashTimes = [...crashTimes.filter((time) => now - time < CRASH_MEMORY_MILLISECONDS), now];
    // A page that dies as it loads would otherwise be reloaded for ever.
    if (crashTimes.length > RELOADS_UNASKED && !(await dialogs.confirmReloadAfterCrashes())) {
      window.close();
      return;
    }
    messenger.send('problem', {
      code: 'window-restored',
      message: 'The window stopped and was reopened. Your table, settings and results are intact.',
    });
    // Loading from inside this event can take the main process down too.
    setImmediate(() => {
      // A load fails only by another crash, which comes back here.
      if (!window.isDestroyed()) window.loadURL(WINDOW_URL).catch(() => undefined);
    });
  });

  let question: AbortController | null = null;
  contents.on('responsive', () => question?.abort());
  contents.on('unresponsive', async () => {
    if (question) return;
    question = new AbortController();
    if (await dialogs.confirmReloadOfFrozenWindow(question.signal)) {
      contents.forcefullyCrashRenderer();
    }
    question = null;
  });
}
