import type { FileFilter } from 'electron';
import { EXPORT_FORMATS, FORMATS, type ExportFormat } from '../../../shared/report/export-formats';

/** What Waggle writes, by extension. */
export const WRITTEN_TYPES = {
  waggle: 'Waggle project',
  png: 'PNG image',
  svg: 'SVG image',
  ...Object.fromEntries(FORMATS.map((format) => [format, EXPORT_FORMATS[format].fileType])),
} as Record<WrittenType, string>;

export type WrittenType = ExportFormat | 'waggle' | 'png' | 'svg';

const TABLE_EXTENSIONS = [
  'csv',
  'tsv',
  'txt',
  'data',
  'xlsx',
  'xls',
  'ods',
  'sav',
  'dta',
  'xpt',
  'sas7bdat',
  'rds',
  'RData',
  'Rdata',
  'rda',
  'parquet',
  'arff',
];

const TABLES = { name: 'Tables', extensions: TABLE_EXTENSIONS };
// Files are read by their content, so one with any extension may be a table.
const ALL_FILES = { name: 'All files', extensions: ['*'] };

export const TABLE_FILTERS: FileFilter[] = [TABLES, ALL_FILES];

export const DOCUMENT_FILTERS: FileFilter[] = [
  { name: 'Tables and Waggle projects', extensions: [...TABLE_EXTENSIONS, 'waggle'] },
  TABLES,
  { name: 'Waggle projects', extensions: ['waggle'] },
  ALL_FILES,
];
