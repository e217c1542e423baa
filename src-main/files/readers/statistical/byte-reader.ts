import { InputError } from '../../../../shared/core/problems';

type Program = 'SPSS' | 'Stata' | 'SAS' | 'R' | 'Parquet';

export function damagedFile(program: Program, fault: string): InputError {
  return new InputError(
    'damaged-file',
    `The ${program} file is damaged or truncated: ${fault}. Get a fresh copy, or save it again.`,
  );
}

/** Reads through the binary records of a file, and never past their end. */
export class ByteReader {
  position = 0;

  constructor(
    readonly bytes: Buffer,
    readonly littleEndian: boolean,
    private readonly program: Program,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  take(length: number): Buffer {
    if (!(length >= 0 && length <= this.remaining))
      throw damagedFile(this.program, 'it ends in the middle of a record');
    return this.bytes.subarray(this.position, (this.position += length));
  }

  integer(): number {
    return this.littleEndian ? this.take(4).readInt32LE() : this.take(4).readInt32BE();
  }

  /** A whole number without a sign, of 1 to 6 bytes. */
  unsigned(size: number): number {
    const bytes = this.take(size);
    return this.littleEndian ? bytes.readUIntLE(0, size) : bytes.readUIntBE(0, size);
  }

  /** Moves past `text` if that comes next. */
  skips(text: string): boolean {
    const found =
      this.bytes.toString('latin1', this.position, this.position + text.length) === text;
    if (found) this.position += text.length;
    return found;
  }

  expect(text: string): void {
    if (!this.skips(text))
      throw damagedFile(this.program, 'a part of it is missing or out of place');
  }

  long(): number {
    return Number(
      this.littleEndian ? this.take(8).readBigInt64LE() : this.take(8).readBigInt64BE(),
    );
  }

  /** Bytes that follow their own length. */
  counted(): Buffer {
    return this.take(this.integer());
  }

  /** A count, then that many items of at least one byte each. */
  list<Item>(readItem: () => Item, count = this.integer()): Item[] {
    if (count < 0 || count > this.remaining)
      throw damagedFile(this.program, 'a list is longer than the file');
    return Array.from({ length: count }, readItem);
  }

  doubleIn(bytes: Buffer, offset = 0): number {
    return this.littleEndian ? bytes.readDoubleLE(offset) : bytes.readDoubleBE(offset);
  }

  /** A reader with the same byte order for other bytes. */
  over(bytes: Buffer): ByteReader {
    return new ByteReader(bytes, this.littleEndian, this.program);
  }
}
