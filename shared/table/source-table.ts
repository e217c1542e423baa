import * as z from 'zod';
import type { Notice } from '../notices/notice';
import { InputError } from '../core/problems';
import { count, texts } from '../core/schema';
import type { Renames, Summary } from '../settings/steps';
import { COLUMN_TYPES } from '../settings/vocabulary';

/** A column's cells exactly as typed. */
export interface Cells {
  readonly length: number;
  at(row: number): string;
}

/** What the file itself says of a column. */
export const declarationSchema = z.object({
  type: z.enum(COLUMN_TYPES).optional(),
  /** What the name stands for: a variable label, or a survey's question. */
  label: z.string().optional(),
  unit: z.string().optional(),
  /** The categories in the file's order. */
  levels: texts.optional(),
  /** The number behind each of `levels`, where they are value labels. */
  codes: z.array(z.number()).optional(),
  /** Every value label in the file, used or not, each value written as a cell would be. */
  valueLabels: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
  /** Cell texts that mean "missing". */
  missing: texts.optional(),
  /** Set when the file stores numbers as numbers, or they come from a file with another mark. */
  decimal: z.enum(['.', ',']).optional(),
  date: z.boolean().optional(),
  /** An unnamed first column, as R and pandas write. */
  rowNames: z.boolean().optional(),
  /** The column is hidden in its sheet. */
  hidden: z.boolean().optional(),
  /** No measurement: a result in one of Waggle's exports, or a survey tool's bookkeeping. */
  addedBy: z.enum(['waggle', 'survey']).optional(),
  /** Its part, as Orange's `class` and `meta` give it. The source of appended rows is `describe`. */
  role: z.enum(['label', 'ignore', 'describe']).optional(),
});
export type Declaration = z.infer<typeof declarationSchema>;

export interface SourceColumn {
  /** Unique and never blank. */
  name: string;
  cells: Cells;
  /** Set where `cells` are no longer as typed. */
  typed?: Cells;
  /** Renames that are applied as the cells are interpreted. */
  recode?: Renames;
  declared?: Declaration;
  /** Set on a column that was split from another, or joined from it and others. */
  part?: { of: string; label: string };
  /** Set on what was made of a long table's results: the row of the file that each cell is from. */
  rows?: Int32Array;
  test?: { unit?: string; isConverted: boolean };
  /** Set on a column that summarises another's visits in a further way. */
  summary?: { of: string; how: Summary };
}

/** What each format is called, and the extensions that the Open dialog offers for it. */
export const TABLE_FORMATS = {
  text: { name: 'Delimited text', extensions: ['csv', 'tsv', 'txt', 'data'] },
  xlsx: { name: 'Excel workbook', extensions: ['xlsx'] },
  xls: { name: 'Excel 97–2003 workbook', extensions: ['xls'] },
  ods: { name: 'OpenDocument spreadsheet', extensions: ['ods'] },
  sav: { name: 'SPSS data file', extensions: ['sav'] },
  dta: { name: 'Stata data file', extensions: ['dta'] },
  xpt: { name: 'SAS transport file', extensions: ['xpt'] },
  sas7bdat: { name: 'SAS data set', extensions: ['sas7bdat'] },
  rdata: { name: 'R data file', extensions: ['rds', 'RData', 'Rdata', 'rda'] },
  parquet: { name: 'Parquet file', extensions: ['parquet'] },
  arff: { name: 'Weka ARFF file', extensions: ['arff'] },
};
export type TableFormat = keyof typeof TABLE_FORMATS;

/** How a file was read: each reading option as given or guessed. */
export const readingReportSchema = z.object({
  format: z.enum(Object.keys(TABLE_FORMATS) as TableFormat[]),
  /** Null where the format has no such choice. */
  encoding: z.string().nullable(),
  delimiter: z.string().nullable(),
  decimal: z.enum(['.', ',']).nullable(),
  sheet: z.string().nullable(),
  sheets: texts,
  headerRow: count.nullable(),
  /** These two are there only where they made a difference. */
  skipRows: count.optional(),
  hidden: z.enum(['use', 'skip']).optional(),
  missing: texts,
});
export type ReadingReport = z.infer<typeof readingReportSchema>;

export interface SourceFile {
  /** The file's name without its folder. */
  name: string;
  bytes: Uint8Array;
}

/** A file cut into named columns of text, before any cell is interpreted. */
export interface SourceTable {
  /** Its file's, where steps may have to tell it from others. */
  name?: string;
  rowCount: number;
  columns: SourceColumn[];
  reading: ReadingReport;
  notices: Notice[];
  /** The further tables that steps name, by `sourceId`; or why one could not be read. */
  others?: Map<string, SourceTable | InputError>;
}

/** A fault that other reading options may mend. `reading` holds those that were tried. */
export class ReadingError extends InputError {
  constructor(
    cause: InputError,
    readonly reading: ReadingReport,
  ) {
    super(cause.code, cause.message);
  }
}
