import type { Monitor } from '../../../shared/core/monitor';
import { inertField, inertText } from '../../../shared/report/inert-text';
import type { Cell } from '../../../shared/report/section';
import { encodeCells, type TextPool, viewOf } from '../../../shared/table/cells/coded-cells';
import type { Cells } from '../../../shared/table/source-table';
import { sheetChunks, type Sheet, type Chunk } from './sheet';

type Delimiter = ',' | ';';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** Semicolons and tabs too, since Excel splits at those in some countries. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function field(cell: Cell, delimiter: Delimiter): string {
  if (typeof cell !== 'string') {
    if (!Number.isFinite(cell)) return '';
    return delimiter === ';' ? String(cell).replace('.', ',') : String(cell);
  }
  if (!NEEDS_QUOTES.test(cell)) return inertText(cell);
  return `"${inertField(cell, delimiter).replaceAll('"', '""')}"`;
}

const [COMMA, MINUS, POINT] = Buffer.from(',-.');
const flagged = (pattern: RegExp) =>
  new Uint8Array(256).map((_, byte) => +pattern.test(String.fromCharCode(byte)));
const IS_QUOTED = flagged(NEEDS_QUOTES);
const IS_SAFE_START = flagged(/[\w.]/);
const IS_OF_NUMBER = flagged(/[\d.]/);

/** For each text of a pool, 1 if `field` would leave it as it is. */
function plainEntries({ bytes, offsets }: TextPool): Uint8Array {
  return new Uint8Array(offsets.length - 1).map((_, entry) => {
    const [start, end] = [offsets[entry], offsets[entry + 1]];
    let isNegative = +(bytes[start] === MINUS);
    for (let at = start; at < end; at++) {
      if (IS_QUOTED[bytes[at]]) return 0;
      if (at > start) isNegative &= IS_OF_NUMBER[bytes[at]];
    }
    return start === end ? 1 : isNegative | IS_SAFE_START[bytes[start]];
  });
}

/** Adds a row's own cells, each with a comma after it. Plain ones go across without being decoded. */
function typedFields(columns: Cells[]): (chunk: Chunk, row: number) => void {
  const coded = columns.map(encodeCells).map((cells) => ({
    cells,
    codes: cells.codes,
    bytes: viewOf(Buffer.concat([cells.pool.bytes], cells.pool.bytes.length + 8)),
    offsets: cells.pool.offsets,
    isPlain: plainEntries(cells.pool),
  }));
  return (chunk, row) => {
    for (let at = 0; at < coded.length; at++) {
      const { cells, codes, bytes, offsets, isPlain } = coded[at];
      const entry = codes[row];
      if (isPlain[entry]) chunk.addBytes(bytes, offsets[entry], offsets[entry + 1], COMMA);
      else chunk.addText(`${field(cells.at(row), ',')},`);
    }
  };
}

/** RFC 4180 text in which no cell runs as a formula. Semicolons go with decimal commas. */
export function csvContent(
  sheet: Sheet,
  monitor: Monitor,
  delimiter: Delimiter = ',',
): Generator<Uint8Array> {
  // With semicolons, the user's own numbers need a decimal comma too.
  const parts = delimiter === ',' ? sheet.parts : undefined;
  const mark = delimiter === ',' ? POINT : COMMA;
  const addTyped = typedFields(parts?.typed ?? []);
  const addLine = (chunk: Chunk, line: number) => {
    if (line === 0) chunk.addText(BYTE_ORDER_MARK);
    else addTyped(chunk, line - 1);
    const cells = line === 0 ? sheet.header : (parts?.rest ?? sheet.row)(line - 1);
    for (let at = 0; at < cells.length; at++) {
      if (at > 0) chunk.addByte(delimiter.charCodeAt(0));
      const cell = cells[at];
      if (typeof cell === 'number' && chunk.addShortNumber(cell, mark)) continue;
      if (cell !== null) chunk.addText(field(cell, delimiter));
    }
    chunk.addText('\r\n');
  };
  return sheetChunks(sheet.rowCount, addLine, monitor);
}
