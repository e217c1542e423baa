import { gunzipSync } from 'node:zlib';
import { notice } from '../../../../shared/notices/notice';
import { InputError, Cancelled } from '../../../../shared/core/problems';
import { CellEncoder } from '../../../../shared/table/cells/coded-cells';
import { cleanText } from '../../../../shared/table/cells/cell-text';
import { DAY_SECONDS, formatDate, formatTime } from '../../../../shared/table/cells/parse-date';
import { labelColumn } from '../../../../shared/table/columns/label-column';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { LIMITS } from '../../../../shared/core/limits';
import { checkSize, advance, chooseTable, fileTooLarge, type ReadingJob } from '../reader';
import { damagedFile } from '../statistical/byte-reader';
import { COMPRESSED, notATable, R_SIGNATURE } from '../detect-format';
import { readObjects, type RObject, type RValue } from './read-objects';

const NA_INTEGER64 = -(2n ** 63n);
/** No zone has changed its clocks between two quarter hours for a century. */
const QUARTER_HOUR = 900;

function attribute({ attributes }: RObject, name: string): RValue[] {
  const { length = 0, at } = attributes.get(name) ?? {};
  // A short form may claim any length.
  checkSize(length, 1);
  return Array.from({ length }, (_, index) => at!(index));
}

const wordsOf = (object: RObject, name: string) =>
  attribute(object, name).map((value) => String(value ?? ''));

/** The data frames of an .rds or .RData file, those in lists too, are offered as sheets. */
export async function readRData(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const frames = framesIn(readObjects(await unpackR(bytes, job), job), '');
  if (frames.length === 0)
    throw new InputError(
      'not-a-table',
      'The R file holds no data frame. In R, save as.data.frame(table) with saveRDS.',
    );
  const { frame, rowCount } = chooseTable(frames, job);
  checkSize(rowCount, frame.items.length, job.limits);

  const typed = wordsOf(frame, 'names');
  const found = frame.items.map((object, at) => ({ object, name: typed[at] ?? '' }));
  const isPlain = ({ object }: { object: RObject }) => object.type && object.length === rowCount;
  const skipped = found.filter((one) => !isPlain(one)).map(({ name }) => name);
  if (skipped.length > 0) job.notices.push(notice('nested-columns', { names: skipped }));
  const kept = found.filter(isPlain);
  const rowNames = frame.attributes.get('row.names')!;
  // Row names that are numbers only tell where a row once stood.
  const areNamed =
    rowNames?.type === 'text' && wordsOf(frame, 'row.names').some((name) => !/^[\d.]+$/.test(name));
  if (areNamed) {
    kept.unshift({ object: rowNames, name: 'V1' });
    job.notices.push(notice('row-names', {}));
  }
  return kept.map(({ object, name }, at) => {
    advance(job, 0.25 + (0.75 * at) / kept.length);
    const { cells, declared } = columnOf(object);
    return {
      name,
      cells,
      declared: { ...declared, ...(object === rowNames && { rowNames: true }) },
    };
  });
}

type Frame = { name: string; rowCount: number; frame: RObject };

function framesIn(object: RObject, name: string): Frame[] {
  const classes = wordsOf(object, 'class');
  if (classes.includes('data.frame')) {
    const rows = object.attributes.get('row.names');
    // Rows without names are stored as NA and their count.
    const isCounted = rows?.type === 'number' && rows.at(0) === null;
    const rowCount = isCounted ? Math.abs(Number(rows.at(1))) : (rows?.length ?? 0);
    return [{ name, rowCount, frame: object }];
  }
  // A fitted model holds a copy of some of its data, which nobody means to open.
  if (classes.length > 0) return [];
  const names = object.tags.length > 0 ? object.tags : wordsOf(object, 'names');
  return object.items.flatMap((item, at) =>
    framesIn(item, `${name && `${name}$`}${names[at] || at + 1}`),
  );
}

