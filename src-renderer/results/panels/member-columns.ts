import type { MemberQuery } from '../../../shared/ipc/channels';
import type { MemberRow } from '../../../shared/ipc/workspace-state';
import type { RunView } from '../../../shared/pipeline/run';
import { clusterLabel, fixed, percent, score } from '../../../shared/report/format';
import { clusterColour, cssColour } from '../../../shared/report/palette';
import { labelOf, type Named } from '../../components/column-names';
import { widthForText, type GridCell, type GridColumn } from '../../components/grid/grid-model';

const SCORES = ['score1', 'score2', 'score3'] as const;

export type FileColumn = Named & { type?: string };

interface MemberColumn extends GridColumn {
  sortBy: MemberQuery['sortBy'];
  cell(row: MemberRow): GridCell;
}

function remark({ row, cluster, tiedWith, far, tooLittle }: MemberRow, medoids: number[]): string {
  if (cluster === null) return 'No feature values';
  if (tooLittle) return 'Too little to go on';
  if (far) return 'Far from every cluster';
  if (tiedWith) return `Nearly tied with ${tiedWith}`;
  return medoids[cluster - 1] === row ? 'Most typical (medoid)' : '';
}

function figureColumn(
  title: string,
  sortBy: 'distance' | 'silhouette' | 'probability',
  format: (value: number) => string,
): MemberColumn {
  return {
    title,
    sortBy,
    numeric: true,
    width: widthForText(title.length + 1),
    cell: ({ [sortBy]: value }) => ({ text: value === null ? '' : format(value) }),
  };
}

/** What was found for each row, followed by the row's own cells. */
export function memberColumns(
  { result, hasProbabilities }: RunView,
  source: MemberQuery['source'],
  fileColumns: FileColumn[],
): MemberColumn[] {
  const isTraining = source === 'result';
  const labels = result.clusters.map((_, index) => clusterLabel(result, index + 1));
  const medoids = isTraining ? result.clusters.map(({ medoid }) => medoid) : [];
  return [
    {
      title: 'Cluster',
      sortBy: 'cluster',
      width: widthForText(Math.max(...labels.map(({ length }) => length)) + 2),
      cell: ({ cluster }) =>
        cluster
          ? { text: labels[cluster - 1], swatch: cssColour(clusterColour(cluster)) }
          : { text: 'Left out' },
    },
    figureColumn('Distance', 'distance', (value) => fixed(value, 3)),
    ...(isTraining ? [figureColumn('Silhouette', 'silhouette', score)] : []),
    ...(hasProbabilities ? [figureColumn('Probability', 'probability', percent)] : []),
    ...(result.continuum?.axes ?? []).map(({ name }, at): MemberColumn => ({
      title: `${name} ± SE`,
      sortBy: SCORES[at],
      numeric: true,
      width: widthForText(Math.max(12, name.length + 6)),
      cell: ({ places }) => ({
        text: places?.[at]?.flatMap((one) => (one === null ? [] : fixed(one, 2))).join(' ± ') ?? '',
      }),
    })),
    {
      title: 'Note',
      sortBy: 'cluster',
      width: 175,
      cell: (row) => ({ text: remark(row, medoids) }),
    },
    ...fileColumns.map(({ name, title, type }, position): MemberColumn => ({
      title: name,
      subtitle: labelOf({ name, title }),
      sortBy: position,
      numeric: type === 'numeric',
      width: widthForText(name.length + 1),
      cell: ({ cells, missing }) => ({ text: cells[position], missing: missing[position] }),
    })),
  ];
}

/** Widens one of the file's columns to suit its cells in some rows. */
export function widthToFit(column: MemberColumn, rows: MemberRow[]): number {
  if (typeof column.sortBy !== 'number') return column.width;
  return Math.max(column.width, ...rows.map((row) => widthForText(column.cell(row).text.length)));
}
