import { sum } from '../../../maths/sum';
import type { Column } from '../../../table/table';
import { binFeature, type FeatureBins } from './feature-bins';
import { binOf } from './latent-classes';

export interface BinnedFeature extends FeatureBins {
  /** The bins of all features are numbered in one series. */
  firstBin: number;
  /** Scaled to a mean of 1, since only the ratios of weights have a meaning. */
  weight: number;
}

/** The rows that a model is fitted to. A missing cell is simply absent. */
export interface BinnedRows {
  features: BinnedFeature[];
  binCount: number;
  /** The bins of row i are those from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  bins: Int32Array;
}

export function binRows(columns: Column[], rows: Int32Array): BinnedRows {
  const varying = columns.filter(({ distinctCount }) => distinctCount > 1);
  const meanWeight = sum(varying.map(({ weight }) => weight)) / varying.length;
  let binCount = 0;
  const features = columns.map((column) => {
    const binned = binFeature(column, rows);
    const firstBin = binCount;
    binCount += binned.shares.length;
    return { ...binned, firstBin, weight: column.weight / meanWeight };
  });
  const starts = new Int32Array(rows.length + 1);
  const bins = new Int32Array(rows.length * columns.length);
  let filled = 0;
  rows.forEach((row, index) => {
    for (let feature = 0; feature < columns.length; feature++) {
      const bin = binOf(columns[feature].values[row], features[feature].cuts);
      if (bin >= 0) bins[filled++] = features[feature].firstBin + bin;
    }
    starts[index + 1] = filled;
  });
  return { features, binCount, starts, bins };
}
