import { createHash } from 'node:crypto';
import { DEFAULT_METHOD } from '../../shared/settings/defaults';
import { silentMonitor as monitor } from '../../shared/core/monitor';
import { assessStability } from '../../shared/pipeline/follow-up';
import { checkRobustness, withRobustness } from '../../shared/pipeline/check-robustness';
import { selectedClustering } from '../../shared/pipeline/run';
import { runClustering } from '../../shared/pipeline/run-clustering';
import { buildTable } from '../../shared/table/build-table';
import { readSource } from '../../src-main/files/readers/read-source';
import { buildFolder, platform } from './platform';
import { choicesFrom } from './read-table';
import { viewOf } from './run-clustering';

/** Takes a file's text through the whole pipeline, to all that a writer needs. */
export async function runOnText(
  text,
  { name = 'cohort.csv', reading = {}, columns = [], method = {} } = {},
) {
  const bytes = Buffer.from(text);
  const settings = {
    reading,
    ...choicesFrom(columns),
    method: { ...DEFAULT_METHOD, threads: 1, ...method },
  };
  const table = buildTable(await readSource({ name, bytes }, reading, monitor), settings, monitor);
  const provenance = {
    fileName: name,
    sha256: createHash('sha256').update(bytes).digest('hex'),
    version: '1.2.3',
    createdAt: '2025-03-04T05:06:07.000Z',
  };
  let run = runClustering({ table, settings, provenance, platform, monitor });
  if (method.stability) {
    const job = { table, run, k: run.selectedK, resamples: method.stability, platform, monitor };
    selectedClustering(run).result.stability = await assessStability(job);
  }
  if (method.robustness) {
    const k = run.selectedK;
    run = withRobustness(run, k, checkRobustness({ table, run, k, platform, monitor }));
  }
  return { table, run, view: viewOf(run, table), monitor, buildFolder, includeRecords: false };
}
