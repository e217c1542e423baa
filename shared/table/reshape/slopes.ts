import { quantile } from '../../maths/summarise-numbers';
import type { SlopeModel } from '../../settings/steps';
import type { Series } from './series';

/** A patient with better spread visits than this share of the others counts as well observed. */
const WELL_OBSERVED = 0.75;
/** A slope with less weight than this says more of its visits' dates than of the patient. */
const LEAST_SLOPE_WEIGHT = 0.4;
/** Where no patient has a third visit, noise cannot be measured: this share is taken for it. */
const ASSUMED_NOISE = 0.2;

/** Each patient's least-squares line. */
export interface Lines {
  /** NaN for a patient with fewer than two times. */
  slopes: Float64Array;
  /** The sum of squares of the times, to which a slope's precision is proportional. */
  spreads: Float64Array;
  /** The pooled variance about the lines; NaN if none has a third point. */
  noise: number;
}

export function fitLines({ starts, times, values }: Series): Lines {
  const slopes = new Float64Array(starts.length - 1).fill(NaN);
  const spreads = new Float64Array(slopes.length);
  let [residual, freedom] = [0, 0];
  for (let patient = 0; patient < slopes.length; patient++) {
    const [start, end] = [starts[patient], starts[patient + 1]];
    const count = end - start;
    if (count < 2) continue;
    let [x, y, xx, xy, yy] = [0, 0, 0, 0, 0];
    for (let at = start + 1; at < end; at++) {
      const time = times[at] - times[start];
      const value = values[at] - values[start];
      x += time;
      y += value;
      xx += time * time;
      xy += time * value;
      yy += value * value;
    }
    const covariation = xy - (x * y) / count;
    spreads[patient] = xx - (x * x) / count;
    slopes[patient] = covariation / spreads[patient];
    residual += Math.max(0, yy - (y * y) / count - slopes[patient] * covariation);
    freedom += count - 2;
  }
  return { slopes, spreads, noise: freedom > 0 ? residual / freedom : NaN };
}

/** A random-effects model of the slopes, by the moments of DerSimonian and Laird. */
export function fitSlopeModel({ slopes, spreads, noise }: Lines): SlopeModel | undefined {
  const known = [...slopes.keys()].filter((patient) => Number.isFinite(slopes[patient]));
  if (known.length < 2) return undefined;
  const total = (term: (slope: number, spread: number) => number) =>
    known.reduce((sum, patient) => sum + term(slopes[patient], spreads[patient]), 0);
  const spread = quantile(Float64Array.from(known, (one) => spreads[one]).sort(), WELL_OBSERVED);
  const weight = total((_, own) => own);
  const mean = total((slope, own) => own * slope) / weight;
  const scatter = total((slope, own) => own * (slope - mean) ** 2);
  const scale = weight - total((_, own) => own * own) / weight;
  const error = Number.isNaN(noise) ? (ASSUMED_NOISE * spread * scatter) / scale : noise;
  const between = Math.max(0, (scatter - (known.length - 1) * error) / scale);
  return Number.isFinite(between) ? { mean, between, noise: error, spread } : undefined;
}

/**
 * A slope's weight is the variance of a well-observed patient's slope over its own, and at most 1.
 * It is drawn towards the mean until it scatters no more than theirs. One of little weight would
 * then only pass for an average course, so it is left missing.
 */
export function weighSlopes({ slopes, spreads }: Lines, model?: SlopeModel): Float64Array {
  if (!model || model.noise === 0) return slopes;
  const { mean, between, noise, spread } = model;
  return slopes.map((slope, patient) => {
    const weight = (between + noise / spread) / (between + noise / spreads[patient]);
    if (weight >= 1) return slope;
    return weight >= LEAST_SLOPE_WEIGHT ? mean + Math.sqrt(weight) * (slope - mean) : NaN;
  });
}
