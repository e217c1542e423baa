import { sum } from '../../maths/arrays';
import type { Partition } from '../../models/partition';
import type { TimedSample } from './event-sample';
import { chiSquareResult, scoreStatistic } from './inference';
import { addSquare, inverse } from './maximise';
import type { TestResult } from './schema';

export function logRank({ rows, events, times }: TimedSample, { cluster, sizes }: Partition) {
  const k = sizes.length;
  const atRisk = new Float64Array(k);
  const excess = new Float64Array(k);
  const variance = new Float64Array(k * k);
  for (let end = rows.length, start = end; end > 0; end = start) {
    let now = 0;
    while (start > 0 && times[start - 1] === times[end - 1]) {
      const group = cluster[rows[--start]] - 1;
      atRisk[group]++;
      excess[group] += events[start];
      now += events[start];
    }
    if (now === 0) continue;
    const total = rows.length - start;
    const spread = total > 1 ? (now * (total - now)) / (total - 1) : 0;
    for (let i = 0; i < k; i++) {
      const share = atRisk[i] / total;
      excess[i] -= now * share;
      for (let j = 0; j <= i; j++)
        variance[i * k + j] += spread * share * (Number(i === j) - atRisk[j] / total);
    }
  }

  return chiSquareOfScores('Log-rank test', excess, variance);
}

const ROUNDING = 1e-6;

/** One cluster at a time of events. `free` and `incidence` are its estimates just before it. */
interface Group {
  atRisk: number;
  events: number;
  competing: number;
  free: number;
  incidence: number;
  /** The rows that it would have had at the start, were all censored as those now at risk. */
  size: number;
}

const freeAfter = ({ free, atRisk, events, competing }: Group) =>
  free * (1 - (events + competing) / atRisk);

/** Shrinks the variance of `tied` events among `atRisk`, as in the hypergeometric distribution. */
const tieFactor = (tied: number, atRisk: number) => (tied > 1 ? (atRisk - tied) / (atRisk - 1) : 1);

/** `before` and `after` are the incidence that the clusters share if they do not differ. */
function forEachTime(
  { rows, events, competing, times }: TimedSample,
  { cluster, sizes }: Partition,
  visit: (groups: Group[], before: number, after: number) => void,
): void {
  const blank = { atRisk: 0, events: 0, competing: 0, free: 1, incidence: 0, size: 0 };
  const groups = sizes.map((): Group => ({ ...blank }));
  const groupAt = (at: number) => groups[cluster[rows[at]] - 1];
  rows.forEach((_, at) => groupAt(at).atRisk++);
  for (let start = 0, end = 0, pooled = 0; start < rows.length; start = end) {
    for (; end < rows.length && times[end] === times[start]; end++) {
      groupAt(end).events += events[end];
      groupAt(end).competing += competing?.[end] ?? 0;
    }
    if (groups.some((group) => group.events + group.competing > 0)) {
      for (const group of groups) group.size = group.atRisk && group.atRisk / group.free;
      const rise = sum(groups.map(({ events }) => events)) / sum(groups.map(({ size }) => size));
      visit(groups, pooled, (pooled += rise));
      for (const group of groups.filter(({ atRisk }) => atRisk > 0)) {
        group.incidence += (group.free * group.events) / group.atRisk;
        Object.assign(group, { free: freeAfter(group), events: 0, competing: 0 });
      }
    }
    for (let at = start; at < end; at++) groupAt(at).atRisk--;
  }
}

/** Where nearly all rows end at once, the estimate can give some contrast a negative variance. */
function isVariance(variance: Float64Array, k: number): boolean {
  const lifted = variance.map((cell, at) => cell + (at % (k + 1) === 0 ? ROUNDING : 0));
  return inverse(lifted, k).every((line, at) => line[at] > 0);
}

/** Gray's (1988) test that the cumulative incidence of the event is the same in every cluster. */
export function grayTest(sample: TimedSample, partition: Partition): TestResult | null {
  const k = partition.sizes.length;
  const score = new Float64Array(k);
  const variance = new Float64Array(k * k);
  // For each cluster, how a change in its incidence moves the scores through the times to come.
  const later = partition.sizes.map(() => new Float64Array(k));
  const contrast = (groups: Group[], total: number, of: number, on: number) =>
    groups[of].size * (Number(of === on) - groups[on].size / total);
  const addToLater = (groups: Group[], hazard: number) => {
    const total = sum(groups.map(({ size }) => size));
    for (let of = 0; of < k; of++)
      for (let on = 0; on < k; on++) later[of][on] += hazard * contrast(groups, total, of, on);
    return total;
  };

  forEachTime(sample, partition, (groups, before, after) => {
    addToLater(groups, (after - before) / (1 - before));
    // Rows with a competing event stay in the risk set of the subdistribution.
    const exposed = groups.map(({ size, incidence }) => size * (1 - incidence));
    const hazard = sum(groups.map(({ events }) => events)) / sum(exposed);
    groups.forEach(({ events }, at) => (score[at] += events - hazard * exposed[at]));
  });
  forEachTime(sample, partition, (groups, before, after) => {
    const total = addToLater(groups, (before - after) / (1 - before));
    const events = sum(groups.map(({ events }) => events));
    groups.forEach((group, of) => {
      const { atRisk, competing, free, size } = group;
      if (atRisk === 0) return;
      const odds = freeAfter(group) > 0 ? (1 - after) / freeAfter(group) : 0;
      if (events > 0) {
        const effect = later[of].map(
          (rest, on) => contrast(groups, total, of, on) + (1 - odds) * rest,
        );
        addSquare(variance, effect, (tieFactor(events, total * free) * (after - before)) / size);
      }
      const spread = tieFactor(competing, atRisk) * competing * (odds / size) ** 2;
      if (competing > 0) addSquare(variance, later[of], spread);
    });
  });
  return isVariance(variance, k) ? chiSquareOfScores('Gray’s test', score, variance) : null;
}

/** Of scores that add up to 0, so that one cluster says nothing more; nor does one never at risk. */
function chiSquareOfScores(name: string, score: Float64Array, variance: Float64Array) {
  const k = score.length;
  const used = [...score.keys()].filter((group) => variance[group * k + group] > 1e-12).slice(1);
  const statistic = scoreStatistic(
    Float64Array.from(used, (group) => score[group]),
    Float64Array.from(used.flatMap((i) => used.map((j) => variance[i * k + j]))),
  );
  return chiSquareResult(name, statistic, used.length);
}
