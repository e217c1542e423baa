import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import { notice, type Notice, type ParamsOf } from '../../../shared/notices/notice';
import { InputError } from '../../../shared/core/problems';
import type { ReadingSettings } from '../../../shared/settings/settings';
import type { ReadingReport } from '../../../shared/table/source-table';
import { wholeNumber, quoted, quotedList } from '../../../shared/core/wording';
import type { Lines } from '../../../shared/notices/line-notices';
import { foldText } from '../../../shared/table/cells/cell-text';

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

export function fileTooLarge(subject: string, bytes: number, limit: number = LIMITS.fileBytes) {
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

const MOST_KEPT = 10;

/** The lines on which one kind of thing was found: the first few, and how many in all. */
export class FoundLines {
  private readonly found: Lines;

  constructor(unit: Lines['unit'] = 'line') {
    this.found = { unit, count: 0, lines: [] };
  }

  add(line: number, detail?: Omit<Lines['lines'][number], 'line'>): void {
    if (this.found.count++ < MOST_KEPT) this.found.lines.push({ line, ...detail });
  }

  /** The notice about them, if there are any. */
  notices<Code extends Notice['code']>(
    code: Code,
    ...[others]: Lines extends ParamsOf<Code> ? [] : [Omit<ParamsOf<Code>, keyof Lines>]
  ): Notice[] {
    const params = { ...this.found, ...others } as ParamsOf<Code>;
    return this.found.count > 0 ? [notice(code, params)] : [];
  }
}

type Holder = 'workbook' | 'file';

/** The name that the user meant, whatever its case. */
export function namedSheet(wanted: string, names: string[], holder: Holder): string {
  const match =
    names.find((name) => name === wanted) ??
    names.find((name) => foldText(name) === foldText(wanted));
  if (match !== undefined) return match;
  const message = `There is no sheet named ${quoted(wanted)}. The ${holder} has ${quotedList(names, 20)}.`;
  throw new InputError('unknown-sheet', message);
}

/** Of a file's several tables, which are offered as sheets: the one named, or the first with rows. */
export function chooseTable<Member extends { name: string; rowCount: number }>(
  members: Member[],
  { options, report, notices }: ReadingJob,
): Member {
  if (members.length === 1) return members[0];
  const names = (report.sheets = members.map(({ name }) => name));
  if (options.sheet !== undefined) {
    report.sheet = namedSheet(options.sheet, names, 'file');
    return members[names.indexOf(report.sheet)];
  }
  const first = members.find(({ rowCount }) => rowCount > 0) ?? members[0];
  const others = names.toSpliced(members.indexOf(first), 1);
  notices.push(notice('guessed-sheet', { holder: 'file', sheet: first.name, others }));
  return members[names.indexOf((report.sheet = first.name))];
}
