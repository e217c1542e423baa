import { LIMITS } from '../core/limits';
import { bestMatchingTotal, adjustedRand, crossTabulate } from '../maths/cross-table';
import { sum } from '../maths/arrays';
import type { Partition } from '../models/partition';
import type { Column } from '../table/table';
import type { Agreement } from './result';

/** The known classes against which clusters are scored. */
export interface Classes {
  label: string;
  names: string[];
  /** One for each table row, from 1; 0 where the label is missing. */
  numbers: Uint16Array;
}

/** Null when the clustered rows have no label at all, or too many different ones to be classes. */
export function classesOf(label: Column, cluster: Uint16Array): Classes | null {
  const rows = Int32Array.from(cluster.keys()).filter((row) => cluster[row] > 0);
  const seen = new Set<number>();
  for (const row of rows) {
    if (!Number.isNaN(label.values[row])) seen.add(label.values[row]);
    if (seen.size > LIMITS.clusters) return null;
  }
  if (seen.size === 0) return null;
  const values = [...seen].sort((first, second) => first - second);
  const numberOf = new Map(values.map((value, index) => [value, index + 1]));
  const numbers = new Uint16Array(label.values.length);
  for (const row of rows) numbers[row] = numberOf.get(label.values[row]) ?? 0;
  const names = values.map((value) =>
    label.type === 'numeric' ? `${value}` : label.levels[value],
  );
  return { label: label.name, names, numbers };
}

export function scoreAgreement({ cluster, sizes }: Partition, classes: Classes): Agreement {
  const crossTable = crossTabulate(cluster, sizes.length, classes.numbers, classes.names.length);
  const labelled = sum(crossTable.map(sum));
  return {
    label: classes.label,
    accuracy: bestMatchingTotal(crossTable) / labelled,
    purity: sum(crossTable.map((line) => Math.max(...line))) / labelled,
    adjustedRand: adjustedRand(crossTable),
    classes: classes.names,
    crossTable,
  };
}
