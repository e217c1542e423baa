import { describe, expect, it } from 'vitest';
import { bestJaccards, drawResample } from '../../../shared/analysis/stability';
import { silentMonitor } from '../../../shared/core/monitor';
import { assessStability } from '../../../shared/pipeline/follow-up';
import { selectedClustering } from '../../../shared/pipeline/run';
import { Cancelled } from '../../../shared/core/problems';
import { Random } from '../../../shared/maths/random';
import { platform } from '../../support/platform';
import { reorderRows } from '../../support/random-tables';
import { describeIf } from '../../support/requirements';
import { blobTable, runOn } from '../../support/run-clustering';
import { hasRPackages, numbersFromR, rFeatures } from '../../support/run-r';

const hasFpc = hasRPackages('fpc');

const stabilityOf = (table, method, resamples, monitor = silentMonitor) =>
  assessStability({ table, run: runOn(table, method), k: method.k, resamples, platform, monitor });

describeIf(hasFpc, 'R with the fpc package', 'stability against R', () => {
  it('equals fpc::clusterboot within sampling error, for firm and shaky clusters', async () => {
    const table = blobTable({ sizes: [70, 45, 25], gap: 2.5 });
    const method = { k: 4, distance: 'gower' };
    const { clusters } = await stabilityOf(table, method, 200);
    const medoids = selectedClustering(runOn(table, method)).result.clusters.map(
      ({ medoid }) => medoid,
    );
    const fromR = numbersFromR(`d <- as.dist(cluster::daisy(${rFeatures(table)}, metric = "gower"))
      # From its one usual start, pam often ends short of the optimum that Waggle finds.
      bestPam <- function(data, ...) {
        d <- as.dist(data)
        fits <- lapply(1:15, function(start) cluster::pam(d, 4, medoids = sample(attr(d, "Size"), 4)))
        groups <- fits[[which.min(sapply(fits, function(fit) fit$objective[2]))]]$clustering
        list(nc = 4, partition = groups, clusterlist = lapply(1:4, function(k) groups == k))
      }
      boot <- fpc::clusterboot(d, B = 200, bootmethod = "boot", multipleboot = FALSE, seed = 1, count = FALSE,
        clustermethod = bestPam)
      cat(boot$bootmean[boot$partition[c(${medoids})]])`);
    clusters.forEach(({ jaccard }, index) =>
      expect(Math.abs(jaccard - fromR[index])).toBeLessThan(0.05),
    );
    expect(Math.max(...fromR) - Math.min(...fromR)).toBeGreaterThan(0.2);
  });
});

describe('stability', () => {
  it('takes the best Jaccard index of each cluster, and 0 for an absent one', () => {
    expect(bestJaccards(Int32Array.of(1, 1, 1, 2, 2), Int16Array.of(1, 1, 0, 0, 0), 3)).toEqual([
      2 / 3,
      2 / 3,
      0,
    ]);
  });

  it('tells groups from arbitrary cuts of a long table, whose resamples share their starts', async () => {
    const lowestOf = async (gap) => {
      const table = blobTable({ sizes: [700, 700, 700], gap });
      const { clusters } = await stabilityOf(table, { model: 'profiles', k: 3 }, 24);
      return Math.min(...clusters.map(({ jaccard }) => jaccard));
    };
    expect(await lowestOf(3)).toBeGreaterThan(0.95);
    expect(await lowestOf(0)).toBeLessThan(0.6);
  });

  it('uses a row once however often it is drawn', () => {
    const resample = drawResample(
      new Int32Array(10_000).map((_, row) => 2 * row),
      10_000,
      new Random(1),
    );
    expect(new Set(resample).size).toBe(resample.length);
    expect(resample.length / 10_000).toBeCloseTo(1 - 1 / Math.E, 1);
  });

  it.each([false, true])('tells real groups from noise (refined: %s)', async (refine) => {
    const jaccards = async (gap) => {
      const table = blobTable({ sizes: [60, 50, 40], columns: 8, gap, missing: 0.1 });
      return (await stabilityOf(table, { k: 3, refine }, 20)).clusters.map(
        ({ jaccard }) => jaccard,
      );
    };
    expect(Math.min(...(await jaccards(5)))).toBeGreaterThan(0.85);
    expect(Math.max(...(await jaccards(0)))).toBeLessThan(0.6);
  });

  it('does not depend on the order of the rows', async () => {
    const table = blobTable({ sizes: [40, 30], gap: 1, missing: 0.2 });
    const shuffled = reorderRows(table, new Random(1).sample(70, 70));
    expect(await stabilityOf(shuffled, { k: 3 }, 10)).toEqual(
      await stabilityOf(table, { k: 3 }, 10),
    );
  });

  it('draws fewer rows from a long table, and says so', async () => {
    const stability = await stabilityOf(
      blobTable({ sizes: [2_000, 1_000] }),
      { k: 2, effort: 'quick' },
      2,
    );
    expect(stability).toMatchObject({ resamples: 2, sampleSize: 2_000 });
  });

  it('lets other work run between resamples, and can be cancelled by it', async () => {
    let isCancelled = false;
    setTimeout(() => (isCancelled = true));
    const checkpoint = () => {
      if (isCancelled) throw new Cancelled();
    };
    const pending = stabilityOf(blobTable({ sizes: [20, 20] }), { k: 2 }, 50, {
      ...silentMonitor,
      checkpoint,
    });
    await expect(pending).rejects.toThrow(Cancelled);
  });
});
