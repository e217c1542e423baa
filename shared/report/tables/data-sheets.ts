import type { GroupProfile, Result, VariableProfile } from '../../analysis/result';
import type { NumberSummary } from '../../maths/summarise-numbers';
import type { RunView } from '../../pipeline/run';
import { clusterSentence } from '../cluster-sentence';
import type { Block, Cell } from '../section';

const NUMBER_STATISTICS: [string, keyof NumberSummary][] = [
  ['median', 'median'],
  ['lower_quartile', 'lowerQuartile'],
  ['upper_quartile', 'upperQuartile'],
  ['mean', 'mean'],
  ['standard_deviation', 'standardDeviation'],
];

const sheetOf = (name: string, header: string[], rows: Cell[][]): Block => ({
  kind: 'sheet',
  name,
  header,
  rows,
});

export function clustersSheet(result: Result): Block {
  const { clusters, stability } = result;
  return sheetOf(
    'Clusters',
    ['cluster', 'cluster_name', 'size', 'medoid_row', 'silhouette', 'stability', 'description'],
    clusters.map(({ name, size, medoid, silhouette }, index) => {
      const jaccard = stability?.clusters[index].jaccard ?? null;
      return [
        index + 1,
        name,
        size,
        medoid || null,
        silhouette,
        jaccard,
        clusterSentence(result, index),
      ];
    }),
  );
}

function profileRows(variable: VariableProfile): Cell[][] {
  const { name, role, effectSize, overall, clusters, bins } = variable;
  const line = (statistic: string, level: string | null, read: (group: GroupProfile) => Cell) => [
    ...[name, role, effectSize, statistic, level],
    ...[overall, ...clusters].map(read),
  ];
  const values =
    variable.type === 'numeric'
      ? NUMBER_STATISTICS.map(([title, key]) =>
          line(title, null, (group) => group.numbers?.[key] ?? null),
        )
      : bins.flatMap((level, bin) => [
          line('count', level, ({ counts }) => counts[bin]),
          line('percent', level, ({ counts, observed }) =>
            observed ? (100 * counts[bin]) / observed : null,
          ),
        ]);
  return [
    ...values,
    line('observed', null, ({ observed }) => observed),
    line('missing', null, ({ missing }) => missing),
  ];
}

export function profilesSheet({ clusters, variables }: Result): Block {
  const groups = ['all', ...clusters.map((_, index) => `cluster_${index + 1}`)];
  return sheetOf(
    'Profiles',
    ['variable', 'role', 'effect_size', 'statistic', 'level', ...groups],
    variables.flatMap(profileRows),
  );
}

export function columnsSheet({ columns }: RunView): Block {
  return sheetOf(
    'Columns',
    ['column', 'type', 'role', 'weight'],
    columns.map(({ name, type, role, weight }) => [name, type, role, weight]),
  );
}
