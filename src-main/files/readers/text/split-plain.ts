import { viewOf } from '../../../../shared/table/cells/coded-cells';
import { WIDEST_LINE, type Grid } from '../layout/grid';
import { afterBreak, LINE_FEED, QUOTE, RETURN } from './lines';

/** A place in a text: a byte at the start of a line, and that line's number. */
export interface Cursor {
  position: number;
  line: number;
}

const bounds = new Int32Array(2 * WIDEST_LINE + 2);
const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/**
 * Cuts lines at the delimiter until `stop`, or until one needs a real CSV parser. A quote is
 * handled here only when it wraps a whole cell on one line with no quote inside. Cutting such
 * lines in place, with no string for each cell, is many times quicker than parsing them.
 */
export function splitPlain(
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
