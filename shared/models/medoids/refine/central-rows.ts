import type { Monitor } from '../../../core/monitor';
import type { RowDistances } from '../../row-distances';
import { evenlySpaced } from '../../stratified-sample';
import type { DistanceModel, RowValues } from '../distance/distance-model';
import { ExactDistance, readRow } from '../distance/exact-distance';
import { MOST_COMPARED } from '../tuning';

const ROWS_PER_CHECKPOINT = 4_096;

/**
 * The member with the least total distance to the others. Mostly empty rows seem close to
 * everything, so they stand only if no other does.
 */
export function mostCentral(
  members: Int32Array,
  columns: Float64Array[],
  distances: RowDistances,
): number {
  const compared = evenlySpaced(members, MOST_COMPARED);
  const wellObserved = compared.filter(
    (row) => 2 * readRow(columns, row).filter(Number.isNaN).length <= columns.length,
  );
  const candidates = wellObserved.length > 0 ? wellObserved : compared;
  let central = candidates[0];
  let least = Infinity;
  distances.scan(candidates, compared, (candidate, toMembers) => {
    let total = 0;
    for (let index = 0; index < toMembers.length; index++) total += toMembers[index];
    if (total < least) [central, least] = [candidates[candidate], total];
  });
  return central;
}

/** Each row's distance to the medoid of its own group; NaN for a row in none. */
export function distancesToOwnMedoid(
  model: DistanceModel,
  columns: Float64Array[],
  groups: Int16Array,
  medoids: RowValues[],
  monitor: Monitor,
): Float64Array {
  const exact = new ExactDistance(model);
  const values = new Float64Array(columns.length);
  const distances = new Float64Array(groups.length).fill(NaN);
  for (let row = 0; row < groups.length; row++) {
    if (row % ROWS_PER_CHECKPOINT === 0) monitor.checkpoint();
    if (groups[row] < 0) continue;
    distances[row] = exact.between(readRow(columns, row, values), medoids[groups[row]]);
  }
  return distances;
}
