import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  WidthType,
} from 'docx';
import { sum } from '../../../../shared/maths/arrays';
import { linesOfTable, type TextTable } from '../../../../shared/report/tables/text-table';
import { MUTED, wordRun } from './word-text';
import { FONT_SIZE, textWidth } from '../../../../shared/report/charts/primitives';

/** In twentieths of a point: A4 less its margins. */
export const TEXT_WIDTH = 9_866;

/** A table no longer than this is kept on one page. */
const LINES_A_PAGE = 42;

const RULE = { style: BorderStyle.SINGLE, size: 8, color: '000000' };

/** In half points: the largest at which no line of the table wraps is used, or else the last. */
const SIZES = [17, 16, 15, 14];
/** In twentieths of a point: between two columns' text, and the room of row headings. */
const [GUTTER, NARROWEST_HEADINGS, WIDEST_HEADINGS] = [200, 1_200, 3_200];
/** With more room than this, a short table's figures would stand far from their headings. */
const MOST_SPARE = 1_200;
/** Of the width, in a table whose cells must wrap. */
const SHARE_OF_CELLS = 0.81;
/** Arial is this much narrower than the charts' cautious estimate. */
const NARROWING = 0.88;
/** Headings are bold, and a word too wide for its column is broken in the middle. */
const BOLD_WIDENING = 1.15;

/** Columns as wide as their contents need, with what is over shared out. */
function layoutOf(table: TextTable) {
  const lines = linesOfTable(table).slice(1);
  const longest = (texts: string[]) =>
    texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
  const headings = [{ text: table.corner, detail: '' }, ...table.columns];
  const widest = headings.map(({ text, detail = '' }, at) =>
    Math.max(
      BOLD_WIDENING * longest(text.split(' ')),
      longest([detail, ...lines.map(({ cells }) => cells[at])]),
    ),
  );
  const needsAt = (size: number) =>
    widest.map((width, at) => {
      const need = (NARROWING * width * 10 * size) / FONT_SIZE + GUTTER;
      return Math.min(need, at === 0 ? WIDEST_HEADINGS : TEXT_WIDTH / 2);
    });
  const size = SIZES.find((one) => sum(needsAt(one)) <= TEXT_WIDTH);
  if (!size) {
    // The rows' headings wrap first, while they have room to.
    const own = needsAt(SIZES.at(-1)!).slice(1).map(Math.floor);
    if (sum(own) <= TEXT_WIDTH - NARROWEST_HEADINGS)
      return { size: SIZES.at(-1)!, widths: [TEXT_WIDTH - sum(own), ...own] };
    const each = Math.floor((TEXT_WIDTH * SHARE_OF_CELLS) / table.columns.length);
    const first = TEXT_WIDTH - each * table.columns.length;
    return { size: SIZES.at(-1)!, widths: [first, ...table.columns.map(() => each)] };
  }
  const needs = needsAt(size);
  const spare = Math.min(MOST_SPARE, (TEXT_WIDTH - sum(needs)) / needs.length);
  return { size, widths: needs.map((need) => Math.floor(need + spare)) };
}

/** A real table, ruled as journals do, whose header repeats on each page. */
export function wordTable(table: TextTable): Table {
  const { size, widths } = layoutOf(table);
  const lines = linesOfTable(table);
  const staysWhole = table.isKeptWhole || lines.length <= LINES_A_PAGE;

  const rows = lines.map(({ kind, cells }, line) => {
    const [isHeader, isLast] = [kind === 'header', line === lines.length - 1];
    const keepNext = !isLast && (staysWhole || isHeader || lines[line + 1].kind === 'indented');
    const children = cells.map((cell, at) => {
      const heading = isHeader && at > 0 ? table.columns[at - 1] : { text: cell };
      const paragraph = new Paragraph({
        style: 'TableText',
        keepNext,
        alignment: at === 0 || table.isWords ? AlignmentType.LEFT : AlignmentType.RIGHT,
        indent: at === 0 && kind === 'indented' ? { left: 180 } : undefined,
        children: [
          wordRun(heading.text, { size, bold: isHeader || kind === 'title' }),
          ...(heading.detail ? [wordRun(heading.detail, { size, break: 1, color: MUTED })] : []),
        ],
      });
      return new TableCell({
        width: { size: widths[at], type: WidthType.DXA },
        verticalAlign: isHeader ? 'bottom' : 'top',
        borders: {
          top: isHeader ? RULE : undefined,
          bottom: isHeader || isLast ? RULE : undefined,
        },
        children: [paragraph],
      });
    });
    return new TableRow({ children, tableHeader: isHeader || undefined, cantSplit: true });
  });
  return new Table({
    rows,
    width: { size: sum(widths), type: WidthType.DXA },
    columnWidths: widths,
    layout: TableLayoutType.FIXED,
    borders: TableBorders.NONE,
    margins: { left: 90, right: 30, top: 15, bottom: 15 },
  });
}
