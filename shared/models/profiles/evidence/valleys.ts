import type { MapJob, ParallelExecutor } from '../../../compute/map-job';
import { sum } from '../../../maths/arrays';
import { normalDensity } from '../../../maths/normal';
import { positions } from '../../stratified-sample';
import type { Sample } from '../features/sample';
import { measureDip } from './dip';
import { contrastOf, membersOf, type Members, type Pair } from './pair-scale';
import { placeOnLine } from './place-on-line';
import { clarityOf, OUTLINE_PLACES, type Valley } from './reading-the-test';
import { untiedFeatures } from './related';
import { MOST_STRETCH, SMALL_CLASS } from './tuning';

/** The outline's kernel, as a share of that way. It is too wide for any one row to show. */
const BANDWIDTH = 0.09;

/** The classes that are large enough to show a valley, and what is needed to look between two. */
const comparisonOf = (sample: Sample, labels: Uint16Array, candidates: number) => ({
  sample,
  features: untiedFeatures(sample),
  classes: largeClasses(sample, labels),
  candidates,
});
type Comparison = ReturnType<typeof comparisonOf>;
type Link = readonly [number, number];

const rowsOf = (labels: Uint16Array, label: number) =>
  positions(labels.length).filter((row) => labels[row] === label);

const linksOf = ({ classes }: Comparison) =>
  classes.flatMap((_, b) => classes.slice(0, b).map((_, a): Link => [a, b]));

function dipBetween({ sample, features, classes, candidates }: Comparison, [a, b]: Link) {
  const { places, stretch } = placeOnLine(sample, features, [classes[a], classes[b]], candidates);
  return { places: Float64Array.from(places), dip: measureDip(places, stretch > MOST_STRETCH) };
}

export const dipJob: MapJob<Comparison, Link, ReturnType<typeof dipBetween>> = {
  name: 'dip',
  prepare: (_, comparison) => (link) => dipBetween(comparison, link),
};

/** How clear the valley is between each of some pairs of classes. */
export function clarityBetween(
  sample: Sample,
  labels: Uint16Array,
  candidates: number,
  links: Link[],
): number[] {
  const features = untiedFeatures(sample);
  return links.map((link) => {
    const classes = link.map((label) => membersOf(sample, rowsOf(labels, label)));
    return clarityOf(dipBetween({ sample, features, classes, candidates }, [0, 1]).dip);
  });
}

/**
 * The valleys between neighbouring classes, clearest first: those of the shallowest links that join
 * all classes. However a continuum bends, a chain of its pieces has none, though its ends lie apart.
 */
export function findValleys(
  executor: ParallelExecutor,
  sample: Sample,
  labels: Uint16Array,
  candidates: number,
): Valley[] {
  const comparison = comparisonOf(sample, labels, candidates);
  const pairs = linksOf(comparison);
  const size = {
    work: (pairs.length - 1) * sample.cells.length * 4,
    outputBytes: 8 * sample.rows + 256,
  };
  const links = executor
    .map(dipJob, comparison, pairs, size)
    .map((found, at) => ({ ...found, a: pairs[at][0], b: pairs[at][1] }));
  let joined = [...comparison.classes.keys()];
  const valleys: Valley[] = [];
  links.sort((first, second) => clarityOf(first.dip) - clarityOf(second.dip));
  for (const { a, b, places, dip } of links) {
    const [from, to] = [joined[a], joined[b]];
    if (from === to) continue;
    joined = joined.map((set) => (set === from ? to : set));
    valleys.unshift({ ...dip, outline: outlineOf(places) });
  }
  return valleys;
}

/** The rows of each class, once every small one has joined its nearest. */
function largeClasses(sample: Sample, labels: Uint16Array): Members[] {
  const classes = [...new Set(labels)].map((label) => membersOf(sample, rowsOf(labels, label)));
  const fewest = Math.min(SMALL_CLASS.rows, SMALL_CLASS.share * sample.rows);
  while (classes.length > 2) {
    classes.sort((first, second) => second.rows.length - first.rows.length);
    if (classes[classes.length - 1].rows.length >= fewest) break;
    const smallest = classes.pop()!;
    const distances = classes.map((other) => distanceOf(sample, [other, smallest]));
    const nearest = distances.indexOf(Math.min(...distances));
    classes[nearest] = membersOf(
      sample,
      Int32Array.from([...classes[nearest].rows, ...smallest.rows]),
    );
  }
  return classes;
}

const distanceOf = (sample: Sample, pair: Pair) =>
  sum(sample.features.map((_, at) => contrastOf(sample, at, pair)));

function outlineOf(places: Float64Array): number[] {
  const heights = OUTLINE_PLACES.map((at) =>
    places.reduce((total, place) => total + normalDensity((place - at) / BANDWIDTH), 0),
  );
  const top = Math.max(...heights);
  return heights.map((height) => top && Math.round((100 * height) / top) / 100);
}
