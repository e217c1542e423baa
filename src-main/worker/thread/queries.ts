import type { RequestOf } from '../../../shared/ipc';
import { compareRuns } from '../../../shared/pipeline/compare-runs';
import type { Run } from '../../../shared/pipeline/run';
import { previewRow } from '../../../shared/table/summary/preview-row';
import type { Table } from '../../../shared/table/table';
import type { TableRecipe } from '../../files/project/project';
import { memberPage } from './member-page';

function previewRows(
  { page }: { recipe: TableRecipe; page: RequestOf<'previewRows'> },
  table: Table,
) {
  const { start, count, firstColumn, columnCount } = page;
  const kept = table.selection?.rows;
  const length = Math.max(0, Math.min(count, (kept?.length ?? table.rowCount) - start));
  return Array.from({ length }, (_, at) => {
    const row = kept?.[start + at] ?? start + at;
    return { row: row + 1, ...previewRow(table, row, firstColumn, columnCount) };
  });
}

function compare({ first, second }: { recipe: TableRecipe; first: Run; second: Run }) {
  return compareRuns(first, second);
}

export const QUERIES = { previewRows, memberPage, compare };
