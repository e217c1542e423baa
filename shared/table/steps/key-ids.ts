import { encodeCells, entryText, type CodedCells, type TextPool } from '../cells/coded-cells';
import { cleanText, foldText } from '../cells/cell-text';
import { Form, parseNumber } from '../cells/parse-number';
import { scanNumbers } from '../cells/scan-numbers';
import type { SourceColumn, SourceTable } from '../source-table';
import { missingOf } from './two-tables';

/** A number below `count` for each row of the left table and then of the right; -1 without a key. */
export interface KeyIds {
  /** Equal where keys differ in nothing but leading zeros, case and spaces. */
  loose: Int32Array;
  /** Equal where keys look the same. */
  exact: Int32Array;
  count: number;
}

const encoder = new TextEncoder();
const NOT_PLAIN = Form.long | Form.eitherComma | Form.eitherPoint | Form.percent;

const looseText = (text: string) =>
  foldText(text)
    .replaceAll(' ', '')
    .replace(/^0+(?=\d+$)/, '');

/** Whether `cleanText` may change it, spaces aside. */
const needsCleaning = (byte: number) => byte < 0x20 || byte > 0x7e || byte === 0x3d;

/** Numbers the loose forms of keys by a hash index over bytes. A million strings would be slow. */
class LooseIndex {
  count = 0;
  private readonly slots: Int32Array;
  private readonly offsets: Uint32Array;
  private bytes = new Uint8Array(1_024);

  constructor(most: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 2)));
    this.offsets = new Uint32Array(most + 1);
  }

  ofText(text: string): number {
    const start = this.reserve(3 * text.length);
    return this.find(start, start + encoder.encodeInto(text, this.bytes.subarray(start)).written);
  }

  /** `whole` is the entry as a whole number, or null: 007, 7.0 and R's 1e+05 go by their value. */
  ofEntry(pool: TextPool, entry: number, whole: number | null): number {
    const [from, to] = [pool.offsets[entry], pool.offsets[entry + 1]];
    const start = this.reserve(to - from);
    let end = start;
    for (let at = from; at < to; at++) {
      const byte = pool.bytes[at];
      const isLeadingZero = end === start && byte === 0x30 && at + 1 < to;
      if (whole === null ? needsCleaning(byte) || isLeadingZero : byte < 0x30 || byte > 0x39)
        return this.ofText(String(whole ?? looseText(entryText(pool, entry))));
      if (isLeadingZero) continue;
      if (byte > 0x20) this.bytes[end++] = byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
    }
    return this.find(start, end);
  }

  private reserve(length: number): number {
    const { bytes } = this;
    const start = this.offsets[this.count];
    if (start + length > bytes.length)
      (this.bytes = new Uint8Array(2 * (start + length))).set(bytes);
    return start;
  }

  private find(start: number, end: number): number {
    const { bytes, slots, offsets } = this;
    let hash = 0;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      if (id < 0) {
        offsets[(slots[slot] = ++this.count)] = end;
        return this.count - 1;
      }
      if (areEqual(bytes, offsets[id], offsets[id + 1], bytes, start, end)) return id;
    }
  }
}

function areEqual(
  one: Uint8Array,
  start: number,
  end: number,
  other: Uint8Array,
  from: number,
  to: number,
) {
  if (end - start !== to - from) return false;
  while (start < end && one[start] === other[from++]) start++;
  return start === end;
}

function lookAlike(pool: TextPool, entry: number, other: TextPool, otherEntry: number): boolean {
  const [start, end] = [pool.offsets[entry], pool.offsets[entry + 1]];
  const [from, to] = [other.offsets[otherEntry], other.offsets[otherEntry + 1]];
  if (areEqual(pool.bytes, start, end, other.bytes, from, to)) return true;
  if (isClean(pool, entry) && isClean(other, otherEntry)) return false;
  return cleanText(entryText(pool, entry)) === cleanText(entryText(other, otherEntry));
}

function isClean({ bytes, offsets }: TextPool, entry: number): boolean {
  for (let at = offsets[entry]; at < offsets[entry + 1]; at++)
    if (bytes[at] === 0x20 || needsCleaning(bytes[at])) return false;
  return true;
}

