import type { AnswerOf, Reply, RequestOf } from '../../../shared/ipc/channels';

const PAUSE_MILLISECONDS = 150;

type Trial = 'trySteps' | 'describeSource';

/** The main process's answer to a question that changes as the user types. Null asks nothing. */
export class LiveAnswer<Channel extends Trial> {
  #reply: Reply<AnswerOf<Channel>> | null = $state.raw(null);
  /** While it is set, what is on show answers an earlier question. */
  isWaiting = $state(false);
  settled: Promise<void> = Promise.resolve();

  constructor(channel: Channel, question: () => RequestOf<Channel> | null) {
    const text = $derived(JSON.stringify(question()));
    $effect(() => {
      const asked = JSON.parse(text);
      let isLatest = true;
      const pause = new Promise((resolve) => setTimeout(resolve, asked ? PAUSE_MILLISECONDS : 0));
      this.isWaiting = true;
      // One at a time, so that typing over a large table queues no work.
      this.settled = Promise.all([this.settled, pause]).then(async () => {
        const reply = isLatest && asked ? await window.waggle.request<Trial>(channel, asked) : null;
        if (isLatest) [this.#reply, this.isWaiting] = [reply as Reply<AnswerOf<Channel>>, false];
      });
      return () => (isLatest = false);
    });
  }

  get value(): AnswerOf<Channel> | undefined {
    return this.#reply?.ok ? this.#reply.value : undefined;
  }

  get failure(): string | undefined {
    return this.#reply?.ok === false ? this.#reply.problem.message : undefined;
  }
}
