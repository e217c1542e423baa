import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type ColumnData,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { LIMITS } from '../../../../shared/core/limits';
import { notice } from '../../../../shared/notices/notice';
import { Cancelled, InputError } from '../../../../shared/core/problems';
import { CellEncoder } from '../../../../shared/table/cells/coded-cells';
import {
  DAY_MILLISECONDS,
  formatDate,
  formatTime,
} from '../../../../shared/table/cells/parse-date';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { shortestDecimal } from '../../../../shared/maths/rounding';
import { sum } from '../../../../shared/maths/arrays';
import { checkSize, fileTooLarge, advance, noRows, type ReadingJob } from '../reader';
import { damagedFile } from '../statistical/byte-reader';

const A_DAY = {
  MILLIS: DAY_MILLISECONDS,
  MICROS: 1e3 * DAY_MILLISECONDS,
  NANOS: 1e6 * DAY_MILLISECONDS,
};
/** What pandas calls an index that has no name. */
const INDEX = /^__index_level_\d+__$/;

export async function readParquet(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  try {
    return await readColumns(bytes, job);
  } catch (error) {
    if (error instanceof InputError || error instanceof Cancelled) throw error;
    throw damagedFile('Parquet', 'a part of it cannot be decoded, or is encrypted');
  }
}

async function readColumns(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const slice = (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer;
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  const rowCount = sum(metadata.row_groups.map((group) => Number(group.num_rows)));
  const fields = parquetSchema(metadata).children;
  if (rowCount === 0) throw noRows();
  checkSize(rowCount, fields.length, job.limits);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
  const unpacked = sum(chunks.map(({ meta_data }) => Number(meta_data?.total_uncompressed_size)));
  if (unpacked > LIMITS.fileBytes) throw fileTooLarge('Unpacked, the file is', unpacked);

  const plain = fields.filter(
    ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
  );
  const names = fields.flatMap((field) => (plain.includes(field) ? [] : field.element.name));
  if (names.length > 0) job.notices.push(notice('nested-columns', { names }));

  const file = { byteLength: bytes.length, slice };
  const columns: SourceColumn[] = [];
  for (const [at, { element }] of plain.entries()) {
    advance(job, at / plain.length);
    const parts: ColumnData[] = [];
    const onChunk = (part: ColumnData) => parts.push(part);
    await parquetRead({ file, metadata, compressors, columns: [element.name], onChunk });
    if (sum(parts.map(({ columnData }) => columnData.length)) !== rowCount)
      throw damagedFile('Parquet', 'a column lacks some rows');
    const cells = new CellEncoder();
    parts.sort((one, other) => one.rowStart - other.rowStart);
    for (const { columnData, rowStart } of parts)
      for (let row = 0; row < columnData.length; row++)
        cells.set(rowStart + row, textOf(columnData[row], element));
    const isText = element.type === 'BYTE_ARRAY' && element.converted_type !== 'DECIMAL';
    const declared = {
      ...(!isText && { decimal: '.' as const }),
      ...(INDEX.test(element.name) && { rowNames: true }),
    };
    columns.push({ name: element.name, cells: cells.finish(rowCount), declared });
  }
  return columns;
}

function textOf(
  value: unknown,
  { type, logical_type: logical, converted_type: converted }: SchemaElement,
): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date)
    return formatDate(value.getTime() / DAY_MILLISECONDS) ?? value.toJSON() ?? '';
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'object') return JSON.stringify(value);
  const unit = logical?.type === 'TIME' ? logical.unit : converted?.split('TIME_')[1];
  if (unit) return formatTime(Number(value) / A_DAY[unit as keyof typeof A_DAY]);
  return String(type === 'FLOAT' ? shortestDecimal(value as number) : (value as number | bigint));
}
