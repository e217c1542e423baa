import type { Monitor } from '../../core/monitor';
import { gather, sum, largest } from '../../maths/arrays';
import { countBelow, observedAscending, tally } from '../../maths/sorted-values';
import type { FeatureCoding } from '../../models/model';
import type { ColumnType } from '../../settings/vocabulary';
import { bandOf } from './apply-rule';
import {
  fitMultinomial,
  fittedProbabilities,
  interceptOf,
  expectedGain,
  termOf,
  type Term,
} from './multinomial';
import { MOST_BANDS, POINTS_PER_TENFOLD, type Band, type Card } from './schema';

/** Of a category. More lines would not fit on a card. */
const MOST_LEVELS = 10;
/** Whole numbers with no more values than this are a score, such as a stage. */
const MOST_STEPS = 12;
/** A feature that tells nothing alone gets this many bands, since it may tell beside another. */
const FEWEST_BANDS = 3;
/** A band holds at least this many rows and this share of them, so that its points rest on data. */
const SMALLEST_BAND = { rows: 5, share: 0.02 };
/** Cut-offs are sought between this many evenly spaced quantiles. */
const QUANTILES = 100;
/** In log-likelihood: what a cut-off must gain beyond its parameters, since the best is picked. */
const COST_OF_CUT = 2;
/** In log-likelihood: a rounder cut-off is preferred unless it loses more than this. */
const WORTH_OF_ROUNDNESS = 1;
/** At each step, the features that look best beside the rule so far are fitted in full. */
const SHORTLIST = 5;

interface Cut {
  value: number;
  /** The largest of 1, 5, 10, 50... that it is a multiple of. */
  roundness: number;
}

/** The roundest number above `low` and no higher than `high`. */
export function roundestBetween(low: number, high: number): Cut {
  if (low < 0 && high >= 0) return { value: 0, roundness: Infinity };
  const top = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  for (let power = top; power > top - 15; power--) {
    for (const roundness of [10 ** power, 10 ** power / 2]) {
      const value = Number((Math.floor(high / roundness + 1e-9) * roundness).toPrecision(15));
      if (value > low && value <= high) return { value, roundness };
    }
  }
  return { value: high, roundness: 0 };
}

function candidateCuts(ascending: Float64Array): Cut[] {
  const marks = Array.from(
    { length: QUANTILES + 1 },
    (_, at) => ascending[Math.round((at * (ascending.length - 1)) / QUANTILES)],
  );
  return marks
    .slice(1)
    .flatMap((high, at) => (marks[at] < high ? roundestBetween(marks[at], high) : []));
}

/** Splits one band after another, each time where that best tells the clusters apart. */
function cutOffs(values: Float64Array, cluster: Uint16Array, k: number, fewest: number): number[] {
  const cuts = candidateCuts(observedAscending(values));
  const places = Float64Array.from(cuts, ({ value }) => -value).reverse();
  // Line i counts each cluster's rows below edge i. Edge 0 is the bottom, and edge i + 1 is cut i.
  const below = Array.from({ length: cuts.length + 2 }, () => new Array<number>(k).fill(0));
  values.forEach((value, row) => {
    if (!Number.isNaN(value))
      below[cuts.length - countBelow(places, -value) + 1][cluster[row] - 1]++;
  });
  for (let edge = 1; edge < below.length; edge++)
    for (let at = 0; at < k; at++) below[edge][at] += below[edge - 1][at];
  const rowsBelow = below.map(sum);
  const rowsIn = (from: number, to: number) => rowsBelow[to] - rowsBelow[from];
  const fit = (from: number, to: number) =>
    below[to].reduce((total, upTo, at) => {
      const count = upTo - below[from][at];
      return count > 0 ? total + count * Math.log(count / rowsIn(from, to)) : total;
    }, 0);

  let edges = [0, cuts.length + 1];
  while (edges.length <= MOST_BANDS) {
    const splits = edges.slice(1).flatMap((to, band) => {
      const [from, whole] = [edges[band], fit(edges[band], to)];
      return Array.from({ length: to - from - 1 }, (_, step) => from + step + 1)
        .map((edge) => ({ edge, band, smaller: Math.min(rowsIn(from, edge), rowsIn(edge, to)) }))
        .filter(({ smaller }) => smaller >= fewest)
        .map((split) => ({ ...split, gain: fit(from, split.edge) + fit(split.edge, to) - whole }));
    });
    const best = largestBy(splits, ({ gain }) => gain);
    const tells = best && best.gain > k - 1 + COST_OF_CUT;
    if (!best || (!tells && edges.length > FEWEST_BANDS)) break;
    const chosen = tells
      ? largestBy(
          splits.filter(
            ({ band, gain }) => band === best.band && gain >= best.gain - WORTH_OF_ROUNDNESS,
          ),
          ({ edge }) => cuts[edge - 1].roundness,
        )
      : largestBy(splits, ({ smaller }) => smaller);
    edges = [...edges, chosen!.edge].sort((first, second) => first - second);
  }
  return edges.slice(1, -1).map((edge) => cuts[edge - 1].value);
}

