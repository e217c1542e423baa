import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import type { Notice } from '../../../shared/notices/notice';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import type { ReadingReport } from '../../../shared/table/source-table';
import { wholeNumber } from '../../../shared/core/wording';

/** One reading of one file. A reader adds to `report` and `notices` as it learns. */
export interface ReadingJob {
  options: ReadingSettings;
  limits: SizeLimits;
  monitor: Monitor;
  report: ReadingReport;
  notices: Notice[];
}

/** Reports how much has been read, and stops if the user has cancelled. */
export function advance({ monitor }: ReadingJob, fraction: number): void {
  monitor.checkpoint();
  monitor.report({ stage: 'reading', fraction: Math.min(1, fraction) });
}

export function noRows(): InputError {
  return new InputError('no-rows', 'The file has column names but no rows of data.');
}

export interface SizeLimits {
  rows: number;
  columns: number;
  cells: number;
}

/** Room for the titles, header and notes that a file holds besides its data rows. */
const SPARE_ROWS = 100;

export function fileTooLarge(subject: string, bytes: number, limit: number): InputError {
  const megabytes = (size: number) => `${wholeNumber(Math.ceil(size / 2 ** 20))} MB`;
  return new InputError(
    'file-too-large',
    `${subject} ${megabytes(bytes)}, and the limit is ${megabytes(limit)}. Save fewer rows or columns, as CSV if you can.`,
  );
}

export function checkSize(rows: number, columns: number, limits: SizeLimits = LIMITS): void {
  if (columns > limits.columns)
    throw tooMany('columns', limits, 'Keep only the columns that you need.');
  if (rows > limits.rows) throw tooMany('rows', limits, 'Use a sample of the rows.');
  if (rows * columns > limits.cells) throw tooMany('cells', limits, 'Use fewer rows or columns.');
}

function tooMany(what: keyof SizeLimits, limits: SizeLimits, advice: string): InputError {
  return new InputError(
    `too-many-${what}`,
    `The table has more than ${wholeNumber(limits[what])} ${what}, which is the limit. ${advice}`,
  );
}

/** The same check on a file's lines, before it is known which of them are data. */
export function checkRawSize(lines: number, columns: number, limits: SizeLimits): void {
  checkSize(lines - SPARE_ROWS, columns, limits);
}
