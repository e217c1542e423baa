import { Bins, Floats, Numbers } from './pointers';

/** The scratch space has room for so many. */
export const MOST_FACTORS = 12;
/** Features are taken in blocks of so many, whose subsets are few enough to list. */
export const BLOCK = 6;

/**
 * Latent classes and their rows. Each bin has a line of `width` floats in `table`: a score for each
 * class, then as many for each shared factor. The line of a feature's first bin goes on with its
 * part of the factors' precision, as a triangle. `counts` has the expected statistics in the same
 * places, and those of all rows in line 0.
 */
@unmanaged
export class Classification {
  /** By row, then feature: the bin, or 0 for a gap. `packRows` rearranges them. */
  cells: Bins;
  rows: i32;
  features: i32;
  bins: i32;
  table: Floats;
  counts: Floats;
  /** 0 when only the posterior is wanted. */
  isCounting: i32;
  width: i32;
  k: i32;
  /** The number of classes, rounded up to fours. */
  lanes: i32;
  factors: i32;
  logShares: Floats;
  /** `lanes` floats for each row. */
  posterior: Floats;
  /** For each class, the unlike rows whose likeliest it is. */
  likeliest: Floats;
  scratch: Floats;
  /** For each row, how many alike it stands for. */
  weights: Floats;
  /** Each feature's first bin. */
  firstBins: Bins;
  /** For each row, how many cells it has. */
  sizes: Bins;
  /** The order in which rows are visited, which brings those with the same gaps together. */
  order: Numbers<i32>;
  /** For each row and block of features: the line in `subsets` of those that it has. */
  patterns: Bins;
  /** Scratch space: the precision of every subset of each block, and then its counts. */
  subsets: Floats;
  /** Scratch space: the table and then the counts, with no lanes between a line's parts. */
  dense: Floats;

  @inline get blocks(): i32 {
    return (this.features + BLOCK - 1) / BLOCK;
  }
}

/** Leaves the gaps out of the rows, and with factors notes their pattern. */
export function packRows(job: Classification): void {
  const rows = job.rows;
  const features = job.features;
  const blocks = job.blocks;
  // Until the rows are in order, a hash table of lists: each one's first row, and each row's next.
  const first = changetype<Numbers<i32>>(job.posterior);
  const next = first.from(rows);
  for (let row = 0; row < rows; row++) {
    const cells = job.cells.from(row * features);
    let hash: u32 = 0;
    for (let block = 0; job.factors > 0 && block < blocks; block++) {
      const some = v128.load(changetype<usize>(cells.from(block * BLOCK)));
      const areSeen = i16x8.bitmask(i16x8.ne(some, i16x8.splat(0)));
      const subset =
        (block << BLOCK) | (areSeen & ((1 << min(BLOCK, features - block * BLOCK)) - 1));
      job.patterns[row * blocks + block] = <u16>subset;
      hash = (hash + subset) * 0x9e3779b1;
    }
    // For one pass, packing costs more than adding the gaps' line of zeros.
    let size = job.isCounting ? 0 : features;
    for (let at = size; at < features; at++) {
      const bin = cells[at];
      cells[size] = bin;
      size += <i32>(bin !== 0);
    }
    job.sizes[row] = <u16>size;
    const slot = <i32>((<u64>hash * rows) >> 32);
    next[row] = first[slot];
    first[slot] = row + 1;
  }
  for (let slot = 0, turn = rows; slot < rows; slot++)
    for (let row = first[slot]; row > 0; row = next[row - 1]) job.order[--turn] = row - 1;
  job.posterior.clear((2 * rows + 3) & ~3);
}
