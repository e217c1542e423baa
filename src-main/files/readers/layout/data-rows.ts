import type { LeftOutCode } from '../../../../shared/notices/line-notices';
import { notice } from '../../../../shared/notices/notice';
import { FoundLines, type ReadingJob } from '../reader';
import type { TableStart } from './find-header';
import { classifyCell, countFilled, rowAt, type Grid } from './grid';
import type { Header } from './header-rows';
import { findSummary } from './summary-rows';

const SUMMARY = /^((grand )?totals?|sum|mean|average|median|sd|std\.? ?dev\.?):?$/i;
/** What marks a remark, unless the cells above have it too. */
const NOTE_SIGNS = [/\s/, /^([*#`=_]|---)/];
const MOST_NOTES = 20;
const COMPARED_ROWS = 50;

/** The rows that hold data. Every other line is named in a notice. */
export function dataRows(
  grid: Grid,
  start: TableStart,
  below: Header['below'],
  job: ReadingJob,
): Uint32Array {
  const { notices } = job;
  const { lines, unit } = grid;
  const leaveOut = (code: LeftOutCode, rows: number[]) => {
    const found = new FoundLines(unit);
    for (const row of rows)
      found.add(lines[row], { cells: [grid.cellsOf(row).find((cell) => cell.trim()) ?? ''] });
    notices.push(...found.notices(code));
  };
  const range = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, index) => from + index);

  const first = start.firstData + below.length;
  if (first >= grid.rowCount) return new Uint32Array(0);
  const notes = notesStart(grid, first);
  const summary = findSummary(grid, first, notes);
  const end = summary?.isProven ? summary.start : notes;
  const repeats = start.header === null ? [] : repeatedHeaders(grid, start.header, first, end);
  leaveOut('title-rows', range(0, start.header ?? start.firstData));
  for (const kind of new Set(below)) {
    const rows = range(start.firstData, first).filter((_, index) => below[index] === kind);
    leaveOut(kind, rows);
  }
  leaveOut('repeated-header', repeats);
  leaveOut('summary-rows', range(end, notes));
  leaveOut('footer-rows', range(notes, grid.rowCount));
  if (summary && !summary.isProven)
    notices.push(notice('rows-apart', { unit, line: lines[summary.start] }));

  const blanks = new FoundLines(unit);
  for (const line of grid.blankLines) if (line <= grid.lastLine) blanks.add(line);
  notices.push(...blanks.notices('blank-rows'));

  const rows = new Uint32Array(end - first - repeats.length);
  for (let row = first, size = 0, skipped = 0; row < end; row++) {
    if (row === repeats[skipped]) skipped++;
    else rows[size++] = row;
  }
  return applyHiding(grid, rows, job);
}

/** Rows are hidden by hand or by a filter, to exclude them or merely to look at others. */
function applyHiding(grid: Grid, rows: Uint32Array, { options, report, notices }: ReadingJob) {
  if (grid.hiddenLines.size === 0) return rows;
  const hidden = new FoundLines(grid.unit);
  const shown = rows.filter((row) => !grid.hiddenLines.has(grid.lines[row]));
  for (const row of rows) if (grid.hiddenLines.has(grid.lines[row])) hidden.add(grid.lines[row]);
  if (shown.length === rows.length) return rows;
  report.hidden = options.hidden ?? 'use';
  notices.push(...hidden.notices('hidden-rows', { choice: options.hidden ?? 'undecided' }));
  return report.hidden === 'skip' ? shown : rows;
}

/** Where the totals and remarks at the foot begin. */
function notesStart(grid: Grid, first: number): number {
  const model = rowAt(grid, first);
  const leftEdge = model.findIndex(({ kind }) => kind !== 'blank');
  let start = grid.rowCount;
  for (let row = start - 1; row > first + 1 && row >= grid.rowCount - MOST_NOTES; row--) {
    const cells = rowAt(grid, row);
    const column = cells.findIndex(({ kind }) => kind !== 'blank');
    if (cells[column]?.kind !== 'word') break;
    const { text } = cells[column];
    const above = Array.from({ length: Math.min(COMPARED_ROWS, row - first) }, (_, index) =>
      grid.columns[column].at(first + index).trim(),
    );
    const isAlone = countFilled(cells) === 1 && countFilled(model) > 1 && column <= leftEdge;
    const isSummary =
      SUMMARY.test(text) &&
      countFilled(cells) > 1 &&
      cells.slice(column + 1).every(({ kind }) => kind !== 'word');
    if (above.includes(text) || !(isAlone || isSummary)) break;

    // A lone ID is a patient of whom nothing is known. A remark reads as prose, or stands apart.
    const isProse = NOTE_SIGNS.some(
      (sign) => sign.test(text) && !above.some((other) => sign.test(other)),
    );
    // SD is also someone's initials, so it goes only with a total or mean above it.
    if ((isSummary && text !== 'SD') || isProse || grid.followsBlank(row)) start = row;
  }
  return start;
}

function repeatedHeaders(grid: Grid, header: number, first: number, end: number): number[] {
  const names = grid.cellsOf(header);
  const column = names.findIndex((name) => classifyCell(name).kind === 'word');
  if (column < 0 || names.length < 2) return [];
  const isRepeat = (row: number) => grid.cellsOf(row).every((cell, index) => cell === names[index]);
  const repeats = grid.columns[column].rowsLike(header, first, end).filter(isRepeat);
  // Many repeats mean that the "names" are ordinary values.
  return repeats.length * 4 > end - first ? [] : repeats;
}
