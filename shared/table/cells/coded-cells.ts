import { spreadEntries } from '../../maths/ranks';
import type { Cells } from '../source-table';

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
    return spreadEntries({ values: byEntry, codes: this.codes, counts: this.counts });
  }
}

/**
 * The index grows this far in any case, and further only while the column's texts keep repeating.
 */
const ALWAYS_INDEXED = 2 ** 13;
const MOST_INDEXED = 2 ** 16;
/** A text of up to this many bytes fits, with its length, into the two numbers of its key. */
const LONGEST_SHORT = 7;
/** An index with more entries than this falls out of the processor's cache between two rows. */
const MOST_CACHED = 2 ** 10;
const MOST_QUEUED = 2 ** 17;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const encoder = new TextEncoder();
let scratch = new Uint8Array(256);
let scratchView = viewOf(scratch);
const shortText = new DataView(new ArrayBuffer(8));

/** Collects one column's cells. A row is set once at most, and is empty until then. */
export class CellEncoder {
  private readonly pool: TextPool = { bytes: new Uint8Array(64), offsets: new Uint32Array(16) };
  /** Widened once there are too many entries for 16 bits. */
  private codes: Uint16Array | Uint32Array = new Uint16Array(16);
  private entryCount = 1;
  /** An open-addressed hash index of entries; 0 marks a free slot. */
  private slots = new Uint16Array(16);
  /** Two numbers for each indexed entry: a short text itself, or a long one's hash and length. */
  private keys = new Int32Array(16);
  private indexLimit = ALWAYS_INDEXED;
  /** Row and key of short texts, which a large index looks up far quicker in batches. */
  private queue = new Int32Array(0);
  private queued = 0;

  set(row: number, text: string): void {
    if (scratch.length < text.length * 3) {
      scratch = new Uint8Array(text.length * 3);
      scratchView = viewOf(scratch);
    }
    let length = 0;
    while (length < text.length && text.charCodeAt(length) < 0x80) {
      scratch[length] = text.charCodeAt(length++);
    }
    if (length < text.length) length = encoder.encodeInto(text, scratch).written;
    this.setBytes(row, scratchView, 0, length);
  }

  /** The same as `set`, from a stretch of UTF-8. */
  setBytes(row: number, source: DataView, start: number, end: number): void {
    if (row >= this.codes.length) this.codes = grown(this.codes, row + 1);
    const length = end - start;
    if (length === 0) return;
    if (length > LONGEST_SHORT) return this.setLong(row, source, start, end);
    let head: number;
    let tail = length << 24;
    if (length >= 4) {
      head = source.getInt32(start, true);
      tail |= source.getInt32(end - 4, true) >>> 8;
    } else {
      head = source.getUint8(start) | (source.getUint8(start + (length >> 1)) << 8);
      head |= source.getUint8(end - 1) << 16;
    }
    if (this.entryCount <= MOST_CACHED) {
      this.codes[row] = this.shortEntry(row, head, tail);
      return;
    }
    if (this.queued === this.queue.length) this.makeRoom();
    const { queue, queued } = this;
    queue[queued] = row;
    queue[queued + 1] = head;
    queue[queued + 2] = tail;
    this.queued += 3;
  }

  /** Makes room for so many rows at once, which spares copying the column as it grows. */
  reserve(rows: number): void {
    if (rows > this.codes.length) this.codes = grown(this.codes, rows);
  }

  at(row: number): string {
    this.flush();
    return this.codes[row] ? entryText(this.pool, this.codes[row]) : '';
  }

  /** The rows from `first` to before `end` with the same text as `model`, one of the first rows. */
  rowsLike(model: number, first: number, end: number): number[] {
    this.flush();
    const { codes } = this;
    const rows: number[] = [];
    for (let row = first; row < end; row++) if (codes[row] === codes[model]) rows.push(row);
    return rows;
  }

  /** The finished column: the first so many rows, or the listed ones, quicker if they are a run. */
  finish(rows: number | Uint32Array, isUnbroken = false): CodedCells {
    this.flush();
    const { codes, entryCount } = this;
    const offsets = this.pool.offsets.slice(0, entryCount + 1);
    const bytes = this.pool.bytes.slice(0, offsets[entryCount]);
    const Narrowest =
      entryCount <= 2 ** 8 ? Uint8Array : entryCount <= 2 ** 16 ? Uint16Array : Uint32Array;
    const kept = new Narrowest(typeof rows === 'number' ? rows : rows.length);
    if (typeof rows === 'number') kept.set(codes.subarray(0, rows));
    else if (isUnbroken) kept.set(codes.subarray(rows[0], rows[0] + rows.length));
    else for (let row = 0; row < rows.length; row++) kept[row] = codes[rows[row]] ?? 0;
    return new CodedCells({ bytes, offsets }, kept);
  }

  private makeRoom(): void {
    this.flush();
    // Growing with the column keeps the queues of a short, wide table small.
    const wanted = 3 * Math.min(MOST_QUEUED, this.codes.length >> 3);
    if (this.queue.length < wanted) this.queue = new Int32Array(wanted);
  }

