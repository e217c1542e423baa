import type { StopReason } from '../../colony/colony';
import { counted, wholeNumber } from '../../core/wording';
import type { SweepPoint } from '../../models/model';
import { colonySize } from '../../models/setups';
import type { RunView } from '../../pipeline/run';
import { capitalise } from '../format';
import type { Fact } from '../section';
import { textTable, type Line, type TextTable } from './text-table';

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
  const lines = sweep.map((point): Line => [
    remark(point.k) ? `${point.k} (${remark(point.k)})` : `${point.k}`,
    ...Object.values(columns).map((cell) => cell(point)),
  ]);
  return textTable(
    { title: 'Each number of clusters tried' },
    ['K', ...Object.keys(columns)],
    lines,
  );
}

const ENDINGS: Record<StopReason, string> = {
  proven: 'when no better solution could exist',
  stalled: 'when it no longer improved',
  budget: 'at the end of its budget',
  'time-limit': 'at the time limit',
  stopped: 'when the user stopped it',
};

/** `name` is the search's. */
export function searchFacts({ settings, result: { search } }: RunView, name: string): Fact[] {
  const { bees, passes, iterations } = colonySize(settings.method);
  const colony = `${counted(bees, 'bee')}, ${wholeNumber(passes)} ${passes === 1 ? 'pass' : 'passes'}, at most ${counted(iterations, 'iteration')}`;
  return [
    ['Search', `${name}: ${colony}${search.sampled ? ', starting on samples' : ''}`],
    ['Search ended', capitalise(ENDINGS[search.stopReason])],
  ];
}
