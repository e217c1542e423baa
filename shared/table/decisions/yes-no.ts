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

/** The stretches of neighbouring items that pass the test. */
export function runsOf<Item>(items: Item[], passes: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (passes(item)) runs[runs.length - 1].push(item);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** The columns that share the first word of their names, for each word that several have. */
export const byStem = (columns: Column[]): Column[][] =>
  [...groupBy(columns, ({ name }) => nameWords(name)[0]).values()].filter((set) => set.length > 1);

export const namesOf = (columns: { name: string }[]): string[] => columns.map(({ name }) => name);
