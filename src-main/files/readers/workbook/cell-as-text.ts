import { SSF, utils, type CellObject } from '@e965/xlsx';
import {
  DAY_MILLISECONDS,
  EXCEL_EPOCH,
  formatDate,
  formatTime,
} from '../../../../shared/table/cells/parse-date';
import { notice, type Notice } from '../../../../shared/notices/notice';

const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
};
const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel counts a 29 February 1900 that never was. */
const FIRST_TRUE_SERIAL = 61;

type NumberWriter = (value: number) => string;

/** Writes cells as the user typed them: whole values, never rounded by a display format. */
export function cellWriter(countsFrom1904: boolean): (cell: CellObject | undefined) => string {
  const writers = new Map<string, NumberWriter>();
  return (cell) => {
    if (cell?.t === 'e') return ERRORS[Number(cell.v)] ?? '#N/A';
    const value = cell?.t === 'z' || Number.isNaN(cell?.v) ? undefined : cell?.v;
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (value instanceof Date) return formatDate(value.getTime() / DAY_MILLISECONDS) ?? '';
    if (typeof value !== 'number') return value ?? '';
    const format = String(cell?.z ?? '');
    const writer = writers.get(format) ?? numberWriter(format, countsFrom1904);
    writers.set(format, writer);
    return writer(value);
  };
}

/** A format without its literal text, colours and padding: `_%` only leaves room for a `%`. */
export function formatSigns(format: string): string {
  return format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
}

export function showsTimeAlone(signs: string): boolean {
  return SSF.is_date(signs) && /[hs]|\[m/i.test(signs) && !/[dy]/i.test(signs);
}

function numberWriter(format: string, countsFrom1904: boolean): NumberWriter {
  const signs = formatSigns(format);
  if (showsTimeAlone(signs)) return formatTime;
  if (SSF.is_date(signs)) {
    return (serial) => {
      const shift = countsFrom1904 ? DAYS_FROM_1900_TO_1904 : Number(serial < FIRST_TRUE_SERIAL);
      return formatDate(serial + shift + EXCEL_EPOCH) ?? plain(serial);
    };
  }
  if (signs.includes('%')) return (value) => `${plain(value * 100)}%`;
  if (!/^00+$/.test(signs)) return plain;
  return (value) =>
    /^\d+$/.test(plain(value)) ? plain(value).padStart(signs.length, '0') : plain(value);
}

/** Spreadsheets work to 15 digits; what lies beyond is the noise of 0.1 + 0.2. */
function plain(value: number): string {
  const text = String(value);
  return text.length <= 15 || Number.isInteger(value)
    ? text
    : String(Number(value.toPrecision(15)));
}

export type SheetData = ((CellObject | undefined)[] | undefined)[];

const UNITS = [
  { sign: /h/i, name: 'hours', inADay: 24 },
  { sign: /m/i, name: 'minutes', inADay: 24 * 60 },
  { sign: /s/i, name: 'seconds', inADay: 24 * 60 * 60 },
];
/** A larger value under a time's format is a date that shows only its time of day. */
const LONGEST_DAYS = 3_000;

/**
 * Turns lengths of time into numbers of the largest unit shown. It goes by column, since Excel
 * formats a typed 25:12 as elapsed time but the 1:30 below it as a time of day.
 */
export function convertDurations(data: SheetData, notices: Notice[]): void {
  const signsOf = new Map<CellObject['z'], string | null>();
  type TimeColumn = { cells: Set<CellObject>; signs: Set<string>; isLength: boolean };
  const columns = new Map<number, TimeColumn>();
  const note = (cell: CellObject | undefined, index: number) => {
    if (cell?.t !== 'n' || !cell.z) return;
    if (!signsOf.has(cell.z)) {
      const signs = formatSigns(String(cell.z));
      signsOf.set(cell.z, showsTimeAlone(signs) ? signs : null);
    }
    const signs = signsOf.get(cell.z);
    if (!signs) return;
    const column = columns.get(index) ?? { cells: new Set(), signs: new Set(), isLength: false };
    const days = Number(cell.v);
    column.cells.add(cell);
    column.signs.add(signs);
    column.isLength ||=
      signs.includes('[') || !/h/i.test(signs) || (days > 1 && days < LONGEST_DAYS);
    columns.set(index, column);
  };
  data.forEach((row) => row?.forEach(note));

  const converted: { letter: string; unit: string }[] = [];
  for (const [index, { cells, signs, isLength }] of columns) {
    const unit = UNITS.find(({ sign }) => sign.test([...signs].join()));
    if (!isLength || !unit) continue;
    for (const cell of cells) {
      cell.v = Number((Number(cell.v) * unit.inADay).toPrecision(12));
      cell.z = 'General';
    }
    converted.push({ letter: utils.encode_col(index), unit: unit.name });
  }
  if (converted.length > 0) notices.push(notice('durations', { columns: converted }));
}
