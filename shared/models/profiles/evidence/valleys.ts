import { sum } from '../../../maths/cross-table';
import { normalDensity } from '../../../maths/normal';
import type { Sample } from '../features/sample';
import { measureDip } from './dip';
import { pairScale, type Pair } from './pair-scale';
import { placeOnLine } from './place-on-line';
import { clarityOf, OUTLINE_PLACES, type Valley } from './reading-the-test';
import { untiedFeatures } from './related';
import { CLOSED_VALLEY, MOST_STRETCH, SMALL_CLASS } from './tuning';

/** The outline's kernel, as a share of that way. It is too wide for any one row to show. */
const BANDWIDTH = 0.09;

/** The classes that are large enough to show a valley, and the dip between any two of them. */
function dipsOf(sample: Sample, labels: Uint16Array, candidates: number) {
  const features = untiedFeatures(sample);
  const classes = largeClasses(sample, labels);
  const between = (a: number, b: number) => {
    const { places, stretch } = placeOnLine(sample, features, [classes[a], classes[b]], candidates);
    return { a, b, places, dip: measureDip(places, stretch > MOST_STRETCH) };
  };
  const pairs = classes.flatMap((_, b) => classes.slice(0, b).map((_, a) => [a, b] as const));
  return { classes, pairs, between };
}

/** Whether a valley parts every class from every other. */
export function areAllApart(sample: Sample, labels: Uint16Array, candidates: number): boolean {
  const { classes, pairs, between } = dipsOf(sample, labels, candidates);
  return (
    classes.length === new Set(labels).size &&
    pairs.every((pair) => clarityOf(between(...pair).dip) >= 1)
  );
}

/** Whether one class joins all the others, with nothing near a valley on the way. */
export function isBridged(sample: Sample, labels: Uint16Array, candidates: number): boolean {
  const { classes, between } = dipsOf(sample, labels, candidates);
  const clarities = new Map<string, number>();
  const areJoined = (one: number, other: number) => {
    const pair = [Math.min(one, other), Math.max(one, other)] as const;
    if (!clarities.has(`${pair}`)) clarities.set(`${pair}`, clarityOf(between(...pair).dip));
    return clarities.get(`${pair}`)! < CLOSED_VALLEY;
  };
  return classes.some((_, bridge) =>
    classes.every((_, at) => at === bridge || areJoined(at, bridge)),
  );
}

/**
 * The valleys between neighbouring classes, clearest first: those of the shallowest links that join
 * all classes. However a continuum bends, a chain of its pieces has none, though its ends lie apart.
 */
export function findValleys(sample: Sample, labels: Uint16Array, candidates: number): Valley[] {
  const { classes, pairs, between } = dipsOf(sample, labels, candidates);
  const links = pairs.map((pair) => between(...pair));
  let joined = [...classes.keys()];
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
function largeClasses(sample: Sample, labels: Uint16Array): number[][] {
  const classes = [...new Set(labels)].map((label) =>
    [...labels.keys()].filter((row) => labels[row] === label),
  );
  const fewest = Math.min(SMALL_CLASS.rows, SMALL_CLASS.share * sample.rows);
  const distance = (pair: Pair) =>
    sum(sample.features.map((_, at) => pairScale(sample, at, pair).contrast));
  while (classes.length > 2) {
    classes.sort((first, second) => second.length - first.length);
    if (classes[classes.length - 1].length >= fewest) break;
    const smallest = classes.pop()!;
    const distances = classes.map((rows) => distance([rows, smallest]));
    classes[distances.indexOf(Math.min(...distances))].push(...smallest);
  }
  return classes;
}

function outlineOf(places: number[]): number[] {
  const heights = OUTLINE_PLACES.map((at) =>
    places.reduce((total, place) => total + normalDensity((place - at) / BANDWIDTH), 0),
  );
  const top = Math.max(...heights);
  return heights.map((height) => top && Math.round((100 * height) / top) / 100);
}
