import quantile from '@stdlib/stats-base-dists-normal-quantile';
import { Random } from './random';

export const normalQuantile = (share: number): number => quantile(share, 0, 1);

export const normalDensity = (value: number): number =>
  Math.exp((-value * value) / 2) / Math.sqrt(2 * Math.PI);

/** Evenly spaced quantiles, which reach 3.8 standard deviations. */
const QUANTILES = 2 ** 13;
let quantiles: Float64Array | undefined;

/** Fills `values` with standard normal numbers, fine enough for columns that are then binned. */
export function fillNormal(values: Float32Array | Float64Array, random: Random): void {
  quantiles ??= new Float64Array(QUANTILES).map((_, at) => normalQuantile((at + 0.5) / QUANTILES));
  for (let at = 0; at < values.length; at++) values[at] = quantiles[random.below(QUANTILES)];
}