  private flush(): void {
    this.widenFor(this.queued / 3);
    const { codes, queue, queued } = this;
    for (let at = 0; at < queued; at += 3) {
      codes[queue[at]] = this.shortEntry(queue[at], queue[at + 1], queue[at + 2]);
    }
    this.queued = 0;
  }

  /** Leaves room for so many new entries, and for a long text after them. */
  private widenFor(entries: number): void {
    if (this.entryCount + entries < 2 ** 16 || this.codes instanceof Uint32Array) return;
    this.codes = new Uint32Array(this.codes);
  }

  private shortEntry(row: number, head: number, tail: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = mix(head, tail) & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[(slot = (slot + 1) & mask)]) {
      if (keys[2 * entry] === head && keys[2 * entry + 1] === tail) return entry;
    }
    const length = tail >> 24;
    if (length > 4) shortText.setInt32(length - 4, tail << 8, true);
    shortText.setInt32(0, head, true);
    return this.index(this.append(shortText, 0, length), row, slot, head, tail);
  }

  private setLong(row: number, source: DataView, start: number, end: number): void {
    // Entries are numbered in the order of their first rows.
    this.flush();
    const { codes, slots, keys } = this;
    const head = hash(source, start, end);
    const tail = start - end;
    const mask = slots.length - 1;
    let slot = mix(head, tail) & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[(slot = (slot + 1) & mask)]) {
      const agrees = keys[2 * entry] === head && keys[2 * entry + 1] === tail;
      if (!agrees || !this.holds(entry, source, start, end - start)) continue;
      codes[row] = entry;
      return;
    }
    codes[row] = this.index(this.append(source, start, end), row, slot, head, tail);
  }

  private holds(entry: number, source: DataView, start: number, length: number): boolean {
    const { bytes, offsets } = this.pool;
    const from = offsets[entry];
    let same = 0;
    while (same < length && bytes[from + same] === source.getUint8(start + same)) same++;
    return same === length;
  }

  private append(source: DataView, start: number, end: number): number {
    const { pool } = this;
    const entry = this.entryCount++;
    if (entry + 2 > pool.offsets.length) pool.offsets = grown(pool.offsets, entry + 2);
    let position = pool.offsets[entry];
    const needed = position + end - start;
    if (needed > pool.bytes.length) pool.bytes = grown(pool.bytes, needed);
    const { bytes } = pool;
    for (let index = start; index < end; index++) bytes[position++] = source.getUint8(index);
    pool.offsets[entry + 1] = position;
    return entry;
  }

  private index(entry: number, row: number, slot: number, head: number, tail: number): number {
    if (entry > this.indexLimit) return entry;
    if (entry === this.indexLimit) {
      if (entry === MOST_INDEXED || row < 1.1 * entry) return entry;
      this.indexLimit *= 2;
    }
    if (2 * entry >= this.keys.length) this.keys = grown(this.keys, 2 * entry + 2);
    const { keys } = this;
    keys[2 * entry] = head;
    keys[2 * entry + 1] = tail;
    this.slots[slot] = entry;
    if (entry * 4 <= this.slots.length) return entry;

    const slots = (this.slots = new Uint16Array(this.slots.length * 2));
    for (let each = 1; each <= entry; each++) {
      let free = mix(keys[2 * each], keys[2 * each + 1]) & (slots.length - 1);
      while (slots[free] !== 0) free = (free + 1) & (slots.length - 1);
      slots[free] = each;
    }
    return entry;
  }
}

/** The same column with each entry's text replaced. */
export function rewriteCells(cells: CodedCells, textOf: (entry: number) => string): CodedCells {
  const entries = new CellEncoder();
  for (let entry = 1; entry < cells.counts.length; entry++) entries.set(entry, textOf(entry));
  return entries.finish(Uint32Array.from(cells.codes));
}

/** Any cells in coded form; those that already are come back as they are. */
export function encodeCells(cells: Cells | string[]): CodedCells {
  if (cells instanceof CodedCells) return cells;
  const column = new CellEncoder();
  for (let row = 0; row < cells.length; row++) column.set(row, cells.at(row) ?? '');
  return column.finish(cells.length);
}

/** Takes four bytes at a time, so the text must have at least four. */
function hash(source: DataView, start: number, end: number): number {
  let state = source.getInt32(end - 4, true);
  for (let at = start; at < end - 4; at += 4) state = mix(state, source.getInt32(at, true));
  return state;
}

/** Multiplying carries every bit upwards, and the shifts fold them back into the low ones. */
function mix(one: number, other: number): number {
  const state = Math.imul(one ^ (one >>> 15), 0x85ebca6b) ^ other;
  const spread = Math.imul(state ^ (state >>> 13), 0x9e3779b1);
  return spread ^ (spread >>> 16);
}

function grown<Items extends Uint8Array | Uint16Array | Uint32Array | Int32Array>(
  items: Items,
  needed: number,
): Items {
  const Kind = items.constructor as new (length: number) => Items;
  const larger = new Kind(Math.max(needed, items.length * 2));
  larger.set(items);
  return larger;
}
