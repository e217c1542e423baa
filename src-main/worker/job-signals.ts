const CANCELLED = 0;
const WRAP_UP = 1;
const WRITING = 2;
const PAUSED = 3;

/** Flags in shared memory, which a busy thread can read without waiting for a message. */
export class JobSignals {
  constructor(readonly flags: Int32Array = new Int32Array(new SharedArrayBuffer(16))) {}

  get cancelled(): boolean {
    return Atomics.load(this.flags, CANCELLED) === 1;
  }

  cancel(): void {
    Atomics.store(this.flags, CANCELLED, 1);
    this.setPaused(false);
  }

  setPaused(isPaused: boolean): void {
    Atomics.store(this.flags, PAUSED, +isPaused);
    Atomics.notify(this.flags, PAUSED);
  }

  /** Blocks the thread, so only a job with a thread of its own may be paused. */
  waitWhilePaused(): void {
    while (Atomics.load(this.flags, PAUSED) === 1) Atomics.wait(this.flags, PAUSED, 1);
  }

  get wrappingUp(): boolean {
    return Atomics.load(this.flags, WRAP_UP) === 1;
  }

  wrapUp(): void {
    Atomics.store(this.flags, WRAP_UP, 1);
  }

  /** A job that is writing must end by itself, or it would leave a temporary file behind. */
  get writing(): boolean {
    return Atomics.load(this.flags, WRITING) === 1;
  }

  startWriting(): void {
    Atomics.store(this.flags, WRITING, 1);
  }
}
