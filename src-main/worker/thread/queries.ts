import type { RequestOf, MemberQuery } from '../../../shared/ipc/channels';
import { compareRuns } from '../../../shared/pipeline/compare-runs';
import type { Run } from '../../../shared/pipeline/run';
import { previewRow } from '../../../shared/table/summary/preview-row';
import type { Table } from '../../../shared/table/table';
import type { MemberPage, MemberRow } from '../../../shared/ipc/workspace-state';
import type { TableRecipe } from '../../files/project/project';
import { memberOrder, type Members } from './member-order';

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

function memberPage(
  { members, query }: { recipe: TableRecipe; members: Members; query: MemberQuery },
  table: Table,
): MemberPage {
  const order = memberOrder(table, members, query);
  const shown = order.subarray(query.start, query.start + query.count);
  return { total: order.length, rows: Array.from(shown, (row) => memberRow(table, members, row)) };
}

function memberRow(table: Table, members: Members, row: number): MemberRow {
  const cluster = members.cluster[row] || null;
  const measure = (values?: ArrayLike<number> | null) =>
    cluster && values && Number.isFinite(values[row]) ? values[row] : null;
  return {
    ...previewRow(table, row),
    row: row + 1,
    cluster,
    distance: measure(members.distance),
    silhouette: measure(members.silhouette),
    probability: measure(members.probability),
    places: members.places?.map(({ scores, errors }) => [measure(scores), measure(errors)]),
    tiedWith: members.tiedWith?.[row] || null,
    tooLittle: members.tooLittle?.[row] === 1,
    far: members.far?.[row] === 1,
  };
}
