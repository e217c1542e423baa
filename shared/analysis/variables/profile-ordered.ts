import { sum } from '../../maths/arrays';
import { sortObserved, type SortedValues } from '../../maths/sort-observed';
import { countBelow } from '../../maths/sorted-values';
import { quantile, summariseNumbers, type NumberSummary } from '../../maths/summarise-numbers';
import type { Partition } from '../../models/partition';
import type { Column } from '../../table/table';
import { levelTitles } from '../../table/titles';
import type { GroupProfile, VariableFigures } from '../result';
import { countedIntervals, levelIntervals, numberIntervals } from './bins';

/** For the heat map, values are drawn in to so many ranges of the deciles beyond the deciles. */
const FENCE = 1;
/** Of fewer values, the 5th and 95th percentiles are little else than the two most extreme rows. */
const FEWEST_FOR_WHISKERS = 20;

/** Profiles a numeric or ordinal column. */
export function profileOrdered(column: Column, partition: Partition): VariableFigures {
  const sorted = sortObserved(column.values, partition.cluster);
  const isNumeric = column.type === 'numeric';
  const { labels, cuts } = isNumeric
    ? numberIntervals(sorted.values)
    : levelIntervals(column.levels);
  const profile = (values: Float64Array, size: number, numbers: NumberSummary | null) => {
    return {
      ...countWithin(cuts, values, size),
      numbers: isNumeric ? numbers : null,
      ...(isNumeric && { commonest: commonestCounts(values) }),
      ...(isNumeric &&
        values.length >= FEWEST_FOR_WHISKERS && {
          whiskers: [quantile(values, 0.05), quantile(values, 0.95)],
        }),
    } satisfies GroupProfile;
  };
  const whole = summariseNumbers(sorted.values);
  const overall = profile(sorted.values, sum(partition.sizes), whole);
  const scoreOf = (part: NumberSummary | null) => {
    if (!part || !whole) return null;
    return whole.standardDeviation ? (part.mean - whole.mean) / whole.standardDeviation : 0;
  };

  const contrastOf = contrastAgainst(sorted.values);

  const parts = splitByCluster(sorted, partition);
  const summaries = parts.map(summariseNumbers);
  const scores = summaries.map(scoreOf);
  const between = sum(parts.map((part, index) => part.length * (scores[index] ?? 0) ** 2));
  const counted = isNumeric && countedIntervals(sorted.values);
  return {
    bins: labels,
    overall,
    ...(counted && {
      counted: {
        isScale: counted.isScale,
        bins: levelTitles(column, counted.labels),
        overall: countWithin(counted.cuts, sorted.values, sum(partition.sizes)),
        clusters: parts.map((part, at) => countWithin(counted.cuts, part, partition.sizes[at])),
      },
    }),
    clusters: parts.map((part, index) => ({
      ...profile(part, partition.sizes[index], summaries[index]),
      ...(isNumeric &&
        part.length < sorted.values.length && {
          othersMedian: medianWithout(sorted.values, part),
        }),
    })),
    effectSize: Math.sqrt(Math.min(1, between / Math.max(1, overall.observed - 1))),
    contrast: { level: null, scores: parts.map(contrastOf) },
  };
}

function countWithin(cuts: number[], ascending: Float64Array, size: number): GroupProfile {
  const { length: observed } = ascending;
  const edges = [0, ...cuts.map((cut) => countBelow(ascending, cut)), observed];
  const counts = edges.slice(1).map((end, bin) => end - edges[bin]);
  return { observed, missing: size - observed, numbers: null, counts };
}

function commonestCounts(ascending: Float64Array): number[] {
  let most = [0, 0, 0];
  for (let start = 0, end = 1; end <= ascending.length; end++) {
    if (ascending[end] === ascending[start]) continue;
    if (end - start > most[2]) most = [most[0], most[1], end - start].sort((a, b) => b - a);
    start = end;
  }
  return most;
}

/** Each cluster's values, still ascending. */
function splitByCluster(sorted: SortedValues, partition: Partition) {
  const buffer = new Float64Array(sum(partition.sizes));
  const { values, rows } = sorted;
  const { cluster, sizes } = partition;
  let end = 0;
  const starts = sizes.map((size) => (end += size) - size);
  const next = Int32Array.from(starts);
  for (let index = 0; index < rows.length; index++) {
    buffer[next[cluster[rows[index]] - 1]++] = values[index];
  }
  return starts.map((start, index) => buffer.subarray(start, next[index]));
}

/**
 * A part's mean in standard deviations of the whole, on a scale that a mistyped value cannot
 * stretch.
 */
function contrastAgainst(ascending: Float64Array): (part: Float64Array) => number | null {
  if (ascending.length === 0) return () => null;
  const [first, ninth] = [0.1, 0.9].map((share) => quantile(ascending, share));
  const margin = FENCE * (ninth - first) || Infinity;
  const [low, high] = [first - margin, ninth + margin];
  const { mean, standardDeviation } = summariseNumbers(
    ascending.map((value) => Math.min(high, Math.max(low, value))),
  )!;
  return (part) => {
    if (part.length === 0) return null;
    let total = 0;
    for (let index = 0; index < part.length; index++)
      total += Math.min(high, Math.max(low, part[index])) - mean;
    return standardDeviation ? total / part.length / standardDeviation : 0;
  };
}

/** The median of the values that are in `whole` and not in `part`, both ascending. */
function medianWithout(whole: Float64Array, part: Float64Array): number {
  const valueAt = (rank: number) => {
    let [low, high] = [0, whole.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (countBelow(whole, whole[middle]) - countBelow(part, whole[middle]) <= rank) low = middle;
      else high = middle - 1;
    }
    return whole[low];
  };
  const last = whole.length - part.length - 1;
  return valueAt(Math.floor(last / 2)) / 2 + valueAt(Math.ceil(last / 2)) / 2;
}
