import { CellEncoder, viewOf } from '../../../../shared/table/cells/coded-cells';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { checkSize, advance, noRows, type ReadingJob } from '../reader';
import { damagedFile } from '../statistical/byte-reader';
import { endOfText, finishColumns } from '../statistical/stored-columns';
import { dateWriterFor } from './date-formats';
import { expandRoss, expandRuns, SasPages, type Subheader } from './read-pages';

/** The signatures of the dictionary's parts. Those from `others` up are all the dictionary's. */
const PART = {
  rowSize: 0xf7f7f7f7,
  columnCount: 0xf6f6f6f6,
  text: 0xfffffffd,
  names: 0xffffffff,
  places: 0xfffffffc,
  format: 0xfffffbfe,
  others: 0xfffffbfe,
};
const LONGEST_TEXT = 32_767;

/** By SAS's own numbers. Any other is guessed, as in a text file. */
const ENCODINGS = new Map<number, string>([
  ...[2, 3, 4, 5, 6, 7, 8, 9].map((part) => [28 + part, `iso-8859-${part}`] as const),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((page) => [60 + page, `windows-125${page}`] as const),
  ...Object.entries({
    'utf-8': 20,
    'windows-1252': 29,
    'iso-8859-15': 40,
    big5: 123,
    cp950: 118,
    gb18030: 125,
    gbk: 126,
    'euc-jp': 134,
    shift_jis: 138,
    'euc-kr': 140,
  }).map(([name, code]) => [code, name] as const),
]);

/** SAS's own format, plain or compressed. Value labels lie in another file, the catalogue. */
export function readSas7bdat(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const pages = new SasPages(bytes);
  const { variables, rowCount, rowWidth, expand, isRow } = readDictionary(pages, job);
  const columns = variables.map((variable) => ({
    ...variable,
    cells: new CellEncoder(),
    missing: new Set<string>(),
    writeDate: variable.isNumber ? dateWriterFor(variable.format) : undefined,
  }));
  let count = 0;
  const add = (row: Buffer) => {
    if (count === rowCount) throw damagedFile('SAS', 'it has more rows than it says');
    const view = viewOf(row);
    for (const { offset, width, isNumber, cells, missing, writeDate } of columns) {
      if (!isNumber) {
        cells.setBytes(count, view, offset, endOfText(row, offset, offset + width));
        continue;
      }
      const value = storedNumber(row, offset, width, pages.littleEndian);
      if (value && typeof value === 'string') missing.add(value);
      cells.set(count, typeof value === 'string' ? value : (writeDate?.(value) ?? String(value)));
    }
    count++;
  };

  const expanded = Buffer.alloc(rowWidth);
  for (let index = 0; index < pages.count && count < rowCount; index++) {
    advance(job, index / pages.count);
    const { subheaders, rows } = pages.page(index);
    for (const { bytes: stored, storage } of subheaders.filter(isRow)) {
      if (storage === 4) expand(stored, expanded);
      add(storage === 4 ? expanded : stored);
    }
    rows(rowWidth).forEach(add);
  }
  if (count < rowCount) throw damagedFile('SAS', 'it has fewer rows than it says');
  const stored = columns.map(({ name, label, isNumber, cells, missing, writeDate }) => ({
    ...{ name, label, isNumber, isDate: writeDate !== undefined },
    cells: cells.finish(rowCount),
    missing: [...missing].sort(),
  }));
  return finishColumns(stored, ENCODINGS.get(bytes[70]), job);
}

