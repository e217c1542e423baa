import type { CellObject, WorkBook } from '@e965/xlsx';
import { notice, type Notice } from '../../../../shared/notices/notice';
import { cleanText, foldText } from '../../../../shared/table/cells/cell-text';
import { isNamedAsPerson } from '../../../../shared/table/guesses/guess-identifier';
import { namedSheet, type ReadingJob } from '../reader';

/** The sheets of Waggle's own workbook. The first holds the rows. */
const OWN_SHEETS = ['Membership', 'Profiles', 'Settings'];
const ABOUT_THE_DATA =
  /read ?me|notes?$|code ?book|dictionary|legend|descri|instruc|summary|about|^info|^meta|^key$|^variables$|^cover/i;
const SAMPLED_ROWS = 200;
/** A first sheet this long is taken to be the data, even if a later one is longer. */
const ENOUGH_ROWS = 10;

/** The sheet that the user named, or else the first that looks like a table of data. */
export function chooseSheet(workbook: WorkBook, { options, notices }: ReadingJob): string {
  const names = workbook.SheetNames;
  if (options.sheet !== undefined) return namedSheet(options.sheet, names, 'workbook');

  const sheets = names.map((name, index) => {
    const { rows, isData } = describeSheet(workbook.Sheets[name]?.['!data'] ?? []);
    const isAside =
      ABOUT_THE_DATA.test(name) || Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    return { name, rows, promise: rows < 2 ? 0 : 1 + Number(isData) + 2 * Number(!isAside) };
  });
  const bestPromise = Math.max(...sheets.map(({ promise }) => promise));
  const likeliest = sheets.filter(({ promise }) => promise === bestPromise);
  const isOwnExport = OWN_SHEETS.every((name) => names.includes(name));
  const chosen =
    sheets.find(({ name }) => isOwnExport && name === OWN_SHEETS[0]) ??
    likeliest.find(({ rows }) => rows >= ENOUGH_ROWS) ??
    likeliest.toSorted((one, other) => other.rows - one.rows)[0];

  const others = sheets
    .filter((sheet) => sheet !== chosen && sheet.rows > 0)
    .map(({ name }) => name);
  if (others.length > 0)
    notices.push(notice('guessed-sheet', { holder: 'workbook', sheet: chosen.name, others }));
  notices.push(...sheetsToMerge(workbook, chosen.name, others));
  return chosen.name;
}

/**
 * Prose has one cell a row, and counts as less than a row. Data has numbers, or words that repeat.
 */
function describeSheet(data: (CellObject | undefined)[][]): { rows: number; isData: boolean } {
  const filled = data
    .filter(Boolean)
    .slice(0, SAMPLED_ROWS)
    .map((row) => row.flatMap((cell) => (cell?.v === undefined || cell.v === '' ? [] : [cell.v])));
  const isTabular = (row: unknown[]) => row.length > 1 || typeof row[0] === 'number';
  const cells = filled.filter(isTabular).flat();
  const words = new Set(cells.filter((cell) => typeof cell === 'string'));
  return {
    rows: filled.filter(isTabular).length || (filled.some((row) => row.length > 0) ? 0.5 : 0),
    isData: words.size < cells.length * 0.7,
  };
}

const SEARCHED_ROWS = 20;

/** A sheet's first column of patients' IDs, and the other headings of its row. */
function patientsIn(workbook: WorkBook, sheet: string) {
  const data = workbook.Sheets[sheet]?.['!data'] ?? [];
  for (const [row, cells = []] of data.slice(0, SEARCHED_ROWS).entries()) {
    const headings = Array.from(cells, (cell) => cleanText(String(cell?.v ?? '')));
    const column = headings.findIndex(isNamedAsPerson);
    if (column < 0) continue;
    const ids = data.slice(row + 1).flatMap((below) => below?.[column]?.v ?? []);
    const loose = ids.map((id) => foldText(String(id)).replace(/^0+/, ''));
    return { key: headings[column], headings: headings.map(foldText), ids: new Set(loose) };
  }
  return null;
}

/** An offer to merge those of the other sheets that say more of the same patients. */
function sheetsToMerge(workbook: WorkBook, chosen: string, others: string[]): Notice[] {
  const ours = others.length > 0 && patientsIn(workbook, chosen);
  if (!ours) return [];
  const sheets = others.filter((sheet) => {
    const theirs = patientsIn(workbook, sheet);
    if (!theirs || foldText(theirs.key) !== foldText(ours.key)) return false;
    const shared = [...theirs.ids].filter((id) => ours.ids.has(id)).length;
    const saysMore = theirs.headings.some((heading) => heading && !ours.headings.includes(heading));
    return saysMore && 2 * shared > Math.min(ours.ids.size, theirs.ids.size);
  });
  return sheets.length > 0 ? [notice('sheets-to-merge', { sheets, key: ours.key })] : [];
}
