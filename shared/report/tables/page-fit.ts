import { wholeNumber } from '../../core/wording';
import { labelWidth } from '../charts/chart-svg';
import { textWidth } from '../charts/primitives';
import type { Block, BlockOf, Section } from '../section';
import type { TextTable } from './text-table';

/** In pixels: what a table's cells share of a page, and the least that a chart's column needs. */
const ROOM = { cells: 530, chartColumn: 48 };
const MOST_COLUMNS = 9;
const MOST_PANELS = 100;

/** In pixels, the width of the text on A4, and of one of two charts side by side. */
export const PAGE_WIDTH = { full: 680, half: 330 };

/** A table with more columns than this is set in smaller type. */
const ROOMY_COLUMNS = 4;

/** A block as a page shows it. `lead` is the bold opening of its caption. */
export type PageBlock =
  | BlockOf<'verdict' | 'cautions' | 'text' | 'list' | 'figures' | 'facts' | 'clusters'>
  | (BlockOf<'table'> & { lead: string; isDense: boolean })
  | (BlockOf<'chart'> & { lead: string })
  | (ReturnType<typeof pagePanels> & { kind: 'panels'; lead: string });
export type PageSection = Omit<Section, 'blocks'> & { blocks: PageBlock[] };

/** What paper can show of the sections, with tables and figures numbered after `mark`. */
export function onPages(sections: Section[], mark = ''): PageSection[] {
  const counts = { Table: 0, Figure: 0 };
  const lead = (kind: keyof typeof counts, title: string, step = 1) =>
    `${kind} ${mark}${(counts[kind] += step)}. ${title}${title.endsWith('?') ? '' : '.'}`;

  function onPage(block: Block): PageBlock[] {
    if (block.kind === 'sheet' || block.kind === 'action' || block.kind === 'control') return [];
    if (block.kind === 'chart') return [{ ...block, lead: lead('Figure', block.chart.title) }];
    if (block.kind === 'panels')
      return [{ kind: 'panels', ...pagePanels(block), lead: lead('Figure', block.title) }];
    if (block.kind !== 'table') return [block];
    return pageParts(block.table).map((table, at, [first]) => ({
      kind: 'table',
      table,
      lead: lead('Table', table.title, at === 0 ? 1 : 0),
      isDense: first.columns.length > ROOMY_COLUMNS,
    }));
  }
  return sections
    .map((one) => ({ ...one, blocks: one.blocks.flatMap(onPage) }))
    .filter(({ blocks }) => blocks.length > 0);
}

/** The table in parts, each of as many columns as fit a page without a number being broken. */
function pageParts(table: TextTable): TextTable[] {
  const words = table.groups.flatMap(({ rows }) =>
    rows.flatMap(({ cells }) => cells.flatMap((cell) => cell.split(' '))),
  );
  const widest = words.reduce((most, word) => Math.max(most, textWidth(word)), 1);
  const fitting = Math.max(3, Math.min(MOST_COLUMNS, Math.floor(ROOM.cells / (0.82 * widest + 6))));
  return panelsOf(table, fitting);
}

/** The table cut into even parts of at most `width` columns, each fit for a page. */
export function panelsOf(table: TextTable, width: number): TextTable[] {
  const panelCount = Math.ceil(table.columns.length / width);
  const size = Math.ceil(table.columns.length / panelCount);
  return Array.from({ length: panelCount }, (_, panel) => {
    const part = <Item>(items: Item[]) => items.slice(panel * size, (panel + 1) * size);
    return {
      ...table,
      title: panelCount > 1 ? `${table.title} (part ${panel + 1} of ${panelCount})` : table.title,
      columns: part(table.columns),
      groups: table.groups.map(({ title, rows }) => ({
        title,
        rows: rows.map((row) => ({ ...row, cells: part(row.cells) })),
      })),
    };
  });
}

/** The charts that a page shows of many, each with its size, and their common caption. */
function pagePanels({ charts, caption }: BlockOf<'panels'>) {
  const cut = ` Shown are the first ${MOST_PANELS} of ${wholeNumber(charts.length)}.`;
  const panels = charts.slice(0, MOST_PANELS).map((chart) => {
    const columns = chart.x.gridLines ? 3 : chart.x.span[1];
    const fits = (PAGE_WIDTH.half - labelWidth(chart)) / columns >= ROOM.chartColumn;
    // The list of clusters is the key; a legend under every panel would drown them.
    return { chart: { ...chart, legend: [] }, size: fits ? ('half' as const) : ('full' as const) };
  });
  return { panels, caption: charts.length > MOST_PANELS ? caption + cut : caption };
}
