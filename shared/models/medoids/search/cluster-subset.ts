import { SearchWatch } from '../../../colony/search-watch';
import type { ThreadTeam } from '../../../compute/thread-team';
import type { Monitor } from '../../../core/monitor';
import { Random } from '../../../maths/random';
import { weightedPointsOf, type PointSpace } from '../distance/point-space';
import { StoredMatrix } from '../distance/stored-matrix';
import { searchMatrix, type SearchSettings } from './matrix-search';

/** The better of two descents: a resample needs a good clustering, not the very best. */
const SUBSET_SEARCH: SearchSettings = {
  search: 'swap',
  effort: 'quick',
  bees: 2,
  passes: 1,
  iterations: 1,
};

/** Each row's group, from 0, in a fresh clustering of just these rows. */
export function clusterSubset(
  team: ThreadTeam,
  space: PointSpace,
  rows: Int32Array,
  wanted: number,
  seed: number,
  monitor: Monitor,
): Int16Array {
  const clients = weightedPointsOf(space, rows);
  const k = Math.min(wanted, clients.points.length);
  const { medoids } = team.arena.scope(() => {
    const matrix = new StoredMatrix(team, space, clients.points, clients, monitor);
    return searchMatrix(matrix, k, SUBSET_SEARCH, new Random(seed), new SearchWatch(monitor, k));
  });
  const groups = new Int16Array(rows.length);
  const least = new Float32Array(rows.length).fill(Infinity);
  const medoidRows = medoids.sort().map((point) => space.rowOfPoint[point]);
  space.scan(medoidRows, rows, (group, toRows) => {
    for (let index = 0; index < rows.length; index++) {
      // Rounding must not break a tie that the exact distances give to the earlier medoid.
      if (toRows[index] < least[index] * (1 - 1e-6)) {
        least[index] = toRows[index];
        groups[index] = group;
      }
    }
  });
  return groups;
}

/** The space of a full matrix, filling smaller ones by copying, which beats computing again. */
export function copyingFrom(full: StoredMatrix): PointSpace {
  return {
    ...full.space,
    fill(matrix) {
      const { points } = matrix.clients;
      matrix.candidates.forEach((point, candidate) => {
        const from = full.row(point);
        const to = matrix.row(candidate, matrix.layout.stride).fill(0, points.length);
        for (let client = 0; client < points.length; client++) to[client] = from[points[client]];
      });
    },
  };
}
