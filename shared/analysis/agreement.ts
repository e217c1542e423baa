import { LIMITS } from '../core/limits';
import { bestMatchingTotal, adjustedRand, crossTabulate } from '../maths/cross-table';
import { sum } from '../maths/arrays';
import { rank } from '../maths/ranks';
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
  const { k, values, labels } = rank(label.values.map((cell, row) => (cluster[row] ? cell : NaN)));
  if (k === 0 || k > LIMITS.clusters) return null;
  const numbers = Uint16Array.from(labels, (place) => place + 1);
  const names = Array.from(values, (value) => label.levels[value] ?? `${value}`);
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
