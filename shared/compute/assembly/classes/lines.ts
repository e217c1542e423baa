// A row's bins each name a line of `width` floats.
import { Bins, Floats } from './pointers';

/** `vectors` is a constant at each call, so each gets a loop of its own that keeps them in registers. */
class Vectors {
  @inline static sum(
    vectors: i32,
    bins: Bins,
    size: i32,
    table: Floats,
    width: i32,
    total: Floats,
  ): void {
    let sum0 = f32x4.splat(0),
      sum1 = sum0,
      sum2 = sum0,
      sum3 = sum0,
      sum4 = sum0,
      sum5 = sum0,
      sum6 = sum0,
      sum7 = sum0;
    for (let cell = 0; cell < size; cell++) {
      const line = changetype<usize>(table.from(width * bins[cell]));
      sum0 = f32x4.add(sum0, v128.load(line));
      if (vectors > 1) sum1 = f32x4.add(sum1, v128.load(line, 16));
      if (vectors > 2) sum2 = f32x4.add(sum2, v128.load(line, 32));
      if (vectors > 3) sum3 = f32x4.add(sum3, v128.load(line, 48));
      if (vectors > 4) sum4 = f32x4.add(sum4, v128.load(line, 64));
      if (vectors > 5) sum5 = f32x4.add(sum5, v128.load(line, 80));
      if (vectors > 6) sum6 = f32x4.add(sum6, v128.load(line, 96));
      if (vectors > 7) sum7 = f32x4.add(sum7, v128.load(line, 112));
    }
    total.setFour(0, sum0);
    if (vectors > 1) total.setFour(4, sum1);
    if (vectors > 2) total.setFour(8, sum2);
    if (vectors > 3) total.setFour(12, sum3);
    if (vectors > 4) total.setFour(16, sum4);
    if (vectors > 5) total.setFour(20, sum5);
    if (vectors > 6) total.setFour(24, sum6);
    if (vectors > 7) total.setFour(28, sum7);
  }

  @inline static spread(
    vectors: i32,
    bins: Bins,
    size: i32,
    counts: Floats,
    width: i32,
    terms: Floats,
  ): void {
    const term0 = terms.four(0);
    const term1 = terms.four(4);
    const term2 = terms.four(8);
    const term3 = terms.four(12);
    const term4 = terms.four(16);
    const term5 = terms.four(20);
    const term6 = terms.four(24);
    const term7 = terms.four(28);
    for (let cell = 0; cell < size; cell++) {
      const line = changetype<usize>(counts.from(width * bins[cell]));
      v128.store(line, f32x4.add(v128.load(line), term0));
      if (vectors > 1) v128.store(line, f32x4.add(v128.load(line, 16), term1), 16);
      if (vectors > 2) v128.store(line, f32x4.add(v128.load(line, 32), term2), 32);
      if (vectors > 3) v128.store(line, f32x4.add(v128.load(line, 48), term3), 48);
      if (vectors > 4) v128.store(line, f32x4.add(v128.load(line, 64), term4), 64);
      if (vectors > 5) v128.store(line, f32x4.add(v128.load(line, 80), term5), 80);
      if (vectors > 6) v128.store(line, f32x4.add(v128.load(line, 96), term6), 96);
      if (vectors > 7) v128.store(line, f32x4.add(v128.load(line, 112), term7), 112);
    }
  }
}

/** Writes the sum of the bins' lines to `total`. */
export function sumLines(bins: Bins, size: i32, table: Floats, width: i32, total: Floats): void {
  for (let at = 0; at < width; at += 32) {
    const part = table.from(at);
    const own = total.from(at);
    const vectors = (width - at) >> 2;
    if (vectors === 1) Vectors.sum(1, bins, size, part, width, own);
    else if (vectors === 2) Vectors.sum(2, bins, size, part, width, own);
    else if (vectors === 3) Vectors.sum(3, bins, size, part, width, own);
    else if (vectors === 4) Vectors.sum(4, bins, size, part, width, own);
    else if (vectors === 5) Vectors.sum(5, bins, size, part, width, own);
    else if (vectors === 6) Vectors.sum(6, bins, size, part, width, own);
    else if (vectors === 7) Vectors.sum(7, bins, size, part, width, own);
    else Vectors.sum(8, bins, size, part, width, own);
  }
}

/** Adds `terms` to each of the bins' lines. */
export function spreadLine(bins: Bins, size: i32, counts: Floats, width: i32, terms: Floats): void {
  for (let at = 0; at < width; at += 32) {
    const part = counts.from(at);
    const own = terms.from(at);
    const vectors = (width - at) >> 2;
    if (vectors === 1) Vectors.spread(1, bins, size, part, width, own);
    else if (vectors === 2) Vectors.spread(2, bins, size, part, width, own);
    else if (vectors === 3) Vectors.spread(3, bins, size, part, width, own);
    else if (vectors === 4) Vectors.spread(4, bins, size, part, width, own);
    else if (vectors === 5) Vectors.spread(5, bins, size, part, width, own);
    else if (vectors === 6) Vectors.spread(6, bins, size, part, width, own);
    else if (vectors === 7) Vectors.spread(7, bins, size, part, width, own);
    else Vectors.spread(8, bins, size, part, width, own);
  }
}

/**
 * Sums each row's lines of 16 floats in `table`, and writes their roots to 16 runs of `rows` floats.
 * The table's first line is scratch space.
 */
export function rootSums(cells: Bins, rows: i32, features: i32, table: Floats, out: Floats): void {
  for (let row = 0; row < rows; row++) {
    sumLines(cells.from(row * features), features, table, 16, table);
    for (let at = 0; at < 16; at += 4) table.setFour(at, f32x4.sqrt(table.four(at)));
    for (let lane = 0; lane < 16; lane++) out[lane * rows + row] = table[lane];
  }
}
