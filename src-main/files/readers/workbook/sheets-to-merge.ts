import type { WorkBook } from '@e965/xlsx';
import { notice, type Notice } from '../../../../shared/notices/notice';
import { cleanText, foldText } from '../../../../shared/table/cells/cell-text';
import { isNamedAsPerson } from '../../../../shared/table/guesses/guess-identifier';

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
export function sheetsToMerge(workbook: WorkBook, chosen: string, others: string[]): Notice[] {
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
