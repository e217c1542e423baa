import type { Validation } from '../../analysis/rule/schema';
import { columnTotals } from '../../maths/cross-table';
import { sum } from '../../maths/sum';

/** Each cluster's AUC against the rest, averaged. NaN where none has one. */
export function meanAuc({ aucs }: Validation): number {
  const values = aucs.flatMap((auc) => auc?.value ?? []);
  return sum(values) / values.length;
}

/** For each cluster: its rows, the rows that the rule put in it, and the rows that are both. */
export function clusterCounts({ crossTable }: Validation) {
  const named = crossTable.length > 0 ? columnTotals(crossTable) : [];
  return crossTable.map((line, at) => ({ members: sum(line), named: named[at], both: line[at] }));
}