/** The dictionary's parts may lie on any page, since an amended one is put after the rows. */
function readDictionary(pages: SasPages, job: ReadingJob) {
  const { word } = pages;
  const signatureOf = (bytes: Buffer) => {
    const first = bytes.length < word ? 0 : pages.number(bytes, 0, 4);
    const mayBePadded = word === 8 && !pages.littleEndian && bytes.length >= 8;
    return mayBePadded && (first === 0 || first === 0xffffffff) ? pages.number(bytes, 4, 4) : first;
  };
  const parts = new Map<number, Buffer[]>(Object.values(PART).map((signature) => [signature, []]));
  const all = (signature: number) => parts.get(signature)!;
  const figure = (signature: number, place: number) =>
    all(signature).length > 0 ? pages.number(all(signature)[0], place * word) : NaN;
  const entries = (signature: number, size: number) =>
    all(signature).flatMap((bytes) =>
      Array.from({ length: Math.max(0, (bytes.length - 2 * word - 12) / size) }, (_, at) =>
        bytes.subarray(word + 8 + at * size),
      ),
    );
  /** Where the parts lie that a row stored whole could be taken for, by starting as they do. */
  const described = new Set<number>();
  for (let index = 0; index < pages.count; index++) {
    job.monitor.checkpoint();
    for (const { bytes, storage, mayBeRow } of pages.page(index).subheaders) {
      const isComplete = all(PART.format).length >= figure(PART.columnCount, 1);
      if (storage !== 0 || (mayBeRow && isComplete && bytes.length === figure(PART.rowSize, 5)))
        continue;
      const signature = signatureOf(bytes);
      parts.get(signature)?.push(bytes);
      if (signature >= PART.others) described.add(bytes.byteOffset);
    }
  }

  const [rowWidth, columnCount] = [figure(PART.rowSize, 5), figure(PART.columnCount, 1)];
  // Deleted rows stay in the file, and are counted apart.
  const rowCount = figure(PART.rowSize, 6) - figure(PART.rowSize, 7);
  if (rowCount === 0 || columnCount === 0) throw noRows();
  const [names, places] = [entries(PART.names, 8), entries(PART.places, word + 8)];
  if (!(rowCount > 0 && names.length === columnCount && places.length === columnCount))
    throw damagedFile('SAS', 'its list of variables is not whole');
  checkSize(rowCount, columnCount, job.limits);

  const textAt = (bytes: Buffer | undefined, at: number) => {
    const [block, start, length] = [0, 2, 4].map((field) =>
      bytes ? pages.number(bytes, at + field, 2) : 0,
    );
    return all(PART.text)[block]?.subarray(word + start, word + start + length) ?? Buffer.alloc(0);
  };
  const variables = places.map((place, at) => ({
    name: textAt(names[at], 0),
    format: textAt(all(PART.format)[at], 3 * word + 22),
    label: textAt(all(PART.format)[at], 3 * word + 28),
    offset: pages.number(place, 0),
    width: pages.number(place, word, 4),
    isNumber: place[word + 6] === 1,
  }));
  const fits = ({ offset, width, isNumber }: (typeof variables)[number]) =>
    offset >= 0 && offset + width <= rowWidth && (!isNumber || (width >= 2 && width <= 8));
  if (!variables.every(fits) || rowWidth < 1 || rowWidth > columnCount * LONGEST_TEXT + 8)
    throw damagedFile('SAS', 'a variable lies outside its row');

  const isRow = ({ bytes, storage, mayBeRow }: Subheader) =>
    storage === 4 ||
    (storage === 0 && mayBeRow && bytes.length === rowWidth && !described.has(bytes.byteOffset));
  const expand = all(PART.text)[0]?.includes('SASYZCR2') ? expandRoss : expandRuns;
  return { variables, rowCount, rowWidth, expand, isRow };
}

const double = new DataView(new ArrayBuffer(8));

/** A double that may lack its lowest bytes, or the cell for a missing value: empty, `.A` or `._`. */
function storedNumber(
  row: Buffer,
  at: number,
  width: number,
  littleEndian: boolean,
): number | string {
  for (let byte = 0; byte < 8; byte++)
    double.setUint8(byte, byte < width ? row[littleEndian ? at + width - 1 - byte : at + byte] : 0);
  const value = double.getFloat64(0);
  if (!Number.isNaN(value)) return value;
  // The tag is a letter, or its place in this list.
  const tag = ~double.getUint8(2) & 0xff;
  const sign = '_.ABCDEFGHIJKLMNOPQRSTUVWXYZ'[tag] ?? String.fromCharCode(tag);
  return /[A-Z_]/.test(sign) ? `.${sign}` : '';
}
