import type { Monitor } from '../../../shared/core/monitor';
import type { Cell } from '../../../shared/report/section';
import type { Cells } from '../../../shared/table/source-table';
import { POWERS_OF_TEN } from '../../../shared/maths/rounding';

/** A grid that makes its rows on demand, so that a million of them need not be held at once. */
export interface Sheet {
  name: string;
  header: string[];
  rowCount: number;
  row(index: number): Cell[];
  /** For a sheet that starts with the user's columns: those as typed, and the rest of a row. */
  parts?: { typed: Cells[]; rest(index: number): Cell[] };
  /** For a sheet that is set as a table of a paper. Line 0 is the header. */
  styleAt?(line: number, column: number): CellStyle;
}

/** In the order of the workbook's styles. */
export const CELL_STYLES = ['plain', 'bold', 'heading', 'indented', 'figure'] as const;
export type CellStyle = (typeof CELL_STYLES)[number];

const CHUNK_BYTES = 2 ** 18;
/** A longer text is worth the call into Node's encoder. */
const SHORT_TEXT = 24;

const [MINUS, ZERO] = Buffer.from('-0');

/** UTF-8 as it is gathered. Strings of a million lines would take most of an export's time. */
export class Chunk {
  private bytes = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  length = 0;

  addText(text: string): void {
    const bytes = this.withRoom(3 * text.length);
    let at = 0;
    if (text.length <= SHORT_TEXT)
      for (; at < text.length && text.charCodeAt(at) < 128; at++)
        bytes[this.length + at] = text.charCodeAt(at);
    this.length += at === text.length ? at : bytes.write(text, this.length);
  }

  /** Adds what `String` would give, if that has at most four decimals. Otherwise answers false. */
  addShortNumber(value: number, mark: number): boolean {
    let digits = Math.round(Math.abs(value) * 1e4);
    if (!(digits < 2 ** 31) || digits / 1e4 !== Math.abs(value)) return false;
    let decimals = 4;
    for (digits |= 0; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
    let count = decimals + 1;
    while (digits >= POWERS_OF_TEN[count]) count++;
    if (value < 0) this.addByte(MINUS);
    const bytes = this.withRoom(count + 1);
    let at = (this.length += count + Math.sign(decimals));
    for (let place = 0; place < count; place++, digits = (digits / 10) | 0) {
      bytes[--at] = ZERO + (digits % 10);
      if (place + 1 === decimals) bytes[--at] = mark;
    }
    return true;
  }

  /** Adds some of `source`, and one byte more. */
  addBytes(source: Uint8Array, start: number, end: number, last: number): void {
    const bytes = this.withRoom(end - start + 1);
    let { length } = this;
    for (let at = start; at < end; at++) bytes[length++] = source[at];
    bytes[length] = last;
    this.length = length + 1;
  }

  addByte(byte: number): void {
    this.withRoom(1)[this.length++] = byte;
  }

  take(): Uint8Array {
    const taken = Buffer.copyBytesFrom(this.bytes, 0, this.length);
    this.length = 0;
    return taken;
  }

  private withRoom(more: number): Buffer {
    if (this.length + more > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * (this.length + more));
    return this.bytes;
  }
}

/** A sheet's header (line 0) and rows, gathered into pieces of a size worth writing. */
export function* sheetChunks(
  rowCount: number,
  addLine: (chunk: Chunk, line: number) => void,
  monitor: Monitor,
): Generator<Uint8Array> {
  const chunk = new Chunk();
  for (let line = 0; line <= rowCount; line++) {
    addLine(chunk, line);
    if (chunk.length < CHUNK_BYTES) continue;
    monitor.checkpoint();
    monitor.report({ stage: 'writing', fraction: line / (rowCount + 1) });
    yield chunk.take();
  }
  yield chunk.take();
}
