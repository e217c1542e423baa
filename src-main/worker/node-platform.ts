import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { deserialize, serialize } from 'node:v8';
import type { Platform, Codec } from '../../shared/compute/platform';

export const nodeCodec: Codec = { encode: serialize, decode: deserialize };

/** `buildFolder` holds the compiled kernels and the bundled entry points. */
export function nodePlatform(buildFolder: string): Platform {
  return {
    kernels: new WebAssembly.Module(readFileSync(join(buildFolder, 'kernels.wasm'))),
    cores: availableParallelism(),
    codec: nodeCodec,
    startHelper(start) {
      const helper = new Worker(join(buildFolder, 'helper.cjs'), {
        workerData: start,
        execArgv: [],
      });
      // An error in a task goes by the task board. This one cost only time: the leader did the work.
      helper.on('error', ({ message }) =>
        process.emitWarning(`A helper thread could not run: ${message}`),
      );
      helper.unref();
      return () => void helper.terminate();
    },
  };
}

const PRESSURE_BYTES = 2 ** 28;

/**
 * Shared memory does not count towards a thread's garbage collection, so dead distance matrices
 * and closed files would pile up. An ordinary buffer does count, and costs nothing while untouched.
 */
export function collectGarbage(): void {
  try {
    Buffer.allocUnsafeSlow(PRESSURE_BYTES);
  } catch {
    // A failed allocation has collected too.
  }
}
