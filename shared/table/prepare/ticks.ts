import { CodedCells, encodeCells } from '../cells/coded-cells';
import { foldText } from '../cells/cell-text';
import { DEFAULT_MISSING, missingCodes } from '../cells/missing-codes';
import type { Cells, SourceColumn } from '../source-table';

const TICKED = /^(1([.,]0+)?|y|yes|true|checked)$/;
/** REDCap gives a form that nobody opened the status 0, or Incomplete. */
const UNTICKED = /^(0([.,]0+)?|n|no|false|unchecked|incomplete)$/;

/** One number a row, worked out once for each different text. */
function mapTexts(cells: Cells, valueOf: (folded: string) => number): Float64Array {
  const coded = encodeCells(cells);
  return coded.byRow(Float64Array.from(coded.texts(), (text) => valueOf(foldText(text))));
}

/** 1 for a yes, 0 for a no, and NaN for anything else. */
export const tickOf = (folded: string): number =>
  TICKED.test(folded) ? 1 : UNTICKED.test(folded) ? 0 : NaN;

export const ticksOf = (cells: Cells): Float64Array => mapTexts(cells, tickOf);

const { hasText: isBlank } = missingCodes(DEFAULT_MISSING, '.');

/** 1 for each row in which every one of a form's fields is blank or unticked. */
export function unfilledRows(fields: { cells: Cells }[]): Uint8Array {
  const rows = new Uint8Array(fields[0].cells.length).fill(1);
  for (const { cells } of fields) {
    const isEmpty = mapTexts(cells, (text) => Number(isBlank(text) || tickOf(text) === 0));
    for (let row = 0; row < rows.length; row++) rows[row] &= isEmpty[row];
  }
  return rows;
}

/** A form's fields with nothing at all in the rows that did not fill it in. */
export function blankUnfilled(fields: SourceColumn[]): SourceColumn[] {
  const rows = unfilledRows(fields);
  return fields.map((field) => {
    const { pool, codes } = encodeCells(field.cells);
    const blanked = codes.map((entry, row) => (rows[row] ? 0 : entry));
    return { ...field, cells: new CodedCells(pool, blanked), typed: field.typed ?? field.cells };
  });
}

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

const joinedName = (names: string[]): string =>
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