const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item | undefined =>
  items.reduce((best, item) => (size(item) > size(best) ? item : best), items[0]);

function commonLevels(values: Float64Array, fewest: number): number[] {
  const { values: levels, counts } = tally(values);
  const common = largest(counts, MOST_LEVELS).filter((at) => counts[at] >= fewest);
  return [...gather(levels, common.sort())];
}

/** One feature's bands, in order. With fewer than two it is of no use. `cluster` is from 1. */
export function cutBands(
  type: ColumnType,
  values: Float64Array,
  cluster: Uint16Array,
  k: number,
): Pick<Band, 'from' | 'step'>[] {
  const fewest = Math.max(SMALLEST_BAND.rows, SMALLEST_BAND.share * values.length);
  const starts =
    type === 'categorical'
      ? commonLevels(values, fewest)
      : [null, ...cutOffs(values, cluster, k, fewest)];
  const bands = starts.map((from) => ({ from }));
  const steps = tally(values).values;
  if (type !== 'numeric' || steps.length > MOST_STEPS || !steps.every(Number.isInteger))
    return bands;
  return bands.map((band, at) => {
    const held = steps.filter((step) => bandOf(type, bands, step) === at);
    return held.length === 1 ? { ...band, step: held[0] } : band;
  });
}

export interface RuleJob {
  /** The features that it may use. */
  features: { coding: FeatureCoding; values: Float64Array }[];
  /** From 1, or 0 for a row in no cluster. */
  cluster: Uint16Array;
  k: number;
  /** The most features that it may use. */
  size: number;
  monitor: Monitor;
}

interface Candidate extends Term {
  coding: FeatureCoding;
  bands: Omit<Band, 'points'>[];
}

function candidatesOf({ features, k, monitor }: RuleJob, rows: Int32Array, cluster: Uint16Array) {
  return features.flatMap(({ coding, values: all }): Candidate[] => {
    monitor.checkpoint();
    const values = gather(all, rows);
    const bands = cutBands(coding.type, values, cluster, k).map((band) => ({ ...band, rows: 0 }));
    if (bands.length < 2) return [];
    const bandOfRow = Int8Array.from(values, (value) => bandOf(coding.type, bands, value));
    for (const band of bandOfRow) if (band >= 0) bands[band].rows++;
    const sizes = bands.map((band) => band.rows);
    return [{ ...termOf(bandOfRow, sizes, coding.type !== 'categorical'), coding, bands }];
  });
}

/** Only leads matter, so the cluster that gains least gets 0 and no points are negative. */
function pointsOf(logOdds: number[]): number[] {
  const least = Math.min(...logOdds);
  return logOdds.map((part) => Math.round((POINTS_PER_TENFOLD * (part - least)) / Math.LN10));
}

function withEqualNeighboursJoined(bands: Band[]): Band[] {
  const joined: Band[] = [];
  for (const band of bands) {
    const last = joined.at(-1);
    if (last?.points.every((points, at) => points === band.points[at]))
      joined[joined.length - 1] = {
        from: last.from,
        rows: last.rows + band.rows,
        points: band.points,
      };
    else joined.push(band);
  }
  return joined;
}

/** Chooses cut-offs, features and points from `rows` alone. Features enter one by one, by AIC. */
export function fitCard(job: RuleJob, rows: Int32Array): Card {
  const { k, size, monitor } = job;
  const cluster = Uint16Array.from(rows, (row) => job.cluster[row]);
  const candidates = candidatesOf(job, rows, cluster);
  const parametersOf = ({ bands }: Candidate) => (bands.length - 1) * (k - 1);
  const chosen: Candidate[] = [];
  let fit = fitMultinomial([interceptOf(rows.length)], cluster, k);
  while (chosen.length < size) {
    const { terms, coefficients: earlier, cost } = fit;
    const probabilities = fittedProbabilities(fit, k);
    const [best] = candidates
      .filter((term) => !chosen.includes(term))
      .map((term) => ({
        term,
        gain: expectedGain(term, cluster, probabilities) - parametersOf(term),
      }))
      .sort((first, second) => second.gain - first.gain)
      .slice(0, SHORTLIST)
      .map(({ term }) => {
        monitor.checkpoint();
        const larger = fitMultinomial([...terms, term], cluster, k, { earlier });
        return { term, larger, gain: cost - larger.cost - parametersOf(term) };
      })
      .sort((first, second) => second.gain - first.gain);
    if (!best || best.gain <= 0) break;
    chosen.push(best.term);
    fit = best.larger;
  }
  const [[start], ...logOdds] = fit.logOdds;
  const features = chosen.map(({ coding, bands }, at) => {
    const scored = bands.map((band, line) => ({ ...band, points: pointsOf(logOdds[at][line]) }));
    const isOrdered = coding.type !== 'categorical';
    return { ...coding, bands: isOrdered ? withEqualNeighboursJoined(scored) : scored };
  });
  return { features, start: pointsOf(start) };
}
