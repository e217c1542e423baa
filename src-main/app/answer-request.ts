import { REQUESTS } from '../../shared/ipc/channels';
import type { AnswerOf, Channel, Reply, RequestOf } from '../../shared/ipc/channels';
import { failureOf } from '../worker/failures';

export type Handlers = {
  [C in Channel]: (payload: RequestOf<C>) => AnswerOf<C> | Promise<AnswerOf<C>>;
};

const isChannel = (name: unknown): name is Channel =>
  typeof name === 'string' && Object.hasOwn(REQUESTS, name);

export const refusal = (reason: string): Reply<never> => ({
  ok: false,
  problem: { code: 'refused', message: `Waggle refused a request: ${reason}.` },
});

/** A handler sees a payload only once it has passed the channel's schema. */
export async function answerRequest(
  handlers: Handlers,
  channel: unknown,
  payload: unknown,
): Promise<Reply<unknown>> {
  if (!isChannel(channel)) return refusal('there is no such channel');
  const checked = REQUESTS[channel].schema.safeParse(payload);
  if (!checked.success) {
    const [{ path, message }] = checked.error.issues;
    return refusal(`${[channel, ...path].join('.')} is not valid (${message})`);
  }
  try {
    return { ok: true, value: await handlers[channel](checked.data as never) };
  } catch (error) {
    // Shown and never logged, since a message may quote a cell.
    return { ok: false, problem: failureOf(error) };
  }
}
