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
  type TableFormat,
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
    const read = await READERS[job.report.format]?.();
    const found = read ? await read(bytes, job) : arrangeColumns(await readGrid(bytes, job), job);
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

type Reader = (bytes: Buffer, job: ReadingJob) => Promise<SourceColumn[]>;

/** Each format's code is loaded only when needed, since some of it is slow to start. */
const READERS: Partial<Record<TableFormat, () => Promise<Reader>>> = {
  sav: async () => (await import('./spss/read-sav')).readSav,
  dta: async () => (await import('./stata/read-dta')).readDta,
  xpt: async () => (await import('./sas/read-xpt')).readXpt,
  sas7bdat: async () => (await import('./sas/read-sas7bdat')).readSas7bdat,
  rdata: async () => (await import('./r/read-rdata')).readRData,
  parquet: async () => (await import('./parquet/read-parquet')).readParquet,
  arff: async () => (await import('./arff/read-arff')).readArff,
};

/** The other formats are text and workbooks, which are read as a grid first. */
export const isGrid = (format: TableFormat): boolean => !READERS[format];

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
  if (bytes.length > LIMITS.fileBytes) throw fileTooLarge(`"${name}" is`, bytes.length);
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
