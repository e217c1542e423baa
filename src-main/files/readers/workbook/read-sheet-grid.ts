import type { Range } from '@e965/xlsx';
import { Grid } from '../layout/grid';
import { FoundLines, advance, type ReadingJob } from '../reader';
import { cellWriter, convertDurations, type SheetData } from './cell-as-text';
import { chooseSheet } from './choose-sheet';
import { openWorkbook, PARSING_SHARE } from './open-workbook';
import { damagedWorkbook } from './unpack-workbook';

export async function readSheetGrid(bytes: Buffer, job: ReadingJob): Promise<Grid> {
  const workbook = await openWorkbook(bytes, job);
  if (workbook.SheetNames.length === 0) throw damagedWorkbook();
  job.report.sheets = workbook.SheetNames;
  job.report.sheet = chooseSheet(workbook, job);
  const sheet = workbook.Sheets[job.report.sheet];
  if (!sheet) throw damagedWorkbook();

  const data: SheetData = sheet['!data'] ?? [];
  convertDurations(data, job.notices);
  fillMergedRows(data, sheet['!merges'] ?? [], job);
  const asText = cellWriter(Boolean(workbook.Workbook?.WBProps?.date1904));
  const grid = new Grid('row', job.limits);
  sheet['!rows']?.forEach((row, index) => row?.hidden && grid.hiddenLines.add(index + 1));
  sheet['!cols']?.forEach((column, index) => column?.hidden && grid.hiddenColumns.add(index));
  const uncalculated = new FoundLines('row');
  for (let row = 0; row < data.length; row++) {
    if (row % 256 === 0) advance(job, PARSING_SHARE + ((1 - PARSING_SHARE) * row) / data.length);
    const cells = data[row] ?? [];
    grid.checkWidth(cells.length);
    grid.addRow(Array.from(cells, asText), row + 1);
    cells.forEach((cell, column) => {
      if (cell?.t === 'n' && !Number.isInteger(cell.v)) grid.storedDecimals.add(column);
    });
    if (cells.some((cell) => Number.isNaN(cell?.v))) uncalculated.add(row + 1);
    data[row] = undefined;
  }
  job.notices.push(...uncalculated.notices('uncalculated-formulas'));
  return grid;
}

/** A cell merged down several rows is stored in the first alone, but it is meant for all. */
function fillMergedRows(data: SheetData, merges: Range[], { notices }: ReadingJob): void {
  const filled = new FoundLines('row');
  for (const { s: start, e: end } of merges) {
    const cell = data[start.r]?.[start.c];
    if (end.r === start.r || end.c !== start.c || cell?.v === undefined) continue;
    for (let row = start.r + 1; row <= Math.min(end.r, data.length - 1); row++) {
      (data[row] ??= [])[start.c] = cell;
    }
    filled.add(start.r + 1, { to: end.r + 1 });
  }
  notices.push(...filled.notices('merged-cells'));
}
