import { entriesOf } from '../../../maths/ranks';
import { ascendingOf, countBelow } from '../../../maths/sorted-values';
import type { Monitor } from '../../../core/monitor';
import type { Column } from '../../../table/table';
import { extent, forEachValue } from '../../../table/value-counts';
import { mixHash, pointsOfColumns, type Points } from '../../content-order';

/** Ranking more cells than this would take longer than the search. */
const MOST_RANKED_CELLS = 1_000_000;
/** Of a column's range. It is no round number, so that rounded values do not lie on a boundary. */
const STEPS = 2 ** 20 / Math.PI;

/** A whole number for each value, which neither its unit nor the name of its level can change. */
function coderOf({ type, values, levels, distinctCount }: Column, isRanked: boolean) {
  if (type === 'categorical' || (type === 'ordinal' && distinctCount === 2)) {
    const sizes = new Int32Array(levels.length);
    forEachValue(values, (level, rows) => (sizes[level] += rows));
    return (value: number) => sizes[value];
  }
  if (isRanked) {
    const ascending = ascendingOf(values);
    return (value: number) => countBelow(ascending, value);
  }
  const [low, high] = extent(values);
  const scale = STEPS / (high - low);
  return (value: number) => ((value - low) * scale) | 0;
}

/**
 * The rows in an order that follows from the table's content alone. Samples and random starts are
 * taken in it, so the order of rows and columns, units and names leave no trace in a result.
 */
export function canonicalRows(columns: Column[], monitor: Monitor): Points {
  const values = columns.map((column) => column.values);
  const hashes = new Int32Array(values[0].length);
  for (const column of columns) {
    monitor.checkpoint();
    const codeOf = coderOf(column, hashes.length * columns.length <= MOST_RANKED_CELLS);
    const own = mixHash(column.missingCount, column.distinctCount + 1);
    const { values: entries, codes } = entriesOf(column.values);
    const parts = new Int32Array(entries.length);
    for (let at = 0; at < parts.length; at++)
      if (!Number.isNaN(entries[at])) parts[at] = mixHash(own, codeOf(entries[at]) + 1);
    for (let row = 0; row < hashes.length; row++) hashes[row] += parts[codes ? codes[row] : row];
  }
  return pointsOfColumns(values, values, () => true, monitor, hashes);
}

/** Likewise the columns, from each one's bins in the rows' order. */
export function canonicalColumns(bins: Int16Array[]): number[] {
  const hashes = bins.map((own) => own.reduce((hash, bin) => mixHash(hash, bin + 2), 1));
  return [...bins.keys()].sort((first, second) => hashes[first] - hashes[second]);
}
