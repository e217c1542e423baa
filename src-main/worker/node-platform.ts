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
