import type { Problem, Reply } from '../shared/ipc/channels';

const CONFIRMATION_MILLISECONDS = 8_000;

/** A problem stays until it is dismissed or replaced; a confirmation goes by itself. */
export const messages = $state({
  problem: null as Problem | null,
  confirmation: null as string | null,
});

let confirmationTimer: number | undefined;

export function showProblem(problem: Problem): void {
  // A file that other reading options might mend has a dialog of its own.
  if (problem.code !== 'cancelled' && problem.code !== 'unread') messages.problem = problem;
}

export function showConfirmation(text: string): void {
  messages.confirmation = text;
  clearTimeout(confirmationTimer);
  confirmationTimer = window.setTimeout(
    () => (messages.confirmation = null),
    CONFIRMATION_MILLISECONDS,
  );
}

/** The answer in a reply, or undefined once its problem is on show. */
export function unwrap<Answer>(reply: Reply<Answer>): Answer | undefined {
  if (reply.ok) return reply.value;
  showProblem(reply.problem);
  return undefined;
}
