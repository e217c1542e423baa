const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;

/** Where the line that holds `position` ends, before its line break. */
export function lineEnd(text: Uint8Array, position: number): number {
  while (position < text.length && text[position] !== LINE_FEED && text[position] !== RETURN) {
    position++;
  }
  return position;
}

/** Where the next line starts, given the end of this one. */
export function afterBreak(text: Uint8Array, end: number): number {
  if (text[end] !== RETURN) return Math.min(text.length, end + 1);
  // Python on Windows writes a second return before each line feed.
  if (text[end + 1] === RETURN && text[end + 2] === LINE_FEED) return end + 3;
  return end + (text[end + 1] === LINE_FEED ? 2 : 1);
}

export function countBreaks(text: Uint8Array): number {
  let breaks = 0;
  for (let end = lineEnd(text, 0); end < text.length; end = lineEnd(text, afterBreak(text, end)))
    breaks++;
  return breaks;
}

/** Counts the records that hold a letter or digit, giving up once there are more than `most`. */
export function countRecords(text: Uint8Array, most: number): number {
  let [records, quoting, filled] = [0, false, false];
  for (let index = 0; index < text.length && records <= most; index++) {
    const byte = text[index];
    if (byte >= 0x30) filled ||= byte !== 0x3b && byte !== 0x7c;
    else if (byte === QUOTE) quoting = !quoting;
    else if (filled && !quoting && (byte === LINE_FEED || byte === RETURN)) {
      records++;
      filled = false;
    }
  }
  return records;
}

/** Leaves one space between cells and none around a line; quoted cells stay as they are. */
export function collapseSpaces(text: Uint8Array): Buffer {
  const collapsed = Buffer.allocUnsafe(text.length);
  let [size, index, lineStarted] = [0, 0, false];
  while (index < text.length) {
    if (endsCell(text[index])) {
      if (text[index] === LINE_FEED || text[index] === RETURN) {
        collapsed[size++] = text[index];
        lineStarted = false;
      }
      index++;
      continue;
    }
    if (lineStarted) collapsed[size++] = SPACE;
    lineStarted = true;
    const quotedUntil = text[index] === QUOTE ? closingQuote(text, index) : index;
    while (index < quotedUntil || !endsCell(text[index])) collapsed[size++] = text[index++];
  }
  return collapsed.subarray(0, size);
}

function endsCell(byte: number | undefined): boolean {
  return (
    byte === SPACE || byte === TAB || byte === LINE_FEED || byte === RETURN || byte === undefined
  );
}

/** The quote that ends the cell opened at `opening`; if none does, `opening` itself. */
function closingQuote(text: Uint8Array, opening: number): number {
  let quote = text.indexOf(QUOTE, opening + 1);
  while (quote >= 0 && text[quote + 1] === QUOTE) quote = text.indexOf(QUOTE, quote + 2);
  return quote >= 0 && endsCell(text[quote + 1]) ? quote : opening;
}

/** A place in a text: a byte at the start of a line, and that line's number. */
export interface Cursor {
  position: number;
  line: number;
}
