import { columnTotals, sum } from '../../../maths/cross-table';
import { ascendingOf, tally } from '../../../maths/sorted-values';
import type { Column } from '../../../table/table';
import { binCategories, binNumbers, binOfValue } from '../features/bins';

/** Rows divided into `k` parts, numbered from 0. A negative label is a gap. */
export interface Division {
  k: number;
  labels: Int16Array | Uint16Array;
}

export const undivided = (rows: number): Division => ({ k: 1, labels: new Uint16Array(rows) });

/** A column's bins, as the model would cut them. */
export function divisionOf({ type, levels, values }: Column): Division {
  const distinct = tally(ascendingOf(values));
  const binning =
    type === 'categorical' ? binCategories(distinct, levels.length) : binNumbers(distinct);
  const labels = new Int16Array(values.length);
  let last = 0;
  for (let row = 0; row < labels.length; row++)
    last = Math.max(last, (labels[row] = binOfValue(values[row], binning)));
  return { k: 1 + last, labels };
}

export const binsAsNumbers = ({ labels }: Division): Float64Array =>
  new Float64Array(labels).map((label) => (label < 0 ? NaN : label));

/** One part for each combination. */
export const crossed = ([first, second]: [Division, Division]): Division => ({
  k: first.k * second.k,
  labels: new Int16Array(first.labels).map((label, row) =>
    label < 0 || second.labels[row] < 0 ? -1 : label * second.k + second.labels[row],
  ),
});

export function countsOf(first: Division, second: Division): number[][] {
  const [down, across, { k }] = [first.labels, second.labels, second];
  const counts = new Int32Array(first.k * k);
  for (let row = 0; row < down.length; row++)
    if ((down[row] | across[row]) >= 0) counts[down[row] * k + across[row]]++;
  return Array.from({ length: first.k }, (_, at) => [...counts.subarray(at * k, (at + 1) * k)]);
}

/**
 * What two divisions tell of each other beyond chance: as the share of the uncertainty about each
 * that the other removes (Theil's U), and as a chi-square on one degree of freedom, less 1.
 */
export function association(first: Division, second: Division) {
  const counts = countsOf(first, second);
  const margins = [counts.map(sum), columnTotals(counts)];
  const rows = sum(margins[0]);
  const entropy = (parts: number[]) =>
    -sum(parts.map((part) => part && part * Math.log(part / rows)));
  const [ofFirst, ofSecond] = margins.map(entropy);
  const [across, down] = margins.map((parts) => Math.max(0, parts.filter(Boolean).length - 1));
  const shared = ofFirst + ofSecond - entropy(counts.flat()) - (across * down) / 2;
  return {
    ofFirst: shared / ofFirst || 0,
    ofSecond: shared / ofSecond || 0,
    excess: (2 * shared) / Math.sqrt(across * down) || 0,
  };
}

/** The share of the variance of `values` that a division explains beyond a coarser one, if any. */
export function explainedBy(values: Float64Array, finer: Division, coarser?: Division): number {
  const parts = [finer.k, coarser?.k ?? 1].map((k) => ({
    sizes: new Float64Array(k),
    sums: new Float64Array(k),
  }));
  const [fine, coarse] = parts;
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const own = finer.labels[row];
    const wider = coarser ? coarser.labels[row] : 0;
    if (own < 0 || Number.isNaN(value)) continue;
    fine.sizes[own]++;
    fine.sums[own] += value;
    coarse.sizes[wider]++;
    coarse.sums[wider] += value;
    squares += value * value;
  }
  const [within, before] = parts.map(({ sizes, sums }) => {
    const between = sum([...sums].map((total, at) => total && total ** 2 / sizes[at]));
    return (squares - between) / sum([...sizes].map((size) => size && size - 1));
  });
  const share = 1 - within / before;
  return share > 0 ? Math.min(1, share) : 0;
}
