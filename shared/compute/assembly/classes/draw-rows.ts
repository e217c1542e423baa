import { Bins, Floats } from './pointers';

/** Correlated normal numbers, cut into bins. */
@unmanaged
export class Copula {
  rows: i32;
  features: i32;
  axes: i32;
  /** For each axis, every feature's loading, in whole vectors. */
  loadings: Floats;
  /** For each row, a number for each axis. */
  normals: Floats;
  /** For each bin: the first of its stratum, and its upper threshold, infinite for the last. */
  firstBins: Bins;
  thresholds: Floats;
  /** The real cells, whose gaps and strata are kept, and those that are drawn. */
  real: Bins;
  cells: Bins;
  /** Room for one row. */
  latent: Floats;
}

export function drawRows(copula: Copula): void {
  const features = copula.features;
  const padded = (features + 3) & ~3;
  const axes = copula.axes;
  const loadings = copula.loadings;
  const thresholds = copula.thresholds;
  for (let row = 0; row < copula.rows; row++) {
    const normals = copula.normals.from(row * axes);
    for (let at = 0; at < padded; at += 4) {
      let latent = f32x4.splat(0);
      for (let axis = 0; axis < axes; axis++)
        latent = f32x4.add(
          latent,
          f32x4.mul(loadings.four(axis * padded + at), normals.splat(axis)),
        );
      copula.latent.setFour(at, latent);
    }
    for (let at = 0, cell = row * features; at < features; at++, cell++) {
      let bin = <i32>copula.firstBins[copula.real[cell]];
      while (thresholds[bin] < copula.latent[at]) bin++;
      copula.cells[cell] = <u16>bin;
    }
  }
}
