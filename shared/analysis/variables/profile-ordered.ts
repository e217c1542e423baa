import { sum } from '../../maths/arrays';
import { roundStep } from '../../maths/rounding';
import { sortObserved, type SortedValues } from '../../maths/sort-observed';
import { countBelow } from '../../maths/sorted-values';
import {
  fewDistinct,
  quantile,
  summariseNumbers,
  type NumberSummary,
} from '../../maths/summarise-numbers';
import type { Partition } from '../../models/partition';
import type { Column } from '../../table/table';
import { levelTitles } from '../../table/titles';
import type { GroupProfile, VariableFigures } from '../result';

export const MOST_LEVELS = 20;
const MOST_INTERVALS = 12;
/** A scale has few whole steps, close together, and several rows for each. */
const SCALE = { steps: 7, span: 10, rowsEach: 4 };

/** Bins along an ordered scale. Bin i + 1 starts at `cuts[i]`. */
interface Intervals {
  labels: string[];
  cuts: number[];
}

/** Each value when there are few, else round intervals whose ends take in the outliers. */
export function numberIntervals(ascending: Float64Array): Intervals {
  const distinct = fewDistinct(ascending, MOST_INTERVALS);
  if (distinct) return { labels: distinct.map(String), cuts: distinct.slice(1) };
  const [least, most] = [ascending[0], ascending[ascending.length - 1]];
  let [low, high] = [quantile(ascending, 0.01), quantile(ascending, 0.99)];
  if (low === high) [low, high] = [least, most];
  const roughStep = high / (MOST_INTERVALS - 1) - low / (MOST_INTERVALS - 1);
  const step = roundStep(ascending.every(Number.isInteger) ? Math.max(1, roughStep) : roughStep);
  const first = Math.floor(low / step);
  const edges = Array.from({ length: Math.floor(high / step) - first + 2 }, (_, index) =>
    Number(((first + index) * step).toPrecision(15)),
  );
  const labels = edges.slice(1).map((end, index) => `${edges[index]} to <${end}`);
  if (least < edges[0]) labels[0] = `<${edges[1]}`;
  if (most >= edges[labels.length]) labels[labels.length - 1] = `≥${edges[labels.length - 1]}`;
  return { labels, cuts: edges.slice(1, -1) };
}

/** Bins for a number that is better counted: a scale, or one that is mostly one value. */
function countedIntervals(ascending: Float64Array): (Intervals & { isScale: boolean }) | null {
  const { length } = ascending;
  const [least, most] = [ascending[0], ascending[length - 1]];
  if (!(least < most)) return null;
  const steps = most - least <= SCALE.span && fewDistinct(ascending, SCALE.steps);
  if (steps && steps.every(Number.isInteger) && length >= SCALE.rowsEach * steps.length)
    return { labels: steps.map(String), cuts: steps.slice(1), isScale: true };
  const usual = ascending[length >> 1];
  const [from, to] = [ascending.indexOf(usual), ascending.lastIndexOf(usual) + 1];
  if (to - from <= length / 2) return null;
  const bins = [
    { label: `Below ${usual}`, start: 0, end: from },
    { label: `${usual}`, start: from, end: to },
    { label: `Above ${usual}`, start: to, end: length },
  ].filter(({ start, end }) => start < end);
  const cuts = bins.slice(1).map(({ start }) => ascending[start]);
  return { labels: bins.map(({ label }) => label), cuts, isScale: false };
}

/** Each level of an ordinal column, or runs of adjacent levels when there are many. */
function levelIntervals(levels: string[]): Intervals {
  const span = Math.ceil(levels.length / MOST_LEVELS);
  const labels = [];
  const starts = [];
  for (let start = 0; start < levels.length; start += span) {
    const last = Math.min(start + span, levels.length) - 1;
    labels.push(last === start ? levels[start] : `${levels[start]} to ${levels[last]}`);
    starts.push(start);
  }
  return { labels, cuts: starts.slice(1) };
}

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
    const group = countWithin(cuts, values, size);
    if (!isNumeric) return group;
    if (values.length >= FEWEST_FOR_WHISKERS)
      group.whiskers = [quantile(values, 0.05), quantile(values, 0.95)];
    return { ...group, numbers, commonest: commonestCounts(values) };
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
