/** A small seeded generator (SFC32), so that a seed means the same on every platform. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Generators with one seed and different `stream` numbers are independent. */
  constructor(seed: number, stream = 0) {
    this.state.set([0x9e3779b9, seed, stream, 1]);
    for (let warmUp = 0; warmUp < 15; warmUp++) this.next();
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const output = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + output;
    return (output >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  /** `size` different whole numbers below `count`, in random order. */
  sample(count: number, size: number): Int32Array {
    // A Fisher-Yates shuffle that stores only the moved entries, so `count` may be huge.
    const moved = new Map<number, number>();
    const chosen = new Int32Array(Math.min(size, count));
    for (let index = 0; index < chosen.length; index++) {
      const pick = index + this.below(count - index);
      chosen[index] = moved.get(pick) ?? pick;
      moved.set(pick, moved.get(index) ?? index);
    }
    return chosen;
  }
}
