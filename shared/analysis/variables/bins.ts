import { roundStep } from '../../maths/rounding';
import { fewDistinct, quantile } from '../../maths/summarise-numbers';

const MOST_LEVELS = 20;
const MOST_INTERVALS = 12;
/** A scale has few whole steps, close together, and several rows for each. */
const SCALE = { steps: 7, span: 10, rowsEach: 4 };

/** Bins along an ordered scale. Bin i + 1 starts at `cuts[i]`. */
export interface Intervals {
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
export function countedIntervals(
  ascending: Float64Array,
): (Intervals & { isScale: boolean }) | null {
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
export function levelIntervals(levels: string[]): Intervals {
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

export interface LevelBins {
  labels: string[];
  binOfLevel: Int32Array;
  /** How many of the bins hold one level each. */
  unpooled: number;
}

/** Each level of a categorical column; of many, the commonest and then one bin for the rest. */
export function levelBins(levels: string[], counts: Int32Array): LevelBins {
  let kept = [...levels.keys()];
  if (levels.length > MOST_LEVELS) {
    kept = kept.sort((first, second) => counts[second] - counts[first]).slice(0, MOST_LEVELS - 1);
  }
  const binOfLevel = new Int32Array(levels.length).fill(kept.length);
  kept.forEach((level, bin) => (binOfLevel[level] = bin));
  const labels = kept.map((level) => levels[level]);
  if (kept.length < levels.length) labels.push(`Other (${levels.length - kept.length} levels)`);
  return { labels, binOfLevel, unpooled: kept.length };
}
