import { gather } from '../../maths/arrays';
import type { FeatureCoding } from '../../models/model';
import type { Monitor } from '../../core/monitor';
import { bandOf } from './apply-rule';
import { cutBands } from './cut-bands';
import {
  fitMultinomial,
  fittedProbabilities,
  interceptOf,
  promiseOf,
  termOf,
  type Term,
} from './multinomial';
import type { Band, Card } from './schema';
import { POINTS_PER_TENFOLD, SHORTLIST } from './tuning';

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
      .map((term) => ({ term, gain: promiseOf(term, cluster, probabilities) - parametersOf(term) }))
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
