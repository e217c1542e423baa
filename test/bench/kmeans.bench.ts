import { ThreadTeam } from '../../shared/compute/thread-team';
import { DEFAULT_METHOD } from '../../shared/settings/defaults';
import { kmeansModel } from '../../shared/models/kmeans/kmeans-model';
import { silentMonitor as monitor } from '../../shared/core/monitor';
import { platform } from '../support/platform';
import { blobTable } from '../support/run-clustering';
import { numbersFromR, rFeatures } from '../support/run-r';
import { markdownTable } from './measuring';

const TABLES = {
  'Three groups, 1,000 x 5': { sizes: [500, 300, 200], columns: 5, gap: 1.2, seed: 101 },
  'One population, 1,000 x 10': { sizes: [1_000], columns: 10, seed: 102 },
  'Five groups, 2,000 x 20': { sizes: [800, 500, 400, 200, 100], columns: 20, gap: 0.3, seed: 103 },
  'Four groups, 10,000 x 8': {
    sizes: [4_000, 3_000, 2_000, 1_000],
    columns: 8,
    gap: 0.7,
    seed: 104,
  },
};
const KS = [2, 3, 4, 6, 8];

function fit(table, k) {
  const method = { ...DEFAULT_METHOD, kMin: k, kMax: k, model: 'kmeans' as const };
  const before = process.cpuUsage();
  const { fits } = kmeansModel.fit({ table, method, team: new ThreadTeam(platform, 1), monitor });
  return { objective: fits[0].findings.objective, seconds: process.cpuUsage(before).user / 1e6 };
}

/**
 * K-means on synthetic tables beside R's `kmeans` with 500 starts, in processor time on one thread.
 * Neither side's start-up, reading or silhouettes are counted.
 */
export default function kmeansBench() {
  for (const k of KS) fit(blobTable({ sizes: [1_000] }), k);
  const lines = Object.entries(TABLES).map(([name, shape]) => {
    const table = blobTable(shape);
    const inR = numbersFromR(`set.seed(1); x <- scale(${rFeatures(table)})
      for (k in c(${KS})) {
        took <- system.time(found <- suppressWarnings(kmeans(x, k, nstart = 500, iter.max = 50)))
        cat(took[["user.self"]], found$tot.withinss, "")
      }`);
    const cells = KS.map((k) => {
      const [secondsInR, objectiveInR] = inR.splice(0, 2);
      const { objective, seconds } = fit(table, k);
      const excess = objective / objectiveInR - 1;
      const quality = Math.abs(excess) < 1e-9 ? 'equal' : `${(100 * excess).toPrecision(1)}%`;
      return `${(secondsInR / seconds).toFixed(1)}, ${quality}`;
    });
    return [name, ...cells];
  });
  return markdownTable(['Times faster, and sum of squares', ...KS.map((k) => `K = ${k}`)], lines);
}
