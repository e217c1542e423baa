import type { Result } from '../../analysis/result';
import { clusterLabel } from '../format';
import { wholeNumber } from '../../core/wording';
import { ungrouped, type TextTable } from './text-table';

/** One column's cells in the medoids' rows, in cluster order. */
export interface MedoidRecord {
  column: string;
  cells: string[];
}

export function medoidTable(result: Result, records: MedoidRecord[]): TextTable {
  return {
    title: 'The most typical row of each cluster (medoid)',
    note: 'These are real records, shown as they were typed.',
    corner: 'Column',
    columns: result.clusters.map(({ medoid }, index) => ({
      text: clusterLabel(result, index + 1),
      detail: medoid > 0 ? `data row ${wholeNumber(medoid)}` : undefined,
      cluster: index + 1,
    })),
    groups: ungrouped(records.map(({ column, cells }) => ({ heading: { text: column }, cells }))),
  };
}
