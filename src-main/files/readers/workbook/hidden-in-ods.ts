import type { WorkBook } from '@e965/xlsx';
import { LIMITS } from '../../../../shared/core/limits';

const TAGS = /<table:table(?:-(row|column))?[ >/][^<>]*/g;

/** SheetJS does not read what an OpenDocument sheet hides, so this notes it as for Excel. */
export function markHiddenInOds(workbook: WorkBook, content: Buffer): void {
  if (!content.includes('table:visibility')) return;
  let [sheetIndex, next] = [-1, { row: 0, column: 0 }];
  for (const [tag, kind] of content.toString('latin1').matchAll(TAGS)) {
    if (kind !== 'row' && kind !== 'column') {
      [sheetIndex, next] = [sheetIndex + 1, { row: 0, column: 0 }];
      continue;
    }
    const first = next[kind];
    next[kind] += Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    const sheet = workbook.Sheets[workbook.SheetNames[sheetIndex]];
    if (!sheet || !/table:visibility="(collapse|filter)"/.test(tag)) continue;
    const marks = kind === 'row' ? (sheet['!rows'] ??= []) : (sheet['!cols'] ??= []);
    const end = Math.min(
      next[kind],
      kind === 'row' ? (sheet['!data']?.length ?? 0) : LIMITS.columns,
    );
    for (let index = first; index < end; index++) marks[index] = { hidden: true };
  }
}
