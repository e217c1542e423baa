import { isAscii, isUtf8 } from 'node:buffer';
import { rewriteCells, type CodedCells } from '../../../../shared/table/cells/coded-cells';
import { cleanText } from '../../../../shared/table/cells/cell-text';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { uniqueNames } from '../../../../shared/table/columns/unique-names';
import type { ReadingJob } from '../reader';
import { decoderFor } from '../text/transcode';
import { labelColumn, type Meaning } from '../../../../shared/table/columns/label-column';

/** Days from 1 January 1970 to 1 January 1960, from which Stata and SAS count. */
export const EPOCH_1960 = -3653;

/** A number as its cell shows it, or a text that is still in the file's encoding. */
type StoredValue = string | Buffer;

/**
 * A variable of SPSS, Stata or SAS. Its texts, cells included, are bytes of the file's encoding.
 */
export interface StoredColumn extends Pick<Meaning, 'isNumber' | 'isDate' | 'measure'> {
  name: Buffer;
  label: Buffer;
  cells: CodedCells;
  labels: { value: StoredValue; label: Buffer }[];
  missing: StoredValue[];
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
  const names = uniqueNames(
    stored.map(({ name }) => textOf(name)),
    job.notices,
  );

  return stored.map(({ cells, label, labels, missing, isNumber, isDate, measure }, index) => {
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
    return { name: names[index], ...column };
  });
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
  for (const { name, label, labels, cells } of stored) {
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
