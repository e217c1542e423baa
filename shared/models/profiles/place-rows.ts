import type { Executor } from '../../compute/map-job';
import type { Monitor } from '../../core/monitor';
import { entriesOf } from '../../maths/ranks';
import { NEAR_TIE, type Classified } from '../likeliest';
import { binOfValue } from './features/bins';
import type { Sample } from './features/sample';
import { Expectation } from './fit/expectation';
import { lineLayout, type Classes } from './fit/classes';
import type { SavedFeature } from './schema';

const CELLS_AT_A_TIME = 200_000;

/** Every row as bins, on the features that have a part in the model. */
export interface BinnedTable extends Sample<SavedFeature> {
  /** 1 for a row that has a value in any feature at all. */
  takesPart: Uint8Array;
}

function markSeen(isSeen: Uint8Array, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) isSeen[row] ||= +!Number.isNaN(values[row]);
}

export function binTable(
  features: SavedFeature[],
  columns: Float64Array[],
  monitor: Monitor,
): BinnedTable {
  const rows = columns[0].length;
  const modelled = [...features.keys()].filter((at) => features[at].firstBin > 0);
  const cells = new Uint16Array(rows * modelled.length);
  const takesPart = new Uint8Array(rows);
  features.forEach((feature, at) => {
    monitor.checkpoint();
    markSeen(takesPart, columns[at]);
    if (!modelled.includes(at)) return;
    const { values, codes } = entriesOf(columns[at]);
    const bins = new Uint16Array(values.length);
    for (let entry = 0; entry < bins.length; entry++) {
      const bin = binOfValue(values[entry], feature);
      if (bin >= 0) bins[entry] = feature.firstBin + bin;
    }
    for (let row = 0, cell = modelled.indexOf(at); row < rows; row++, cell += modelled.length)
      cells[cell] = bins[codes ? codes[row] : row];
  });
  return { rows, features: modelled.map((at) => features[at]), cells, takesPart };
}

/**
 * Each row's likeliest class, from 0, or -1 where it takes no part. No row depends on another.
 * `totals` has a line for each class: the sums of its rows' probabilities of each class.
 */
export function placeRows(
  executor: Executor,
  { rows, features, cells, takesPart }: BinnedTable,
  { k, factors, table, logShares }: Pick<Classes, 'k' | 'factors' | 'table' | 'logShares'>,
): Classified & { totals: number[][] } {
  const layout = lineLayout(k, factors);
  const groups = new Int16Array(rows).fill(-1);
  const rivals = new Int16Array(rows).fill(-1);
  const probability = new Float32Array(rows).fill(NaN);
  const totals = Array.from({ length: k }, () => new Float64Array(k));
  const step = Math.ceil(CELLS_AT_A_TIME / features.length);
  for (let start = 0; start < rows; start += step) {
    executor.checkpoint();
    const count = Math.min(step, rows - start);
    const part = {
      rows: count,
      features,
      cells: cells.subarray(start * features.length, (start + count) * features.length),
    };
    executor.arena.scope(() => {
      const expectation = new Expectation(executor, part, table.length / layout.width, layout);
      expectation.table.set(table);
      expectation.logShares.set(logShares);
      expectation.run(false);
      const { posterior } = expectation;
      for (let row = start, at = 0; row < start + count; row++, at += layout.lanes) {
        if (!takesPart[row]) continue;
        let best = 0;
        let second = -1;
        let top = posterior[at];
        let next = -1;
        for (let group = 1; group < k; group++) {
          const own = posterior[at + group];
          if (own <= next) continue;
          second = own > top ? best : group;
          best = own > top ? group : best;
          next = Math.min(own, top);
          top = Math.max(own, top);
        }
        const line = totals[best];
        for (let group = 0; group < k; group++) line[group] += posterior[at + group];
        groups[row] = best;
        probability[row] = top;
        if (next >= NEAR_TIE * top) rivals[row] = second;
      }
    });
  }
  return { groups, probability, rivals, totals: totals.map((line) => [...line]) };
}
