import { silentMonitor as monitor } from '../../shared/core/monitor';
import { assessStability } from '../../shared/pipeline/follow-up';
import { platform } from '../support/platform';
import { runOn } from '../support/run-clustering';
import { numbersFromR, rFeatures } from '../support/run-r';
import { syntheticTable } from '../support/synthetic-table';
import { markdownTable, mean } from './measuring';

const ROWS = 1_000;
const RESAMPLES = 100;

/**
 * Bootstrap stability on a synthetic mixed table under `gower`, beside `fpc::clusterboot` with pam.
 * R is handed its distances; Waggle's time includes computing them, on one thread.
 */
export default async function stabilityBench() {
  const table = syntheticTable({ rows: ROWS });
  const lines = [];
  for (const k of [3, 5]) {
    const run = runOn(table, { k, distance: 'gower' });
    const start = performance.now();
    const { clusters } = await assessStability({
      table,
      run,
      k,
      resamples: RESAMPLES,
      platform,
      monitor,
    });
    const seconds = (performance.now() - start) / 1_000;
    const [secondsInR, jaccardInR] = numbersFromR(`library(fpc)
      d <- as.dist(cluster::daisy(${rFeatures(table)}, metric = "gower"))
      took <- system.time(boot <- clusterboot(d, B = ${RESAMPLES}, bootmethod = "boot", seed = 1,
        multipleboot = FALSE, count = FALSE, clustermethod = claraCBI, k = ${k}, usepam = TRUE))
      cat(took[["elapsed"]], mean(boot$bootmean))`);
    lines.push([
      k,
      seconds.toFixed(2),
      secondsInR.toFixed(2),
      (secondsInR / seconds).toFixed(1),
      mean(clusters.map(({ jaccard }) => jaccard)).toFixed(2),
      jaccardInR.toFixed(2),
    ]);
  }
  return markdownTable(
    ['K', 'Waggle, seconds', 'R, seconds', 'Times faster', 'Mean Jaccard', 'Mean Jaccard in R'],
    lines,
  );
}
