// Bundled by the study, with constants that can be set.
import { gravestDoubt } from '../../../../shared/notices/notice';
import { RECOMMENDED_METHOD } from '../../../../shared/settings/defaults';
import { silentMonitor as monitor } from '../../../../shared/core/monitor';
import { describe, ownPlan } from '../../../../shared/pipeline/describe';
import { selectedClustering } from '../../../../shared/pipeline/run';
import { runClustering } from '../../../../shared/pipeline/run-clustering';

export * as verdict from '../../../../shared/models/profiles/evidence/tuning';
export * as fit from '../../../../shared/models/profiles/tuning';

export function discover(table, seed, platform) {
  const method = { ...RECOMMENDED_METHOD, threads: 1, seed };
  const settings = { reading: {}, columns: [], method };
  const run = runClustering({ table, settings, platform, monitor });
  const { membership, result } = selectedClustering(run);
  const caution = gravestDoubt(describe(run, table, ownPlan(run, table), monitor));
  return { clusters: membership.cluster, kind: result.model.evidence.kind, caution };
}
