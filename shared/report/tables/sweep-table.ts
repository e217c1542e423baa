import type { SweepPoint } from '../../models/model';
import type { RunView } from '../../pipeline/run';
import { ungrouped, type TextTable } from './text-table';

export const isFixedK = ({ settings: { method } }: Pick<RunView, 'settings'>): boolean =>
  method.kMin === method.kMax;

/** A line for each K, with the cells that its model has for `columns`. */
export function sweepTable<Part>(
  view: RunView<Part>,
  columns: Record<string, (point: SweepPoint<Part>) => string>,
): TextTable {
  const { sweep, suggestedK, result } = view;
  const origin = isFixedK(view) ? 'set by the analyst' : 'suggested';
  const remark = (k: number) =>
    [k === suggestedK && origin, k === result.k && sweep.length > 1 && 'reported']
      .filter(Boolean)
      .join(', ');
  return {
    title: 'Each number of clusters tried',
    corner: 'K',
    columns: Object.keys(columns).map((text) => ({ text })),
    groups: ungrouped(
      sweep.map((point) => ({
        heading: { text: remark(point.k) ? `${point.k} (${remark(point.k)})` : `${point.k}` },
        cells: Object.values(columns).map((cell) => cell(point)),
      })),
    ),
  };
}
