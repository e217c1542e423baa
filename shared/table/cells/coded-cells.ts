import type { Cells } from '../source-table';
import { noteValueCounts } from '../value-counts';

type Codes = Uint8Array | Uint16Array | Uint32Array;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Texts stored end to end as UTF-8: entry `e` runs from `offsets[e]` to `offsets[e + 1]`. */
export interface TextPool {
  bytes: Uint8Array;
  offsets: Uint32Array;
}

export function entryText({ bytes, offsets }: TextPool, entry: number): string {
  return decoder.decode(bytes.subarray(offsets[entry], offsets[entry + 1]));
}

/**
 * A column as a pool of texts and one code a row, so that a text is interpreted once however often
 * it occurs. Entry 0 is the empty text. Two entries may hold the same text, and some may be unused.
 */
export class CodedCells implements Cells {
  readonly length: number;
  /** How many rows hold each entry. */
  readonly counts: Uint32Array;

  constructor(
    readonly pool: TextPool,
    readonly codes: Codes,
  ) {
    const counts = new Uint32Array(pool.offsets.length - 1);
    for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
    this.length = codes.length;
    this.counts = counts;
  }

  at(row: number): string {
    return entryText(this.pool, this.codes[row]);
  }

  /** One an entry. */
  texts(): string[] {
    return Array.from(this.counts, (_, entry) => entryText(this.pool, entry));
  }

  /** Spreads one value an entry into one value a row. */
  byRow(byEntry: Float64Array): Float64Array {
    const { codes, counts } = this;
    const values = new Float64Array(codes.length);
    noteValueCounts(values, { values: byEntry, counts });
    for (let row = 0; row < codes.length; row++) values[row] = byEntry[codes[row]];
    return values;
  }
}
