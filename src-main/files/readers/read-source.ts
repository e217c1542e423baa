import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import { DEFAULT_MISSING } from '../../../shared/table/cells/missing-codes';
import {
  ReadingError,
  type ReadingReport,
  type SourceColumn,
  type SourceFile,
  type SourceTable,
} from '../../../shared/table/source-table';
import { uniqueNames } from '../../../shared/table/columns/unique-names';
import { detectFormat } from './detect-format';
import { arrangeColumns } from './layout/arrange-columns';
import type { Grid } from './layout/grid';
import { checkSize, fileTooLarge, noRows, type SizeLimits, type ReadingJob } from './reader';
import { readTextGrid } from './text/read-text-grid';

/** Cuts a file of any supported format into named columns of text. */
export function readSource(
  file: SourceFile,
  options: ReadingSettings,
  monitor: Monitor,
): Promise<SourceTable> {
  return withReadingJob(file, { options, monitor, limits: LIMITS }, async (bytes, job) => {
    const found = await readColumns(bytes, job);
    const rowCount = found[0]?.cells.length ?? 0;
    if (rowCount === 0) throw noRows();
    checkSize(rowCount, found.length);
    const names = uniqueNames(
      found.map(({ name }) => name),
      job.notices,
    );
    const columns = found.map((column, at) => ({ ...column, name: names[at] }));
    return { rowCount, columns, reading: job.report, notices: job.notices };
  });
}

/** Each format's code is loaded only when needed, since some of it is slow to start. */
async function readColumns(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  switch (job.report.format) {
    case 'sav':
      return (await import('./spss/read-sav')).readSav(bytes, job);
    case 'dta':
      return (await import('./stata/read-dta')).readDta(bytes, job);
    case 'xpt':
      return (await import('./sas/read-xpt')).readXpt(bytes, job);
    case 'sas7bdat':
      return (await import('./sas/read-sas7bdat')).readSas7bdat(bytes, job);
    case 'rdata':
      return (await import('./r/read-rdata')).readRData(bytes, job);
    case 'parquet':
      return (await import('./parquet/read-parquet')).readParquet(bytes, job);
    case 'arff':
      return (await import('./arff/read-arff')).readArff(bytes, job);
    default:
      return arrangeColumns(await readGrid(bytes, job), job);
  }
}

/** The cells of delimited text or of a workbook's sheet, before their layout is known. */
export async function readGrid(bytes: Buffer, job: ReadingJob): Promise<Grid> {
  const { format } = job.report;
  const read =
    format === 'text' ? readTextGrid : (await import('./workbook/read-sheet-grid')).readSheetGrid;
  const grid = await read(bytes, job);
  if (grid.rowCount > 0) return grid;
  throw new InputError('empty-file', `The ${format === 'text' ? 'file' : 'sheet'} is empty.`);
}

/** Finds the format and runs `read`. A fault in the file comes out with the options tried. */
export async function withReadingJob<Result>(
  { name, bytes }: SourceFile,
  given: { options: ReadingSettings; monitor: Monitor; limits: SizeLimits },
  read: (bytes: Buffer, job: ReadingJob) => Promise<Result>,
): Promise<Result> {
  if (bytes.length > LIMITS.fileBytes) {
    throw fileTooLarge(`"${name}" is`, bytes.length, LIMITS.fileBytes);
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const report: ReadingReport = {
    format: detectFormat(buffer, name),
    encoding: null,
    delimiter: null,
    decimal: given.options.decimal ?? null,
    sheet: null,
    sheets: [],
    headerRow: null,
    missing: given.options.missing ?? [...DEFAULT_MISSING],
  };
  try {
    return await read(buffer, { ...given, report, notices: [] });
  } catch (error) {
    const hasOptions = report.encoding !== null || report.sheets.length > 0;
    throw error instanceof InputError && hasOptions ? new ReadingError(error, report) : error;
  }
}
