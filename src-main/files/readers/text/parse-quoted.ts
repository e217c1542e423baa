import { CsvError, parse } from 'csv-parse/sync';
import type { Notice } from '../../../../shared/notices/notice';
import { FoundLines } from '../reader';
import type { Grid } from '../layout/grid';
import { afterBreak, countBreaks, lineEnd, QUOTE, SPACE, type Cursor } from './lines';

/** A quote still open after this many bytes was never meant to open a cell. */
const LONGEST_RECORD = 2 ** 20;
/** Starting the parser costs as much as parsing several records, so it gets a few at a time. */
const BATCH_RECORDS = 32;
const NEW_LINE = Buffer.from('\n');

/** Reads the records whose quotes matter with csv-parse, and mends those that it rejects. */
export class QuotedRecords {
  private readonly unclosed = new FoundLines();
  private readonly swallowed = new FoundLines();
  private readonly delimiterBytes: Buffer;
  /** Whether to try first with the padding around quotes trimmed, as the last records needed. */
  private padded = false;

  constructor(
    private readonly text: Buffer,
    private readonly delimiter: string,
    private readonly grid: Grid,
  ) {
    this.delimiterBytes = Buffer.from(delimiter);
  }

  /** Reads the record at the cursor, perhaps with some after it, and moves past them. */
  read(cursor: Cursor): void {
    const batch = this.recordsFrom(cursor.position);
    const parsed = this.parseRecords(batch);
    if (batch.length === 0) this.mend(cursor);
    for (const [index, record] of batch.entries()) {
      const cells = parsed?.[index] ?? this.parseRecords([record])?.[0];
      if (!cells) return this.mend(cursor);
      const breaks = countBreaks(record);
      if (breaks > 0 && this.holdsRows(cells)) {
        this.swallowed.add(cursor.line, { to: cursor.line + breaks });
      }
      this.grid.addRow(cells, cursor.line);
      cursor.line += breaks + 1;
      cursor.position = afterBreak(this.text, cursor.position + record.length);
    }
  }

  notices(): Notice[] {
    return [
      ...this.unclosed.notices('unclosed-quote'),
      ...this.swallowed.notices('quote-spans-rows'),
    ];
  }

  private mend(cursor: Cursor): void {
    const end = lineEnd(this.text, cursor.position);
    const line = this.text.toString('utf8', cursor.position, end);
    const { cells, unclosed } = mendLine(line, this.delimiter);
    if (unclosed) this.unclosed.add(cursor.line);
    this.grid.addRow(cells, cursor.line++);
    cursor.position = afterBreak(this.text, end);
  }

  /** The next few records, up to the first that breaks the rules. */
  private recordsFrom(start: number): Buffer[] {
    const records: Buffer[] = [];
    while (records.length < BATCH_RECORDS && start < this.text.length) {
      const end = this.recordEnd(start);
      if (end === null) break;
      records.push(this.text.subarray(start, end));
      start = afterBreak(this.text, end);
    }
    return records;
  }

  /** The first line end outside quotes. Null if a quote is not where the rules allow one. */
  private recordEnd(start: number): number | null {
    const { text, delimiterBytes: delimiter } = this;
    let open = false;
    for (let from = start; from < Math.min(text.length, start + LONGEST_RECORD);) {
      const end = lineEnd(text, from);
      for (let index = from; index < end; index++) {
        if (text[index] !== QUOTE) continue;
        if (open && text[index + 1] === QUOTE) {
          index++;
          continue;
        }
        const step = open ? 1 : -1;
        let beside = index + step;
        while (text[beside] === SPACE && delimiter[0] !== SPACE) beside += step;
        if (beside >= from && beside < end && text[beside] !== delimiter.at(open ? 0 : -1))
          return null;
        open = !open;
      }
      if (!open) return end;
      from = afterBreak(text, end);
    }
    return null;
  }

  private parseRecords(records: Buffer[]): string[][] | null {
    if (records.length === 0) return [];
    const input = Buffer.concat(records.flatMap((record) => [record, NEW_LINE]));
    const options = { delimiter: this.delimiter, record_delimiter: '\n', relax_column_count: true };
    for (const trim of [this.padded, !this.padded]) {
      try {
        const parsed = parse(input, { ...options, trim });
        this.padded = trim;
        return parsed.length === records.length ? parsed : null;
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
      }
    }
    return null;
  }

  /** Whether a cell has as many delimiters on each of its lines as a row would. */
  private holdsRows(cells: string[]): boolean {
    return cells.some((cell) => {
      const breaks = cell.split(/\r\n?|\n/).length - 1;
      const delimiters = cell.split(this.delimiter).length - 1;
      return breaks > 0 && delimiters >= breaks * Math.max(1, cells.length - 1);
    });
  }
}

/** The cells of a line that breaks CSV's rules on quotes, and whether one was left open. */
function mendLine(line: string, delimiter: string): { cells: string[]; unclosed: boolean } {
  const pieces = line.split(delimiter);
  const cells: string[] = [];
  let unclosed = false;
  for (let first = 0; first < pieces.length; first++) {
    const piece = pieces[first];
    const last = /^\s*"/.test(piece) ? closingPiece(pieces, first) : null;
    if (last !== null) {
      const cell = pieces
        .slice(first, last + 1)
        .join(delimiter)
        .trim();
      cells.push(cell.slice(1, -1).replace(/\\"|""/g, '"'));
      first = last;
    } else if (/^\s*"[^"]*$/.test(piece)) {
      cells.push(piece.replace('"', ''));
      unclosed = true;
    } else {
      // Quotes inside a cell, as in 5'11", are text.
      cells.push(piece);
    }
  }
  return { cells, unclosed };
}

/** The piece that closes the quote opened in `first`, unless another quote opens before it. */
function closingPiece(pieces: string[], first: number): number | null {
  for (let index = first; index < pieces.length; index++) {
    const piece = pieces[index].trim();
    if (index > first && /^"[^"]/.test(piece)) break;
    if (/(?<!\\)"$/.test(index === first ? piece.slice(1) : piece)) return index;
  }
  return null;
}
