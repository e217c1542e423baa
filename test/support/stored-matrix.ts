import { ThreadTeam } from '../../shared/compute/thread-team';
import { fitDistanceModel } from '../../shared/models/medoids/distance/distance-model';
import { featureSpace } from '../../shared/models/medoids/distance/feature-space';
import { weightedPointsOf } from '../../shared/models/medoids/distance/point-space';
import { StoredMatrix } from '../../shared/models/medoids/distance/stored-matrix';
import { silentMonitor } from '../../shared/core/monitor';
import { featureColumns } from '../../shared/table/table';
import { platform } from './platform';

export function spaceOf(table, distance, mergeRows) {
  const team = new ThreadTeam(platform, 1);
  const features = featureColumns(table);
  const model = fitDistanceModel(features, distance, silentMonitor);
  return { team, space: featureSpace(team, model, features, mergeRows, silentMonitor) };
}

/** The tuned path's full matrix of a table, on one thread. */
export function storedMatrixOf(table, distance, mergeRows = true) {
  const { team, space } = spaceOf(table, distance, mergeRows);
  const clients = weightedPointsOf(space, space.rows);
  return new StoredMatrix(team, space, clients.points, clients, silentMonitor);
}
