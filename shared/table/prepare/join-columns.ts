import { encodeCells } from '../cells/cell-encoder';
import type { SourceColumn } from '../source-table';
import { ticksOf } from './ticks';

/** For rows in which no column is ticked, as when a model's reference level was dropped. */
const NO_LEVEL = '(none of these)';
const SEVERAL_LEVELS = '(several)';

/** The start that all the names share, up to the end of a word. */
function sharedStart(names: string[]): string {
  const starts = Array.from(names[0].matchAll(/[^\p{L}\d]+/gu), ({ 0: gap, index }) =>
    names[0].slice(0, index + gap.length),
  );
  return starts.findLast((start) => names.every((name) => name.startsWith(start))) ?? '';
}

export const joinedName = (names: string[]): string =>
  `${sharedStart(names).replace(/[^\p{L}\d]+$/u, '') || names[0]} (joined)`;

/** One category from a yes/no column for each of its levels. */
export function joinColumns(members: SourceColumn[]): SourceColumn {
  const names = members.map(({ name }) => name);
  const levels = names.map((name) => name.slice(sharedStart(names).length) || name);
  const ticks = members.map(({ cells }) => ticksOf(cells));
  const texts = Array.from({ length: members[0].cells.length }, (_, row) => {
    const ticked = levels.filter((_, at) => ticks[at][row] === 1);
    if (ticked.length > 0) return ticked.length === 1 ? ticked[0] : SEVERAL_LEVELS;
    return ticks.every((column) => column[row] === 0) ? NO_LEVEL : '';
  });
  return {
    name: joinedName(names),
    cells: encodeCells(texts),
    declared: { type: 'categorical' },
    part: { of: names[0], label: 'joined' },
  };
}
