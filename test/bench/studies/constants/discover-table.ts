// Bundled by the study, with constants that can be set.
import { RECOMMENDED_METHOD } from '../../../../shared/defaults';
import { silentMonitor as monitor } from '../../../../shared/monitor';
import { selectedClustering } from '../../../../shared/pipeline/run';
import { runClustering } from '../../../../shared/pipeline/run-clustering';

export * as verdict from '../../../../shared/models/profiles/evidence/tuning';
export * as fit from '../../../../shared/models/profiles/tuning';
export * as views from '../../../../shared/models/profiles/views/tuning';

export function discover(table, seed, platform) {
  const method = { ...RECOMMENDED_METHOD, threads: 1, seed };
  const settings = { reading: {}, columns: [], method };
  return selectedClustering(runClustering({ table, settings, platform, monitor }));
}
