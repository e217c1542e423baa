import { InputError } from '../../../../shared/core/problems';
import { viewOf } from '../../../../shared/table/cells/coded-cells';
import { Grid, WIDEST_LINE } from '../layout/grid';
import { checkRawSize, advance, type ReadingJob } from '../reader';
import { decodeText } from './decode-text';
import {
  afterBreak,
  collapseSpaces,
  countRecords,
  lineEnd,
  LINE_FEED,
  QUOTE,
  RETURN,
  type Cursor,
} from './lines';
import type { QuotedRecords } from './parse-quoted';
import { sniffDelimiter, usualWidth } from './sniff-delimiter';

const SAMPLE_BYTES = 2 ** 17;
const BYTES_BETWEEN_REPORTS = 2 ** 17;
/** Excel's way to name the delimiter on a line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/i;

export async function readTextGrid(bytes: Buffer, job: ReadingJob): Promise<Grid> {
  let text = await decodeText(bytes, job);
  const cursor: Cursor = { position: 0, line: 1 };
  const firstEnd = lineEnd(text, 0);
  const named = SEPARATOR_LINE.exec(text.toString('utf8', 0, Math.min(firstEnd, 4096)))?.[1];
  if (named) {
    text = text.subarray(afterBreak(text, firstEnd));
    cursor.line++;
  }

  const sampleEnd = lineEnd(text.subarray(0, 8 * SAMPLE_BYTES), SAMPLE_BYTES);
  const sample = text.toString('utf8', 0, sampleEnd);
  const delimiter = job.options.delimiter ?? named ?? sniffDelimiter(sample);
  job.report.delimiter = delimiter;
  if (/["\r\n]/.test(delimiter))
    throw new InputError(
      'bad-delimiter',
      'A quotation mark or line break cannot be the delimiter.',
    );
  refuseEarly(text, usualWidth(sample, delimiter), job);
  if (delimiter === ' ') text = collapseSpaces(text);

  const grid = new Grid('line', job.limits);
  const isOneByte = Buffer.byteLength(delimiter) === 1;
  let quoted: QuotedRecords | undefined;
  while (cursor.position < text.length) {
    advance(job, cursor.position / text.length);
    const isFirstStretch = cursor.position === 0;
    const stop = Math.min(text.length, cursor.position + BYTES_BETWEEN_REPORTS);
    while (cursor.position < stop) {
      if (isOneByte) splitPlain(text, cursor, stop, delimiter.charCodeAt(0), grid);
      if (cursor.position >= stop) break;
      quoted ??= new (await import('./parse-quoted')).QuotedRecords(text, delimiter, grid);
      quoted.read(cursor);
    }
    if (isFirstStretch) grid.reserve(Math.ceil((1.05 * grid.rowCount * text.length) / stop));
  }
  job.notices.push(...(quoted?.notices() ?? []));
  return grid;
}

/** Counting lines is much quicker than reading them, and allocates nothing. */
function refuseEarly(text: Buffer, width: number, { limits }: ReadingJob): void {
  const mostRows = Math.min(limits.rows, limits.cells / width);
  const expectedRows =
    (countRecords(text.subarray(0, SAMPLE_BYTES), mostRows) * text.length) / SAMPLE_BYTES;
  const couldExceed = expectedRows > 0.8 * mostRows;
  checkRawSize(couldExceed ? countRecords(text, 2 * mostRows) : 0, width, limits);
}

const bounds = new Int32Array(2 * WIDEST_LINE + 2);
const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/**
 * Cuts lines at the delimiter until `stop`, or until one needs a real CSV parser. A quote is
 * handled here only when it wraps a whole cell on one line with no quote inside. Cutting such
 * lines in place, with no string for each cell, is many times quicker than parsing them.
 */
function splitPlain(
  text: Uint8Array,
  cursor: Cursor,
  stop: number,
  delimiter: number,
  grid: Grid,
): void {
  const view = viewOf(text);
  const lastWord = text.length - 4;
  const delimiters = Math.imul(delimiter, EACH_BYTE);
  while (cursor.position < stop) {
    let index = cursor.position;
    let width = 0;
    for (;;) {
      const quoted = text[index] === QUOTE;
      const closer = quoted ? QUOTE : delimiter;
      if (quoted) index++;
      bounds[2 * width] = index;
      // Four bytes at a time, up to the first delimiter, quote, space or control character.
      while (index <= lastWord) {
        const word = view.getInt32(index, true);
        const others = word ^ delimiters;
        const stops =
          (((others - EACH_BYTE) & ~others) | ((word - (QUOTE + 1) * EACH_BYTE) & ~word)) &
          TOP_BITS;
        if (stops !== 0) {
          index += (31 - Math.clz32(stops & -stops)) >> 3;
          break;
        }
        index += 4;
      }
      for (; index < text.length; index++) {
        const byte = text[index];
        if (byte === closer || byte === LINE_FEED || byte === RETURN) break;
        if (byte === QUOTE) return;
      }
      bounds[2 * width + 1] = index;
      grid.checkWidth(++width);
      if (quoted && text[index++] !== QUOTE) return;
      if (index >= text.length || text[index] === LINE_FEED || text[index] === RETURN) break;
      if (text[index++] !== delimiter) return;
    }
    grid.addByteRow(view, bounds, width, cursor.line++);
    cursor.position = afterBreak(text, index);
  }
}
