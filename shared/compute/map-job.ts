import type { Monitor } from '../core/monitor';
import { Arena } from './arena';
import { instantiateKernels, type Address, type Kernels } from './kernels';
import type { Codec, HelperStart } from './platform';
import type { Task } from './task-board';
import { ThreadTeam } from './thread-team';

/** One thread's means of computing. */
export interface Executor {
  arena: Arena;
  kernels: Kernels;
  checkpoint(): void;
}

/** A function of plain data, whose calls can be spread over threads. */
export interface MapJob<Context, Input, Output> {
  name: string;
  /** Does whatever all calls with one context have in common, and gives the function itself. */
  prepare(executor: Executor, context: Context): (input: Input) => Output;
}

/**
 * Runs a job on each of some inputs. `work` is in cells visited, and `outputBytes` a bound for one.
 */
export type Mapper = <Context extends object, Input, Output>(
  job: MapJob<Context, Input, Output>,
  context: Context,
  inputs: Input[],
  size: { work: number; outputBytes: number },
) => Output[];

/** An executor that can also hand work to the other threads. */
export interface ParallelExecutor extends Executor {
  map: Mapper;
}

/** For work that is itself one part of a job, and so keeps to its thread. */
export const serially = (executor: Executor): ParallelExecutor => ({
  ...executor,
  map: (job, context, inputs) => inputs.map(job.prepare(executor, context)),
});

type Span = [address: Address, length: number];

interface Notice {
  contextId: number;
  context: Span;
  inputs: Span[];
  /** For each input, the length of its output as a 32-bit integer, and room for that output. */
  outputs: Address;
  slotBytes: number;
}

const LENGTH_BYTES = 8;
/** The board's notice has room for the addresses of so many inputs. */
const MOST_AT_ONCE = 256;

let contextCount = 0;

export function parallelExecutor(team: ThreadTeam, monitor: Monitor): ParallelExecutor {
  const { arena, kernels, platform } = team;
  const executor = { arena, kernels, checkpoint: () => monitor.checkpoint() };
  const place = (bytes: Uint8Array): Span => {
    const address = arena.reserve(bytes.length);
    new Uint8Array(arena.memory.buffer, address).set(bytes);
    return [address, bytes.length];
  };
  let last: { context: object; id: number; bytes?: Uint8Array; call: (input: never) => unknown };

  const map: Mapper = (job, context, inputs, size) => {
    if (inputs.length > MOST_AT_ONCE) {
      const halves = [inputs.slice(0, MOST_AT_ONCE), inputs.slice(MOST_AT_ONCE)];
      return halves.flatMap((half) => map(job, context, half, size));
    }
    if (last?.context !== context)
      last = { context, id: ++contextCount, call: job.prepare(executor, context) };
    const call = last.call as ReturnType<typeof job.prepare>;
    if (!team.wouldShare(size.work)) return inputs.map((input) => call(input));
    return arena.scope(() => {
      const slotBytes = 8 * Math.ceil((LENGTH_BYTES + size.outputBytes) / 8);
      const notice: Notice = {
        contextId: last.id,
        context: place((last.bytes ??= platform.codec.encode(context))),
        inputs: inputs.map((input) => place(platform.codec.encode(input))),
        outputs: arena.reserve(slotBytes * inputs.length),
        slotBytes,
      };
      // The leader has the objects at hand, so only the helpers' outputs pass through the memory.
      const own = new Map<number, ReturnType<typeof call>>();
      const task: Task<Notice> = {
        name: job.name,
        run: (_, __, part) => void own.set(part, call(inputs[part])),
      };
      team.share(task, notice, inputs.length, monitor);
      return inputs.map((_, part) => {
        if (own.has(part)) return own.get(part)!;
        const slot = notice.outputs + part * slotBytes;
        const [length] = new Int32Array(arena.memory.buffer, slot, 1);
        return platform.codec.decode(
          copyOut(arena.memory, [slot + LENGTH_BYTES, length]),
        ) as ReturnType<typeof call>;
      });
    });
  };
  return { ...executor, map };
}

const copyOut = (memory: WebAssembly.Memory, [address, length]: Span) =>
  new Uint8Array(memory.buffer, address, length).slice();

/**
 * The helpers' side of these jobs. They compute in a memory of their own, which can grow freely.
 */
export function mapTasks(
  jobs: MapJob<never, never, unknown>[],
  { kernels }: HelperStart,
  codec: Codec,
): Task<Notice>[] {
  let executor: Executor | undefined;
  let last: { id: number; call(input: never): unknown } | undefined;
  return jobs.map((job) => ({
    name: job.name,
    run({ memory, checkpoint }, notice, part) {
      if (!executor) {
        const arena = new Arena();
        executor = { arena, kernels: instantiateKernels(kernels, arena.memory), checkpoint };
      }
      const read = (span: Span) => codec.decode(copyOut(memory, span)) as never;
      if (last?.id !== notice.contextId)
        last = { id: notice.contextId, call: job.prepare(executor, read(notice.context)) };
      const output = codec.encode(last.call(read(notice.inputs[part])));
      const slot = notice.outputs + part * notice.slotBytes;
      new Uint8Array(memory.buffer, slot + LENGTH_BYTES, notice.slotBytes - LENGTH_BYTES).set(
        output,
      );
      new Int32Array(memory.buffer, slot, 1)[0] = output.length;
    },
  }));
}