function columnOf(object: RObject): Omit<SourceColumn, 'name'> {
  const classes = wordsOf(object, 'class');
  const [label = ''] = wordsOf(object, 'label').map(cleanText);
  const [unit] = classes.includes('hms') ? [] : wordsOf(object, 'units');
  const levels = classes.includes('factor') ? wordsOf(object, 'levels') : undefined;
  const writeDate = dateWriterFor(object, classes);
  const textOf = (value: RValue, row: number): string => {
    if (classes.includes('integer64') && object.doubles) {
      const whole = object.doubles.readBigInt64BE(8 * row);
      return whole === NA_INTEGER64 ? '' : String(whole);
    }
    if (typeof value !== 'number') return value ?? '';
    if (object.type === 'logical') return value ? 'TRUE' : 'FALSE';
    if (!levels) return writeDate?.(value) ?? String(value);
    if (levels[value - 1] === undefined) throw damagedFile('R', 'a factor lacks one of its levels');
    return levels[value - 1];
  };

  const missing = new Set(wordsOf(object, 'na_values'));
  const [low, high] = attribute(object, 'na_range');
  const encoder = new CellEncoder();
  for (let row = 0; row < object.length; row++) {
    const value = object.at(row);
    if (value !== null && value >= low! && value <= high!) missing.add(String(value));
    encoder.set(row, textOf(value, row));
  }
  const cells = encoder.finish(object.length);
  if (levels) {
    const named = levels.filter(Boolean);
    const codes = named.map((_, at) => at + 1);
    const ranks = classes.includes('ordered') && { type: 'ordinal' as const, codes };
    return { cells, declared: { label, levels: named, ...ranks } };
  }
  const codes = object.attributes.get('labels');
  const meanings = codes ? wordsOf(codes, 'names') : [];
  const pairs = wordsOf(object, 'labels').map(
    (code, at) => [code, cleanText(meanings[at] ?? '')] as const,
  );
  const column = labelColumn(cells, {
    label,
    isNumber: object.type === 'number',
    isDate: writeDate !== undefined,
    measure: undefined,
    labels: new Map(pairs.filter(([code]) => code !== '')),
    missing: [...missing],
  });
  return { ...column, declared: { ...column.declared, ...(unit && { unit }) } };
}

function dateWriterFor(object: RObject, classes: string[]) {
  if (classes.includes('Date')) return formatDate;
  if (classes.includes('hms')) return (seconds: number) => formatTime(seconds / DAY_SECONDS);
  if (!classes.includes('POSIXct')) return undefined;
  const shift = clockShift(wordsOf(object, 'tzone')[0]);
  return (seconds: number) =>
    formatDate(seconds / DAY_SECONDS) && formatDate((seconds + shift(seconds)) / DAY_SECONDS);
}

/** How many seconds a zone's clocks are ahead at a moment. Without a known zone they show UTC. */
function clockShift(timeZone = ''): (seconds: number) => number {
  if (/^(UTC|GMT|)$/.test(timeZone)) return () => 0;
  let clock: Intl.DateTimeFormat;
  try {
    clock = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return () => 0;
  }
  const shifts = new Map<number, number>();
  return (seconds) => {
    const quarter = Math.floor(seconds / QUARTER_HOUR);
    if (!shifts.has(quarter)) {
      const [, sign, hours = 0, minutes = 0] =
        /GMT([+−-])(\d+):(\d+)/.exec(clock.format(seconds * 1000)) ?? [];
      shifts.set(quarter, (sign === '+' ? 60 : -60) * (60 * Number(hours) + Number(minutes)));
    }
    return shifts.get(quarter)!;
  };
}

const tooLarge = () => fileTooLarge('Unpacked, the file is at least', LIMITS.fileBytes + 1);

/** What R saved, out of the gzip, bzip2 or xz in which it packs it. */
async function unpackR(bytes: Buffer, job: ReadingJob): Promise<Buffer> {
  const start = bytes.toString('latin1', 0, 8);
  if (R_SIGNATURE.test(start)) return bytes;
  const chunks: Buffer[] = [];
  let size = 0;
  const take = (chunk: Uint8Array) => {
    advance(job, 0);
    if ((size += chunk.length) > LIMITS.fileBytes) throw tooLarge();
    const isFirst = chunk.length > 0 && chunks.push(Buffer.from(chunk)) === 1;
    if (isFirst && !R_SIGNATURE.test(chunks[0].toString('latin1', 0, 8)))
      throw notATable(`The file is ${COMPRESSED}`);
  };
  try {
    if (start.startsWith('\x1f\x8b'))
      return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes });
    await (start.startsWith('BZh') ? unpackBzip2 : unpackXz)(bytes, take);
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof InputError || error instanceof Cancelled) throw error;
    throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge()
      : damagedFile('R', 'it does not unpack');
  }
}

async function unpackBzip2(bytes: Buffer, take: (chunk: Uint8Array) => void): Promise<void> {
  const stream = (await import('unbzip2-stream')).default();
  stream.on('data', take).on('error', (error) => {
    throw error;
  });
  stream.end(bytes);
}

async function unpackXz(bytes: Buffer, take: (chunk: Uint8Array) => void): Promise<void> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  for await (const chunk of new XzReadableStream(packed)) take(chunk);
}