function columnIds(sides: CodedCells[], missing: string[]): KeyIds {
  const entries = sides[0].counts.length + sides[1].counts.length;
  const index = new LooseIndex(entries + missing.length + 1);
  // A patient's number may well be 999.
  for (const code of ['', ...missing]) if (!parseNumber(code)) index.ofText(looseText(code));
  const blanks = index.count;
  /** The entries, negative on the right, with each loose form's first and second spelling. */
  const models = new Int32Array(2 * (entries + blanks));
  const spellings = new Map<string, number>();
  const [loose, exact] = [0, 1].map(() => new Int32Array(sides[0].length + sides[1].length));

  sides.forEach((cells, side) => {
    const { pool, counts, codes } = cells;
    const { values, forms } = scanNumbers(cells);
    const [looseOf, exactOf] = [0, 1].map(() => new Int32Array(counts.length).fill(-1));
    const isSpelled = (entry: number, at: number) => {
      const model = models[at];
      if (model === 0) models[at] = side ? -entry : entry;
      return model === 0 || lookAlike(pool, entry, sides[model < 0 ? 1 : 0].pool, Math.abs(model));
    };
    for (let entry = 1; entry < counts.length; entry++) {
      if (counts[entry] === 0) continue;
      const isWhole = !(forms[entry] & NOT_PLAIN) && Number.isSafeInteger(values[entry]);
      const id = index.ofEntry(pool, entry, isWhole ? values[entry] : null);
      if (id < blanks) continue;

      looseOf[entry] = id;
      if (isSpelled(entry, 2 * id)) exactOf[entry] = 2 * id;
      else if (isSpelled(entry, 2 * id + 1)) exactOf[entry] = 2 * id + 1;
      else exactOf[entry] = -2 - numbered(spellings, cleanText(entryText(pool, entry)));
    }
    const offset = side * sides[0].length;
    for (let row = 0; row < codes.length; row++) {
      loose[offset + row] = looseOf[codes[row]];
      exact[offset + row] = exactOf[codes[row]];
    }
  });
  // Further spellings were numbered from -2 down, until it was known where there is room.
  if (spellings.size > 0)
    exact.forEach((id, row) => id < -1 && (exact[row] = 2 * index.count - 2 - id));
  return { loose, exact, count: 2 * index.count + spellings.size };
}

function numbered<Key>(known: Map<Key, number>, key: Key): number {
  return known.get(key) ?? known.set(key, known.size).size - 1;
}

/** The IDs of a key made of two. */
function combined(one: KeyIds, other: KeyIds): KeyIds {
  const [loose, exact] = (['loose', 'exact'] as const).map((kind) => {
    const pairs = new Map<number, number>();
    return one[kind].map((id, row) =>
      id < 0 || other[kind][row] < 0 ? -1 : numbered(pairs, id * other.count + other[kind][row]),
    );
  });
  return { loose, exact, count: loose.length };
}

/** The last key that was numbered for a column, since guessing, preview and merge all ask for it. */
const known = new WeakMap<SourceColumn, { other: WeakRef<SourceColumn>; ids: WeakRef<KeyIds> }>();

export function keyIds(left: SourceTable, right: SourceTable, pairs: SourceColumn[][]): KeyIds {
  return pairs
    .map(([one, other]) => {
      const last = known.get(one);
      const ids =
        (last?.other.deref() === other && last.ids.deref()) ||
        columnIds(
          [encodeCells(one.cells), encodeCells(other.cells)],
          [...missingOf(one, left), ...missingOf(other, right)],
        );
      known.set(one, { other: new WeakRef(other), ids: new WeakRef(ids) });
      return ids;
    })
    .reduce(combined);
}

/** How many rows of each table hold each ID. */
export function rowsById(ids: Int32Array, count: number, leftRows: number): Uint32Array[] {
  const counts = [new Uint32Array(count), new Uint32Array(count)];
  for (let row = 0; row < ids.length; row++)
    if (ids[row] >= 0) counts[row < leftRows ? 0 : 1][ids[row]]++;
  return counts;
}
