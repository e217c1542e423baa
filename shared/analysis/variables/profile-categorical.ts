import { columnTotals, cramersV, crossTabulate } from '../../maths/cross-table';
import { sum } from '../../maths/arrays';
import type { Partition } from '../../models/partition';
import type { Column } from '../../table/table';
import type { GroupProfile, VariableFigures } from '../result';
import { levelBins } from './bins';

/** A rarer level says little about most clusters, and can single out a person. */
const LEAST_LEVEL_ROWS = 3;
const LEAST_LEVEL_SHARE = 0.02;

export function profileCategorical(column: Column, { cluster, sizes }: Partition): VariableFigures {
  const { labels, binOfLevel, unpooled } = levelBins(column.levels, countLevels(column, cluster));
  const binNumbers = numberBins(column.values, binOfLevel);

  const table = crossTabulate(cluster, sizes.length, binNumbers, labels.length);
  const overall = profile(columnTotals(table), sum(sizes));
  const clusters = table.map((counts, index) => profile(counts, sizes[index]));
  return {
    bins: labels,
    ...(unpooled < labels.length && { hasPooledBin: true }),
    overall,
    clusters,
    effectSize: cramersV(table),
    contrast: sharpestContrast(labels.slice(0, unpooled), overall, clusters),
  };
}

function countLevels({ values, levels }: Column, takesPart: Uint16Array): Int32Array {
  const counts = new Int32Array(levels.length);
  for (let row = 0; row < values.length; row++) {
    if (takesPart[row] > 0 && values[row] >= 0) counts[values[row]]++;
  }
  return counts;
}

/** Each row's bin from 1, or 0 where the cell is missing. */
function numberBins(values: Float64Array, binOfLevel: Int32Array): Uint16Array {
  const numbers = new Uint16Array(values.length);
  for (let row = 0; row < values.length; row++) {
    if (values[row] >= 0) numbers[row] = binOfLevel[values[row]] + 1;
  }
  return numbers;
}

function profile(counts: number[], size: number): GroupProfile {
  const observed = sum(counts);
  return { observed, missing: size - observed, numbers: null, counts };
}

/** Of the levels that are not rare, the one whose share differs most among the clusters. */
function sharpestContrast(levels: string[], overall: GroupProfile, clusters: GroupProfile[]) {
  let sharpest: VariableFigures['contrast'] = { level: null, scores: clusters.map(() => null) };
  let mostSpread = 0;
  levels.forEach((level, bin) => {
    const share = overall.counts[bin] / overall.observed;
    if (overall.counts[bin] < LEAST_LEVEL_ROWS || share < LEAST_LEVEL_SHARE) return;
    const deviation = Math.sqrt(share * (1 - share));
    const scores = clusters.map(({ counts, observed }) =>
      observed === 0 ? null : deviation && (counts[bin] / observed - share) / deviation,
    );
    const spread = sum(scores.map((score, index) => clusters[index].observed * (score ?? 0) ** 2));
    // Two levels always tie, and the later is the one worth naming: "yes" after "no", 1 after 0.
    if (spread >= mostSpread * (1 - 1e-9)) [sharpest, mostSpread] = [{ level, scores }, spread];
  });
  return sharpest;
}
