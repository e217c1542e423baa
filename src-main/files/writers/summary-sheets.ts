import type { Block, Cell, Fact, Section } from '../../../shared/report/section';
import { gridOf, linesOfTable, type TableLine } from '../../../shared/report/tables/text-table';
import type { CellStyle, Sheet } from './sheet';

/** Programs may count on this order. */
const FIRST_SHEETS = ['Profiles', 'Clusters', 'Settings', 'Columns', 'Tables', 'Table 1'];

const sheetOf = (name: string, header: string[], rows: Cell[][]): Sheet => ({
  name,
  header,
  rowCount: rows.length,
  row: (index) => rows[index],
});

/** A command for a wide table can pass Excel's limit on a cell, so it may take several. */
const inPieces = (text: string) => text.match(/[^]{1,16000}/gu) ?? [];

function namedWords(block: Block): Fact[] {
  if (block.kind === 'verdict') return [['Verdict', block.headline], ...block.lines];
  if (block.kind === 'cautions') return block.notices.map(({ message }) => ['Warning', message]);
  if (block.kind === 'list') return block.items.map((item) => [block.name, item]);
  if (block.kind === 'text' && block.name) return [[block.name, block.text]];
  return block.kind === 'facts' ? block.facts : [];
}

/** Table 1 as in a paper: ruled headings, indented levels, and its notes below. */
function tableOneSheet(sections: Section[]): Sheet[] {
  const tables = sections.flatMap(({ tab, blocks }) =>
    blocks.flatMap((block) => (tab === 'table' && block.kind === 'table' ? block.table : [])),
  );
  if (tables.length === 0) return [];
  const lines: TableLine[] = [
    ...tables.flatMap((table, index) => [
      ...(index > 0 ? [{ kind: 'plain' as const, cells: [] }] : []),
      ...linesOfTable({ ...table, corner: table.title }),
    ]),
    ...['', ...tables.map(({ title, note }) => `${title}: ${note}`)].map((note) => ({
      kind: 'plain' as const,
      cells: [note],
    })),
  ];
  const [header, ...rows] = lines.map(({ cells }) => cells);
  const styleAt = (line: number, column: number): CellStyle => {
    const { kind } = lines[line];
    if (kind === 'header') return 'heading';
    return column > 0 ? 'figure' : kind === 'indented' ? kind : 'plain';
  };
  return [{ ...sheetOf('Table 1', header, rows), styleAt }];
}

/** The sheets that follow Membership in a result's workbook. */
export function summarySheets(sections: Section[]): Sheet[] {
  const blocks = sections.flatMap((section) => section.blocks);
  const words = blocks
    .flatMap(namedWords)
    .flatMap(([name, text]) => inPieces(text).map((piece) => [name, piece]));
  const tables = blocks.flatMap((block) =>
    block.kind === 'table' ? [[block.table.title], ...gridOf(block.table), []] : [],
  );
  const place = ({ name }: Sheet) =>
    FIRST_SHEETS.includes(name) ? FIRST_SHEETS.indexOf(name) : FIRST_SHEETS.length;
  return [
    ...blocks.flatMap((block) =>
      block.kind === 'sheet' ? sheetOf(block.name, block.header, block.rows) : [],
    ),
    sheetOf('Settings', ['setting', 'value'], words),
    sheetOf('Tables', ['The report’s tables'], tables),
    ...tableOneSheet(sections),
  ].sort((first, second) => place(first) - place(second));
}
