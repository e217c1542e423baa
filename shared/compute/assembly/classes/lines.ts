// A row's bins each name a line of `width` floats. These read or change `count` floats of each.
import { Bins, Floats } from './pointers';

export class Lines {
  /** Adds the bins' lines to `total`. */
  @inline static sum(
    bins: Bins,
    size: i32,
    table: Floats,
    width: i32,
    count: i32,
    total: Floats,
  ): void {
    let at = 0;
    for (; at + 16 <= count; at += 16) {
      const part = table.from(at);
      let sum0 = total.four(at);
      let sum1 = total.four(at + 4);
      let sum2 = total.four(at + 8);
      let sum3 = total.four(at + 12);
      for (let cell = 0; cell < size; cell++) {
        const line = changetype<usize>(part.from(width * bins[cell]));
        sum0 = f32x4.add(sum0, v128.load(line));
        sum1 = f32x4.add(sum1, v128.load(line, 16));
        sum2 = f32x4.add(sum2, v128.load(line, 32));
        sum3 = f32x4.add(sum3, v128.load(line, 48));
      }
      total.setFour(at, sum0);
      total.setFour(at + 4, sum1);
      total.setFour(at + 8, sum2);
      total.setFour(at + 12, sum3);
    }
    if (at + 8 <= count) {
      const part = table.from(at);
      let low = total.four(at);
      let high = total.four(at + 4);
      for (let cell = 0; cell < size; cell++) {
        const line = changetype<usize>(part.from(width * bins[cell]));
        low = f32x4.add(low, v128.load(line));
        high = f32x4.add(high, v128.load(line, 16));
      }
      total.setFour(at, low);
      total.setFour(at + 4, high);
      at += 8;
    }
    if (at < count) {
      const part = table.from(at);
      // Two sums, so that no addition waits for the one before.
      let even = total.four(at);
      let odd = size & 1 ? part.four(width * bins[size - 1]) : f32x4.splat(0);
      for (let cell = 1; cell < size; cell += 2) {
        even = f32x4.add(even, part.four(width * bins[cell - 1]));
        odd = f32x4.add(odd, part.four(width * bins[cell]));
      }
      total.setFour(at, f32x4.add(even, odd));
    }
  }

  /** Adds `terms` to each of the bins' lines. */
  @inline static spread(
    bins: Bins,
    size: i32,
    counts: Floats,
    width: i32,
    count: i32,
    terms: Floats,
  ): void {
    let at = 0;
    for (; at + 16 <= count; at += 16) {
      const part = counts.from(at);
      const term0 = terms.four(at);
      const term1 = terms.four(at + 4);
      const term2 = terms.four(at + 8);
      const term3 = terms.four(at + 12);
      for (let cell = 0; cell < size; cell++) {
        const line = changetype<usize>(part.from(width * bins[cell]));
        v128.store(line, f32x4.add(v128.load(line), term0));
        v128.store(line, f32x4.add(v128.load(line, 16), term1), 16);
        v128.store(line, f32x4.add(v128.load(line, 32), term2), 32);
        v128.store(line, f32x4.add(v128.load(line, 48), term3), 48);
      }
    }
    if (at + 8 <= count) {
      const part = counts.from(at);
      const low = terms.four(at);
      const high = terms.four(at + 4);
      for (let cell = 0; cell < size; cell++) {
        const line = changetype<usize>(part.from(width * bins[cell]));
        v128.store(line, f32x4.add(v128.load(line), low));
        v128.store(line, f32x4.add(v128.load(line, 16), high), 16);
      }
      at += 8;
    }
    if (at < count) {
      const part = counts.from(at);
      const last = terms.four(at);
      for (let cell = 0; cell < size; cell++) part.addFour(width * bins[cell], last);
    }
  }
}

/**
 * Sums each row's lines of 16 floats in `table`, and writes their roots to 16 runs of `rows` floats.
 * The table's first line is scratch space.
 */
export function rootSums(cells: Bins, rows: i32, features: i32, table: Floats, out: Floats): void {
  for (let row = 0; row < rows; row++) {
    table.clear(16);
    Lines.sum(cells.from(row * features), features, table, 16, 16, table);
    for (let at = 0; at < 16; at += 4) table.setFour(at, f32x4.sqrt(table.four(at)));
    for (let lane = 0; lane < 16; lane++) out[lane * rows + row] = table[lane];
  }
}
