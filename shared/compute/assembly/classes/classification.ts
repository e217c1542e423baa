import { Bins, Floats, Numbers } from './pointers';

/** The scratch space has room for so many. */
export const MOST_FACTORS = 12;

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
  /** For each bin, the first of its feature, or 0 if factors do not act on that. */
  firstBins: Bins;
  /** For each row, how many cells it has that factors act on, and how many in all. */
  sizes: Bins;
  /** The order in which rows are visited: a row's number, and above it a hash of its gaps. */
  order: Numbers<u32>;
}

/** Puts first in each row the cells that factors act on, then the rest, and leaves out the gaps. */
export function packRows(job: Classification): void {
  const others = changetype<Bins>(job.scratch);
  const features = job.features;
  const firstBins = job.firstBins;
  for (let row = 0; row < job.rows; row++) {
    const cells = job.cells.from(row * features);
    let size = 0;
    let otherCount = 0;
    let hash: u32 = 0;
    // For one pass without factors, packing costs more than adding the gaps' line of zeros.
    const isPacked = job.isCounting || job.factors > 0;
    for (let at = 0; isPacked && at < features; at++) {
      const bin = cells[at];
      const first = firstBins[bin];
      cells[size] = others[otherCount] = bin;
      size += <i32>(first !== 0);
      otherCount += (<i32>(first === 0)) & (<i32>(bin !== 0));
      hash = (hash + first) * 0x9e3779b1;
    }
    for (let at = 0; at < otherCount; at++) cells[size + at] = others[at];
    job.sizes[2 * row] = <u16>size;
    job.sizes[2 * row + 1] = <u16>(isPacked ? size + otherCount : features);
    job.order[2 * row] = row;
    job.order[2 * row + 1] = hash;
  }
}
