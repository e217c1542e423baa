import { sum } from '../../../maths/arrays';
import { correlation, correlationMatrix } from '../../../maths/correlation';
import { leadingAxes, dot } from '../../../maths/leading-axes';
import { columnOf, type Sample } from '../features/sample';
import type { Classes } from '../fit/classes';
import type { Shape } from './reading-the-test';
import { FEW_ITEMS, LEADING_AXIS, NEARLY_ALL_GAIN, ON_A_LINE } from './tuning';

/** What the classes amount to if they are not groups. */
export function shapeOf(sample: Sample, classes: Classes): Shape {
  const { features } = sample;
  const { used, netGains } = classes;
  const differing = [...features.keys()]
    .filter((at) => used[at])
    .sort((first, second) => netGains[second] - netGains[first]);
  const levelsOf = (at: number) => features[at].levels;
  const gainOf = (some: number[]) => sum(some.map((at) => Math.max(0, netGains[at])));
  const areFixedBy = (count: number) =>
    gainOf(differing.slice(0, count)) >= NEARLY_ALL_GAIN * gainOf(differing);
  const areItems = differing.every((at) => levelsOf(at) <= FEW_ITEMS.levels);
  if (areItems && differing.length > 2 && differing.length <= FEW_ITEMS.features)
    return 'few-items';
  if (areFixedBy(1)) return 'one-column';
  if (areFixedBy(2)) return 'two-columns';
  return isOneAxis(sample, differing, classes) ? 'line' : 'other';
}

function isOneAxis(sample: Sample, features: number[], { k, labels }: Classes): boolean {
  const columns = features.map((at) => columnOf(sample, at, sample.features[at].ranks.means));
  if (columns.length < 2) return false;
  const matrix = correlationMatrix(columns.length, (i, j) => correlation(columns[i], columns[j]));
  const [first, second] = leadingAxes(matrix, 2);
  const members = Array.from({ length: k }, (_, group) =>
    [...labels.keys()].filter((row) => labels[row] === group),
  );
  const profiles = members.map((rows) =>
    Float64Array.from(columns, (column) => {
      const seen = rows.map((row) => column[row]).filter((score) => !Number.isNaN(score));
      return seen.length && sum(seen) / seen.length;
    }),
  );
  const sizes = members.map(({ length }) => length);
  return first.variance >= LEADING_AXIS * second.variance && lineThrough(profiles, sizes) !== null;
}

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
