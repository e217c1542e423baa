import type { Monitor } from '../../../shared/core/monitor';
import type { Cell } from '../../../shared/report/section';
import { viewOf } from '../../../shared/table/cells/coded-cells';
import type { Cells } from '../../../shared/table/source-table';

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
  private view = viewOf(this.bytes);
  length = 0;

  addText(text: string): void {
    const bytes = this.withRoom(3 * text.length);
    let at = 0;
    if (text.length <= SHORT_TEXT)
      for (; at < text.length && text.charCodeAt(at) < 128; at++)
        bytes[this.length + at] = text.charCodeAt(at);
    this.length += at === text.length ? at : bytes.write(text, this.length);
  }

  /** Adds what `String` would give, for a small number of up to 12 decimals. Otherwise answers false. */
  addShortNumber(value: number, mark: number): boolean {
    const size = Math.abs(value);
    let rest = Math.round(size * 1e12);
    if (size >= 1000 || rest / 1e12 !== size || (size > 0 && size < 1e-6)) return false;
    if (value < 0) this.addByte(MINUS);
    const whole = size | 0;
    this.addDigits(whole, whole < 10 ? 1 : whole < 100 ? 2 : 3);
    if (whole === size) return true;
    this.addByte(mark);
    for (rest -= whole * 1e12; rest > 0;) {
      const four = (rest / 1e8) | 0;
      this.addDigits(four, 4);
      rest = (rest - four * 1e8) * 1e4;
    }
    while (this.bytes[this.length - 1] === ZERO) this.length--;
    return true;
  }

  private addDigits(whole: number, count: number): void {
    const bytes = this.withRoom(count);
    for (let at = (this.length += count); count-- > 0; whole = (whole / 10) | 0)
      bytes[--at] = ZERO + (whole % 10);
  }

  /** Adds some of `source`, and one byte more. It reads up to eight bytes past the `end`. */
  addBytes(source: DataView, start: number, end: number, last: number): void {
    const bytes = this.withRoom(end - start + 8);
    const { view, length } = this;
    for (let at = start; at < end; at += 8) {
      view.setInt32(length + at - start, source.getInt32(at, true), true);
      view.setInt32(length + at - start + 4, source.getInt32(at + 4, true), true);
    }
    bytes[length + end - start] = last;
    this.length = length + end - start + 1;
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
      this.view = viewOf((this.bytes = Buffer.concat([this.bytes], 2 * (this.length + more))));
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
