import { Cancelled, InputError } from '../../shared/core/problems';
import { ReadingError, type ReadingReport } from '../../shared/table/source-table';
import type { Problem } from '../../shared/ipc/channels';

export interface Failure extends Problem {
  /** Present when other reading options might mend it. */
  reading?: ReadingReport;
}

const NOTHING_LOST = 'Your table, settings and earlier results are safe.';

const outOfMemory: Failure = {
  code: 'out-of-memory',
  message: `There was not enough memory to finish. ${NOTHING_LOST} Close other programs or use fewer columns, and try again.`,
};

/** Errors lose their class between threads, so they cross as plain data. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Cancelled) return { code: 'cancelled', message: error.message };
  if (error instanceof InputError) {
    const { code, message } = error;
    return { code, message, ...(error instanceof ReadingError && { reading: error.reading }) };
  }
  const cause = error instanceof Error ? error.message : String(error);
  if (/allocat/i.test(cause)) return outOfMemory;
  return {
    code: 'internal',
    message: `Waggle met a fault of its own and could not finish (${cause}). ${NOTHING_LOST}`,
  };
}

export function errorOf({ code, message, reading }: Failure): Error {
  if (code === 'cancelled') return new Cancelled();
  const error = new InputError(code, message);
  return reading ? new ReadingError(error, reading) : error;
}

export function crashFailure(cause?: NodeJS.ErrnoException): Failure {
  if (cause?.code === 'ERR_WORKER_OUT_OF_MEMORY') return outOfMemory;
  return {
    code: 'worker-crashed',
    message: `The calculation stopped unexpectedly. ${NOTHING_LOST} Please try again.`,
  };
}
