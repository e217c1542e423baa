import { ByteReader, damagedFile } from '../statistical/byte-reader';

const PAGE = { data: 0x100, mixed: 0x200, kind: 0xf00, hasDeleted: 0x80, isIndex: 0x8000 };

/** A record on a page: a part of the dictionary, or a row of a compressed file. */
export interface Subheader {
  bytes: Buffer;
  /** 0 as it is, 1 cut off and repeated on the next page, 4 compressed, 5 deleted. */
  storage: number;
  mayBeRow: boolean;
}

/** The pages of a .sas7bdat file, in its byte order and word size. */
export class SasPages {
  readonly littleEndian: boolean;
  readonly word: 4 | 8;
  readonly count: number;
  private readonly start: number;
  private readonly size: number;
  /** Stat/Transfer and ReadStat give this release, and may leave rows unaligned. */
  private readonly isImitation: boolean;

  constructor(private readonly bytes: Buffer) {
    this.littleEndian = bytes[37] === 1;
    this.word = bytes[32] === 0x33 ? 8 : 4;
    const shift = bytes[35] === 0x33 ? 4 : 0;
    this.start = this.number(bytes, 196 + shift, 4);
    this.size = this.number(bytes, 200 + shift, 4);
    this.count = this.number(bytes, 204 + shift);
    const release = 212 + shift + this.word;
    this.isImitation = /^\d\.0000M0/.test(bytes.toString('latin1', release, release + 8));
    if (this.size < 64 || this.start + this.count * this.size > bytes.length)
      throw damagedFile('SAS', 'it has fewer pages than it says');
  }

  number(bytes: Buffer, at: number, size: number = this.word): number {
    const reader = new ByteReader(bytes, this.littleEndian, 'SAS');
    reader.take(at);
    return size === 8 ? reader.long() : reader.unsigned(size);
  }

  /** A page's subheaders, and its whole rows without those that are marked as deleted. */
  page(index: number): { subheaders: Subheader[]; rows(width: number): Buffer[] } {
    const { word } = this;
    const page = this.bytes.subarray(this.start + index * this.size).subarray(0, this.size);
    const [type, blocks, listed] = [0, 2, 4].map((at) => this.number(page, 4 * word + at, 2));
    const kind = type & PAGE.kind;
    const count = kind === PAGE.data || type & PAGE.isIndex ? 0 : listed;
    const pointer = (at: number) => 4 * word + 8 + at * 3 * word;
    const part = (start: number, length: number) => {
      if (start < 0 || length < 0 || start + length > page.length)
        throw damagedFile('SAS', 'a record lies outside its page');
      return page.subarray(start, start + length);
    };
    const subheaders = Array.from({ length: count }, (_, at) => {
      const [storage, mayBeRow] = part(pointer(at) + 2 * word, 2);
      const length = storage === 1 ? 0 : this.number(page, pointer(at) + word);
      const bytes = part(length && this.number(page, pointer(at)), length);
      return { bytes, storage, mayBeRow: mayBeRow === 1 };
    });

    const rows = (width: number) => {
      if (kind !== PAGE.data && kind !== PAGE.mixed) return [];
      let first = pointer(count);
      const isPadding = /^(\0{4}| {4})$/.test(page.toString('latin1', first, first + 4));
      if (first % 8 === 4 && (!this.isImitation || isPadding)) first += 4;
      const length = Math.max(0, blocks - count);
      const all = Array.from({ length }, (_, row) => part(first + row * width, width));
      if (!(type & PAGE.hasDeleted)) return all;
      const marksAt = first + length * width + this.number(page, 3 * word, 4);
      const marks = part(marksAt, Math.ceil(length / 8));
      return all.filter((_, row) => !(marks[row >> 3] & (0x80 >> (row % 8))));
    };
    return { subheaders: subheaders.filter(({ bytes }) => bytes.length > 0), rows };
  }
}

/** Unpacks one row into `row`, which it must fill exactly. */
type Expander = (packed: Buffer, row: Buffer) => void;

/** The bytes that the commands 5 to 7 and 13 to 15 repeat: `@`, space and zero. */
const FILLERS = [0x40, 0x20, 0];

const badRow = () => damagedFile('SAS', 'a compressed row does not unpack');

/** COMPRESS=CHAR: run lengths. A command's high half says what to do, and its low half how often. */
export const expandRuns: Expander = (packed, row) => {
  let [at, end] = [0, 0];
  while (at < packed.length) {
    const [command, low] = [packed[at] >> 4, packed[at++] & 15];
    const long = command < 8 && command !== 2 ? low * 256 + packed[at++] : low;
    let length: number;
    if (command < 3 || (command >= 8 && command < 12)) {
      length = long + (command < 3 ? [64, 4160, 96][command] : 1 + 16 * (command - 8));
      if (!(at + length <= packed.length && end + length <= row.length)) throw badRow();
      packed.copy(row, end, at, (at += length));
    } else {
      const isGiven = command % 8 === 4;
      length = long + (command < 8 ? 17 : 2) + Number(isGiven);
      if (command === 3 || !(end + length <= row.length)) throw badRow();
      row.fill(isGiven ? packed[at++] : FILLERS[(command % 8) - 5], end, end + length);
    }
    end += length;
  }
  if (end !== row.length || at > packed.length) throw badRow();
};

/** COMPRESS=BINARY: Ross Data Compression. Sixteen bits say which of the next items are commands. */
export const expandRoss: Expander = (packed, row) => {
  let [at, end, flags] = [0, 0, 0];
  for (let item = 0; at < packed.length; item++) {
    if (item % 16 === 0) flags = packed[at++] * 256 + packed[at++];
    if (!(flags & (0x8000 >> (item % 16)))) {
      row[end++] = packed[at++];
      continue;
    }
    const [command, low] = [packed[at] >> 4, packed[at++] & 15];
    const amount = low + 3 + (command === 0 ? 0 : 16 * packed[at++]);
    if (command < 2) {
      const length = amount + 16 * command;
      if (!(end + length <= row.length)) throw badRow();
      row.fill(packed[at++], end, (end += length));
    } else {
      const length = command === 2 ? packed[at++] + 16 : command;
      if (!(amount <= end && end + length <= row.length)) throw badRow();
      for (const stop = end + length; end < stop; end++) row[end] = row[end - amount];
    }
  }
  if (end !== row.length || at > packed.length) throw badRow();
};
