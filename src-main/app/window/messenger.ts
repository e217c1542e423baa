import type { WebContents } from 'electron';
import type { Events } from '../../../shared/ipc/channels';
import { Cancelled } from '../../../shared/core/problems';
import { failureOf } from '../../worker/failures';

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
