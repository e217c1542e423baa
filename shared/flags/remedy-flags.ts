import type { Remedy } from '../notices/define-notice';
import type { WordedNotice } from '../notices/notice';
import { writeColumnFlags } from './column-flags';
import { writeMethodFlags } from './method-flags';
import { writeNewRowFlags } from './new-row-flags';
import { writeReadingFlags } from './reading-flags';
import { shellWords } from './shell-words';
import { writeStep } from './step-flags';

/** What to add to a command, to do what the window's button does. */
export function remedyFlags(remedy: Remedy): string {
  const { method = {}, reading = {}, steps, columns = [], newRows = {} } = remedy;
  return shellWords([
    ...writeMethodFlags(method),
    ...writeReadingFlags(reading),
    ...(steps ?? []).flatMap((step) => writeStep(step)),
    ...writeColumnFlags(columns),
    ...writeNewRowFlags(newRows),
  ]).join(' ');
}

/** Programs depend on these names. */
export const noticeJson = ({ code, message, column, remedies }: WordedNotice) => ({
  code,
  message,
  column,
  // Stray text has its list even once it is answered.
  remedies:
    remedies.length > 0 || code === 'stray-text'
      ? remedies.map((remedy) => ({ label: remedy.label, flags: remedyFlags(remedy) }))
      : undefined,
});
