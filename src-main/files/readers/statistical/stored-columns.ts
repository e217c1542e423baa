import { isAscii, isUtf8 } from 'node:buffer';
import {
  rewriteCells,
  CellEncoder,
  viewOf,
  type CodedCells,
} from '../../../../shared/table/cells/coded-cells';
import { cleanText } from '../../../../shared/table/cells/cell-text';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { labelColumn, type Meaning } from '../../../../shared/table/columns/label-column';
import { advance, type ReadingJob } from '../reader';
import { decoderFor } from '../text/transcode';

/** Days from 1 January 1970 to 1 January 1960, from which Stata and SAS count. */
export const EPOCH_1960 = -3653;

/** A number as its cell shows it, or a text that is still in the file's encoding. */
type StoredValue = string | Buffer;

/**
 * A variable of SPSS, Stata or SAS. Its texts, cells included, are bytes of the file's encoding.
 */
export interface StoredColumn extends Partial<Pick<Meaning, 'isDate' | 'measure'>> {
  isNumber: boolean;
  name: Buffer;
  label: Buffer;
  cells: CodedCells;
  labels?: { value: StoredValue; label: Buffer }[];
  missing?: StoredValue[];
}

const SPACE = Buffer.from(' ');
const MOST_SAMPLED = 5_000;

/** Decodes and labels the variables. `declared` is the encoding that the file names, if any. */
export async function finishColumns(
  stored: StoredColumn[],
  declared: string | undefined,
  job: ReadingJob,
): Promise<SourceColumn[]> {
  job.report.encoding = job.options.encoding ?? declared ?? (await guessEncoding(stored, job));
  const decode = decoderFor(job.report.encoding);
  const textOf = (value: StoredValue) =>
    typeof value === 'string' ? value : decode(value.subarray(0, endOfText(value)));

  return stored.map(
    ({ name, cells, label, labels = [], missing = [], isNumber, isDate = false, measure }) => {
      job.monitor.checkpoint();
      const decoded = isAscii(cells.pool.bytes)
        ? cells
        : rewriteCells(cells, (entry) => decode(entryBytes(cells, entry)));
      const column = labelColumn(decoded, {
        isNumber,
        isDate,
        measure,
        label: cleanText(textOf(label)),
        labels: new Map(labels.map((each) => [textOf(each.value), cleanText(textOf(each.label))])),
        missing: missing.map(textOf),
      });
      return { name: textOf(name), ...column };
    },
  );
}

/** Where a text ends without the spaces or zeros that pad it. */
export function endOfText(bytes: Buffer, start = 0, end = bytes.length): number {
  while (end > start && (bytes[end - 1] === 0x20 || bytes[end - 1] === 0)) end--;
  return end;
}

function entryBytes({ pool: { bytes, offsets } }: CodedCells, entry: number): Buffer {
  const length = offsets[entry + 1] - offsets[entry];
  return Buffer.from(bytes.buffer, bytes.byteOffset + offsets[entry], length);
}

async function guessEncoding(stored: StoredColumn[], job: ReadingJob): Promise<string> {
  const texts: Buffer[] = [];
  const add = (text: Buffer) => isAscii(text) || texts.push(text, SPACE);
  for (const { name, label, labels = [], cells } of stored) {
    [name, label, ...labels.map((each) => each.label)].forEach(add);
    const entries = isAscii(cells.pool.bytes) ? 0 : cells.counts.length;
    for (let entry = 1; entry < entries && texts.length < MOST_SAMPLED; entry++) {
      add(entryBytes(cells, entry));
    }
  }
  const sample = Buffer.concat(texts);
  if (isUtf8(sample)) return 'utf-8';
  const { decodeCodePage, isMostlyUtf8 } = await import('../text/decode-legacy');
  // A label that was cut to its field's length may end in half a letter.
  if (isMostlyUtf8(sample)) return 'utf-8';
  return decodeCodePage(sample, job).encoding;
}

/** One variable's place in rows that all have the same width. */
export interface Field {
  data: Buffer;
  rowCount: number;
  rowWidth: number;
  offset: number;
  width: number;
}

const ROWS_BETWEEN_REPORTS = 2 ** 15;

/** Texts that are padded with spaces, or end at a zero byte after which anything may follow. */
export function textCells(field: Field, job: ReadingJob): CodedCells {
  const { data, width } = field;
  const view = viewOf(data);
  return collect(field, job, (cells, row, start) => {
    let end = start;
    while (end < start + width && data[end] !== 0) end++;
    cells.setBytes(row, view, start, endOfText(data, start, end));
  });
}

/** Numbers as `write` gives them, and the special missing values among them, such as `.a`. */
export function numberCells(
  field: Field,
  write: (position: number) => string,
  job: ReadingJob,
): { cells: CodedCells; missing: string[] } {
  const missing = new Set<string>();
  const cells = collect(field, job, (column, row, start) => {
    const text = write(start);
    if (text.startsWith('.')) missing.add(text);
    column.set(row, text);
  });
  return { cells, missing: [...missing].sort() };
}

function collect(
  { rowCount, rowWidth, offset, width }: Field,
  job: ReadingJob,
  store: (cells: CellEncoder, row: number, start: number) => void,
): CodedCells {
  const cells = new CellEncoder();
  for (let row = 0; row < rowCount; row++) {
    if (row % ROWS_BETWEEN_REPORTS === 0)
      advance(job, (offset + (width * row) / rowCount) / rowWidth);
    store(cells, row, row * rowWidth + offset);
  }
  return cells.finish(rowCount);
}
