import { badOption } from '../core/problems';
import { readingSchema, type ReadingSettings } from '../settings/settings';
import { DEFAULT_MISSING } from '../table/cells/missing-codes';
import {
  numberOf,
  writeFlags,
  flagList,
  checkFlags,
  readFlags,
  type FlagValue,
  type Flags,
} from './flag';
import { LIST, splitList } from './list-syntax';

const DELIMITER_NAMES = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['\\t', '\t'],
  ['pipe', '|'],
  ['space', ' '],
]);

export const delimiterName = (delimiter: string) =>
  [...DELIMITER_NAMES].find(([, mark]) => mark === delimiter)?.[0] ?? delimiter;

export const DECIMAL_MARK = {
  value: 'C',
  read: decimalMarkOf,
  write: (mark: string) => (mark === '.' ? 'point' : 'comma'),
};

export const READING_FLAGS: Flags<ReadingSettings> = {
  encoding: { value: 'E', help: 'such as utf-8, utf-16le, windows-1252 or windows-1250' },
  delimiter: {
    value: 'C',
    help: 'one character, or comma, semicolon, tab, pipe or space',
    read: delimiterOf,
    write: delimiterName,
  },
  decimal: { ...DECIMAL_MARK, help: 'the decimal mark: point or comma' },
  sheet: { value: 'NAME', help: "the workbook's sheet" },
  headerRow: { value: 'N', help: 'the line or sheet row that holds the names', read: numberOf },
  skipRows: { value: 'N', help: 'how many rows below the header hold no data', read: numberOf },
  hidden: { value: 'HOW', help: 'use or skip what a sheet hides or strikes through' },
  missing: {
    ...LIST,
    flag: '--missing-only',
    value: 'A,B',
    help: 'count only these, and empty cells, as missing',
  },
};

export function writeReadingFlags({ headerRow, ...reading }: ReadingSettings): FlagValue[] {
  return [
    ...writeFlags(READING_FLAGS, { ...reading, headerRow: headerRow || undefined }),
    ['--no-header', headerRow === 0],
  ];
}

function decimalMarkOf(text: string, flag: string): '.' | ',' {
  if (['.', 'point', 'dot'].includes(text)) return '.';
  if ([',', 'comma'].includes(text)) return ',';
  badOption(`${flag} must be point or comma, not "${text}".`);
}

function delimiterOf(text: string): string {
  const delimiter = DELIMITER_NAMES.get(text.toLowerCase()) ?? text;
  if (delimiter.length === 1) return delimiter;
  badOption(
    `--delimiter must be one character, or comma, semicolon, tab, pipe or space, not "${text}".`,
  );
}

export interface ReadingFlags {
  header: boolean;
  missing?: string[];
}

/** `--missing` adds to `usualMissing`. */
export function readingFromFlags(
  flags: ReadingFlags,
  usualMissing = DEFAULT_MISSING,
): ReadingSettings {
  const fields = readFlags(flagList(READING_FLAGS), flags);
  if (!flags.header && 'headerRow' in fields)
    badOption('Give either --header-row or --no-header, not both.');
  const added = flags.missing?.flatMap(splitList);
  const codes = (fields.missing || added) && [
    ...(fields.missing ?? usualMissing),
    ...(added ?? []),
  ];
  return checkFlags(readingSchema, {
    ...fields,
    headerRow: flags.header ? fields.headerRow : 0,
    missing: codes && [...new Set(codes)],
  });
}
