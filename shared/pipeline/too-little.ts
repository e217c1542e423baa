import { sum } from '../maths/arrays';
import { modelNamed, type SavedModel } from '../models/registry';

/**
 * A row is placed on too little when it has no more than this share of what the model relies on.
 */
const LEAST_SHARE = 1 / 3;

function addSeen(seen: Float32Array, values: Float64Array, weight: number): void {
  for (let row = 0; row < seen.length; row++) seen[row] += weight * +!Number.isNaN(values[row]);
}

/** Gives for any K's clusters 1 for each row that got its own on too little. */
export function rowsWithTooLittle(saved: SavedModel, columns: Float64Array[]) {
  const seen = new Float32Array(columns.at(0)?.length ?? 0);
  // Most K rely on the same features.
  let lastWeights = '';
  return (k: number, cluster: Uint16Array): Uint8Array => {
    const weights = modelNamed(saved.name).reliance(saved, k);
    const flags = new Uint8Array(cluster.length);
    if (k === 1 || !(sum(weights) > 0)) return flags;
    if (lastWeights !== weights.join()) {
      lastWeights = weights.join();
      seen.fill(0);
      columns.forEach((values, at) => weights[at] > 0 && addSeen(seen, values, weights[at]));
    }
    const limit = (LEAST_SHARE + 1e-6) * sum(weights);
    for (let row = 0; row < flags.length; row++)
      flags[row] = +(cluster[row] > 0 && seen[row] <= limit);
    return flags;
  };
}
