import type { Stability } from '../analysis/result';
import { bestJaccards, drawResample } from '../analysis/stability';
import { ThreadTeam } from '../compute/thread-team';
import { modelNamed } from '../models/registry';
import { cancelOnly } from '../core/monitor';
import { Random } from '../maths/random';
import { ofKeptRows } from '../table/prepare/kept-rows';
import { fittedTable } from './cohort-rows';
import { clusteringAt, type FollowUpJob } from './run';

/** A larger table is resampled with this many draws, and not with one for each row. */
const MOST_DRAWS = 2_000;
/** Apart from the streams of the search and of refining, which have the same seed. */
const RANDOM_STREAM = -2;
/** A pause lets the thread do other work, but takes as long as a small resample. */
const MILLISECONDS_BETWEEN_PAUSES = 30;

/** Hennig's bootstrap: how well each cluster is found again in resamples of the rows. */
export async function assessStability(
  job: FollowUpJob & { resamples: number },
): Promise<Stability> {
  const { table, run, k, resamples, platform, monitor } = job;
  const { method } = run.settings;
  const found = ofKeptRows(table, clusteringAt(run, k).membership.cluster);
  const random = new Random(method.seed, RANDOM_STREAM);
  const team = new ThreadTeam(platform, method.threads);
  try {
    const fitJob = { table: fittedTable(table, run), method, team, monitor: cancelOnly(monitor) };
    const { rows, cluster } = modelNamed(method.model).resampler(fitJob, run.model, k);
    const draws = Math.min(rows.length, MOST_DRAWS);
    const totals = new Array<number>(k).fill(0);
    let nextPause = 0;
    for (let done = 0; done < resamples;) {
      monitor.report({ stage: 'stability', fraction: done / resamples });
      if (Date.now() >= nextPause) {
        await new Promise((resolve) => setTimeout(resolve));
        nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
      }
      monitor.checkpoint();
      const draw = () => drawResample(rows, draws, random);
      for (const resample of cluster(draw, resamples - done, random)) {
        const clusters = resample.rows.map((row) => found[row]);
        bestJaccards(clusters, resample.groups, k).forEach(
          (jaccard, at) => (totals[at] += jaccard),
        );
        done++;
      }
    }
    return {
      resamples,
      sampleSize: draws < rows.length ? draws : null,
      clusters: totals.map((total) => ({ jaccard: total / resamples })),
    };
  } finally {
    team.close();
  }
}
