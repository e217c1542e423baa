import type { Agreement, Result } from '../../analysis/result';
import type { RunComparison } from '../../pipeline/run';
import { capitalise, clusterLabel, NO_VALUE, percent, score } from '../format';
import { wholeNumber } from '../../core/wording';
import { ungrouped, type TextTable } from './text-table';

/** Counts with their share of the line. A line that was withheld is empty. */
function shares(counts: number[], width: number): string[] {
  if (counts.length === 0) return Array.from({ length: width }, () => NO_VALUE);
  const total = counts.reduce((sum, value) => sum + value, 0);
  return counts.map((value) => (value ? `${wholeNumber(value)} (${percent(value / total)})` : '0'));
}

export const crossRows = (names: string[], crossTable: number[][], width: number) =>
  ungrouped(
    crossTable.map((counts, index) => ({
      heading: { text: names[index], cluster: index + 1 },
      cells: shares(counts, width),
    })),
  );

export function agreementTable(result: Result, agreement: Agreement): TextTable {
  const names = result.clusters.map((_, index) => clusterLabel(result, index + 1));
  return {
    title: `Clusters against “${agreement.label}”`,
    note: 'Rows, with their share of the cluster. The label played no part in forming the clusters.',
    corner: 'Cluster',
    columns: agreement.classes.map((text) => ({ text })),
    groups: crossRows(names, agreement.crossTable, agreement.classes.length),
  };
}

export const adjustedRandScore = (adjustedRand: number) => ({
  name: 'Adjusted Rand index',
  value: score(adjustedRand),
  meaning: '1 is full agreement, and 0 what chance would give.',
});

export const agreementScores = ({ accuracy, purity, adjustedRand }: Agreement) => [
  adjustedRandScore(adjustedRand),
  {
    name: 'Accuracy',
    value: percent(accuracy, 1),
    meaning: 'Rows that agree, with each cluster paired to one class.',
  },
  {
    name: 'Purity',
    value: percent(purity, 1),
    meaning: 'Rows in the commonest class of their cluster.',
  },
];

export function comparisonTable(comparison: RunComparison, otherRun: string): TextTable {
  const { firstNames, secondNames, crossTable } = comparison;
  return {
    title: `This run against ${otherRun}`,
    note: 'Rows, with their share of this run’s cluster.',
    corner: 'This run',
    columns: secondNames.map((text) => ({ text, detail: otherRun })),
    groups: crossRows(firstNames, crossTable, secondNames.length),
  };
}

export const differencesTable = ({ differences }: RunComparison, otherRun: string): TextTable => ({
  title: 'Settings that differ',
  isWords: true,
  corner: 'Setting',
  columns: [{ text: 'This run' }, { text: capitalise(otherRun) }],
  groups: ungrouped(
    differences.map(({ setting, first, second }) => ({
      heading: { text: setting },
      cells: [first, second],
    })),
  ),
});
