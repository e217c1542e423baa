import type { App, FileFilter } from 'electron';
import { dirname, join, parse } from 'node:path';
import { EXPORT_FORMATS, FORMATS, type ExportFormat } from '../../../shared/report/export-formats';
import { TABLE_FORMATS } from '../../../shared/table/source-table';
import type { Workspace } from '../../document/workspace';

/** What Waggle writes, by extension. */
export const WRITTEN_TYPES = {
  waggle: 'Waggle project',
  png: 'PNG image',
  svg: 'SVG image',
  ...Object.fromEntries(FORMATS.map((format) => [format, EXPORT_FORMATS[format].fileType])),
} as Record<WrittenType, string>;

export type WrittenType = ExportFormat | 'waggle' | 'png' | 'svg';

const TABLE_EXTENSIONS = Object.values(TABLE_FORMATS).flatMap(({ extensions }) => extensions);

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

// What Windows forbids in a name, which includes every system's folder separator.
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}]+/gu;
const LONGEST_NAME = 80;

/** Where file dialogs start: beside the open document, under a name made from it. */
export class SuggestedPaths {
  constructor(
    private readonly workspace: Pick<Workspace, 'state' | 'projectPath' | 'sourcePath'>,
    private readonly folders: { documents: string; examples: string },
  ) {}

  folder(): string {
    const path = this.workspace.projectPath ?? this.workspace.sourcePath;
    return path && dirname(path) !== this.folders.examples ? dirname(path) : this.folders.documents;
  }

  /** `subject` may come from the page, so it is never allowed to choose a folder. */
  file(subject: string, type: WrittenType): string {
    const document = this.workspace.projectPath ?? this.workspace.state.file?.name ?? 'Waggle';
    const words = `${parse(document).name} ${subject}`.replace(FORBIDDEN, ' ').replace(/\s+/g, ' ');
    return join(this.folder(), `${[...words].slice(0, LONGEST_NAME).join('').trim()}.${type}`);
  }
}

// The countries where Unicode's locale data (CLDR) gives Letter as the usual paper.
const LETTER_COUNTRIES = 'BZ CA CL CO CR GT MX NI PA PH PR SV US VE'.split(' ');

/** Follows the system's region or, where none is set, the country in its language, as in en-US. */
export function paperSize(
  system: Pick<App, 'getLocaleCountryCode' | 'getPreferredSystemLanguages'>,
): 'Letter' | 'A4' {
  const country =
    system.getLocaleCountryCode() || system.getPreferredSystemLanguages()[0]?.split('-').at(-1);
  return LETTER_COUNTRIES.includes(country ?? '') ? 'Letter' : 'A4';
}
