import { sum } from '../../../maths/sum';
import { dot, leadingAxes } from '../../../maths/leading-axes';
import { ON_A_LINE } from './tuning';

/**
 * The line on which the clusters' standardised means lie: how each feature changes along it, the
 * strongest upwards, and each cluster's place. Null where profiles cross, so that no line holds them.
 */
export function lineThrough(profiles: Float64Array[], sizes: number[]) {
  const products = profiles.map((a, i) =>
    Float64Array.from(profiles, (b, j) => Math.sqrt(sizes[i] * sizes[j]) * dot(a, b)),
  );
  const [{ direction, variance }] = leadingAxes(products, 1);
  if (!(variance > ON_A_LINE * sum(products.map((line, at) => line[at])))) return null;
  const changes = profiles[0].map((_, feature) =>
    sum(profiles.map((means, at) => Math.sqrt(sizes[at]) * direction[at] * means[feature])),
  );
  const strongest = changes.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const slopes = changes.map((change) => change / strongest);
  return { slopes, places: profiles.map((means) => dot(means, slopes) / dot(slopes, slopes)) };
}
