import { Bins, Floats, Numbers } from './pointers';

/** Correlated normal numbers, cut into bins. */
@unmanaged
export class Copula {
  rows: i32;
  features: i32;
  axes: i32;
  /** For each axis, every feature's loading, in whole vectors. */
  loadings: Floats;
  /** Each feature's own spread, where the axes do not give all of it. */
  hasOwn: i32;
  own: Floats;
  /** For each row: a number for each axis, and with `hasOwn` one for each feature. */
  normals: Floats;
  /** For each of so many cuts, every feature's threshold; infinite past its last. */
  cuts: i32;
  thresholds: Floats;
  /** For each feature, `cuts + 1` bins from the lowest stretch to the highest. */
  bins: Bins;
  /** The real cells, whose gaps are kept, and those that are drawn. */
  real: Bins;
  cells: Bins;
  /** Room for one row. */
  stretches: Numbers<i32>;
}

export function drawRows(copula: Copula): void {
  const features = copula.features;
  const padded = (features + 3) & ~3;
  const axes = copula.axes;
  const cuts = copula.cuts;
  const loadings = copula.loadings;
  const thresholds = copula.thresholds;
  for (let row = 0; row < copula.rows; row++) {
    const normals = copula.normals.from(row * (axes + copula.hasOwn * features));
    for (let at = 0; at < padded; at += 4) {
      let latent = copula.hasOwn
        ? f32x4.mul(copula.own.four(at), normals.four(axes + at))
        : f32x4.splat(0);
      for (let axis = 0; axis < axes; axis++)
        latent = f32x4.add(
          latent,
          f32x4.mul(loadings.four(axis * padded + at), normals.splat(axis)),
        );
      let below = i32x4.splat(0);
      for (let cut = 0; cut < cuts; cut++)
        below = i32x4.sub(below, f32x4.lt(thresholds.four(cut * padded + at), latent));
      v128.store(changetype<usize>(copula.stretches.from(at)), below);
    }
    for (let at = 0, cell = row * features; at < features; at++, cell++) {
      const bin = copula.bins[at * (cuts + 1) + copula.stretches[at]];
      copula.cells[cell] = select<u16>(bin, 0, copula.real[cell]);
    }
  }
}
