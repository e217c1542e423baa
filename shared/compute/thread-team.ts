import type { Monitor } from '../core/monitor';
import { Arena } from './arena';
import { instantiateKernels, type Kernels } from './kernels';
import type { HelperStart, Platform } from './platform';
import { TaskBoard, WAIT_MILLISECONDS, type Task, type TaskContext } from './task-board';

/** In matrix cells. Below this a task is over before another thread could wake. */
const WORK_WORTH_SHARING = 400_000;
/** A small table is done before a thread could start, and a middling one before it would pay. */
const WORK_BEFORE_HELPERS = { asked: 30_000_000, unasked: 100_000_000 };

/** A pass moves eight bees, so more threads than this would mostly wait. */
const MOST_USEFUL_THREADS = 8;

/** A working helper gives signs of life many times a second, even on a machine that is swapping. */
const LONGEST_SILENCE_MILLISECONDS = 60_000;

/** The calling thread and its helpers, with the kernels and the memory that they share. */
export class ThreadTeam {
  readonly arena = new Arena();
  readonly kernels: Kernels;
  readonly threads: number;
  private readonly board = new TaskBoard(this.arena.memory);
  private readonly helperEnds: (() => void)[] = [];
  private workSoFar = 0;

  constructor(
    readonly platform: Platform,
    private readonly asked?: number,
  ) {
    this.threads = asked ?? Math.min(platform.cores, MOST_USEFUL_THREADS);
    this.kernels = instantiateKernels(platform.kernels, this.arena.memory);
  }

  /** Returns when every part is done. `work` is a rough count of the cells that they visit. */
  run<Input>(task: Task<Input>, input: Input, parts: number, work: number, monitor: Monitor): void {
    if (this.wouldShare(work)) return this.share(task, input, parts, monitor);
    const context = this.leaderContext(monitor);
    for (let part = 0; part < parts; part++) {
      task.run(context, input, part);
      context.checkpoint();
    }
  }

  /** The same, for work that `wouldShare` has found large enough. */
  share<Input>(task: Task<Input>, input: Input, parts: number, monitor: Monitor): void {
    const { board } = this;
    const context = this.leaderContext(monitor);
    const { checkpoint } = context;
    board.post(task.name, input, parts);
    try {
      for (let part = board.claim(); part >= 0; part = board.claim()) {
        task.run(context, input, part);
        board.finish();
        checkpoint();
      }
      this.awaitHelpers(checkpoint);
    } catch (error) {
      board.abandon();
      throw error;
    }
  }

  /** Starts the helpers if this work, with all so far, is worth their while. */
  foresee(work: number): void {
    if (this.workSoFar + work > WORK_BEFORE_HELPERS[this.asked ? 'asked' : 'unasked'])
      this.startHelpers();
  }

  /** Whether work of this size, which is about to be done, is worth handing to helpers. */
  wouldShare(work: number): boolean {
    this.foresee(work);
    this.workSoFar += work;
    return this.helperEnds.length > 0 && work >= WORK_WORTH_SHARING;
  }

  close(): void {
    this.board.abandon();
    for (const end of this.helperEnds) end();
  }

  private leaderContext(monitor: Monitor): TaskContext {
    const checkpoint = (): void => {
      monitor.checkpoint();
      this.board.stopIfAbandoned();
    };
    checkpoint();
    return { kernels: this.kernels, memory: this.arena.memory, thread: 0, checkpoint };
  }

  /** A thread that the system ends leaves no word, and its part would be awaited for ever. */
  private awaitHelpers(checkpoint: () => void): void {
    const { board } = this;
    // Counted in waits and not by the clock, which runs on while the computer sleeps.
    for (let silence = 0; !board.waitForFinish();) {
      checkpoint();
      silence = board.takePulse() ? 0 : silence + WAIT_MILLISECONDS;
      if (silence > LONGEST_SILENCE_MILLISECONDS) {
        throw new Error('A helper thread ended in the middle of its work.');
      }
    }
  }

  private startHelpers(): void {
    const { platform, arena } = this;
    for (let thread = this.helperEnds.length + 1; thread < this.threads; thread++) {
      this.helperEnds.push(
        platform.startHelper({ kernels: platform.kernels, memory: arena.memory, thread }),
      );
    }
  }
}

/** A helper thread's whole life. */
export function helpWith(tasks: Task<never>[], start: HelperStart): void {
  const { memory, thread } = start;
  const board = new TaskBoard(memory);
  const kernels = instantiateKernels(start.kernels, memory);
  const checkpoint = (): void => {
    board.beat();
    board.stopIfAbandoned();
  };
  const context = { kernels, memory, thread, checkpoint };
  const taskNamed = Object.fromEntries(tasks.map((task) => [task.name, task]));
  try {
    while (!board.abandoned) {
      board.beat();
      board.waitForTask();
      const part = board.claim();
      if (part < 0) continue;
      // Growing by nothing makes this thread see memory that the leader has added.
      memory.grow(0);
      const { name, input } = board.read();
      taskNamed[name].run(context, input, part);
      board.finish();
    }
  } catch (error) {
    board.fail(error);
  }
}

/** Splits `count` items of `itemWork` cells each into parts short enough to cancel between. */
export function itemsPerPart(count: number, itemWork: number): number {
  return Math.max(1, Math.min(Math.ceil(count / 8), Math.floor(8_000_000 / itemWork)));
}
