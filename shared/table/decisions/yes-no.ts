import { groupBy } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { foldText, nameWords } from '../cells/cell-text';
import { tickOf } from '../prepare/ticks';
import type { Column } from '../table';
import { extent } from '../value-counts';

/** An item is answered on a scale of at most 0 to 10. */
export const MOST_ANSWERS = 11;
const TICK = /^(x|[✓✔√☑☒×+*]|ticked|present|ja|oui|s[ií]|da)$/;

/** The value that stands for no, 0 or "not applicable" in a column; NaN if it has none. */
export function codeOfNo({ type, levels, values }: Column): number {
  if (type === 'numeric') return extent(values)[0] === 0 ? 0 : NaN;
  const isNo = (text: string) => tickOf(text) === 0 || /^(none|never|not applicable)$/.test(text);
  const place = levels.slice(0, 20).map(foldText).findIndex(isNo);
  return place < 0 ? NaN : place;
}

/** Whether a column holds a yes and a no, and nothing else. */
export function isYesNo({ type, levels, values, distinctCount }: Column): boolean {
  if (distinctCount !== 2) return false;
  const texts = type === 'numeric' ? extent(values).map(String) : levels.map(foldText);
  return texts.length === 2 && tickOf(texts[0]) + tickOf(texts[1]) === 1;
}

/** A column that is ticked or left empty has one value, and so says nothing. */
export const tickNotices = (columns: Column[]): Notice[] =>
  columns.flatMap(({ name, levels, values, cells, distinctCount, missingCount }) => {
    if (distinctCount !== 1 || !missingCount || cells.at(values.findIndex(isNaN)).trim()) return [];
    const tick = foldText(levels[0] ?? `${extent(values)[0]}`);
    if (!TICK.test(tick) && tickOf(tick) !== 1 && !foldText(name).endsWith(tick)) return [];
    const blank = ({ 1: '0', y: 'N', true: 'false' } as const)[tick] ?? 'no';
    // Where a file writes out its noes, a blank is something else: not asked, or not applicable.
    return notice('tick-or-blank', { column: name, blank, hasOnlyTicks: !columns.some(isYesNo) });
  });

/** Sets of the columns that pass: those whose names start alike, then those side by side. */
export function relatedSets(columns: Column[], passes: (one: Column) => boolean): Column[][][] {
  let run = 0;
  const runs = new Map(columns.map((one) => [one, `${passes(one) ? run : ++run}`]));
  const keys = [({ name }: Column) => nameWords(name)[0], (one: Column) => runs.get(one)!];
  return keys.map((keyOf) => [...groupBy(columns.filter(passes), keyOf).values()]);
}

export const namesOf = (columns: { name: string }[]): string[] => columns.map(({ name }) => name);
