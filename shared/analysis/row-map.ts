import { sum } from '../maths/arrays';
import { dot, leadingAxes } from '../maths/leading-axes';
import type { Partition } from '../models/partition';
import type { RowDistances } from '../models/row-distances';
import { evenlySpaced, stratifiedSample } from '../models/stratified-sample';
import type { RowMap } from './result';

const MOST_POINTS = 1_000;
const MOST_LANDMARKS = 160;
/** An axis with less than this share of the first one's variance is rounding error. */
const FLAT = 1e-6;

/**
 * One layout, coloured by each partition in turn. It is classical scaling of some landmark rows,
 * among which the other rows are placed by their distances to them (landmark MDS).
 */
export function mapRows(
  distances: RowDistances,
  rows: Int32Array,
  partitions: Partition[],
): RowMap[] {
  const drawn = stratifiedSample(rows, partitions, MOST_POINTS);
  const landmarks = evenlySpaced(distances.rows, MOST_LANDMARKS);
  const amongLandmarks = squaredDistances(distances, landmarks, landmarks);
  const means = Float64Array.from(amongLandmarks, mean);
  const centre = (squares: Float64Array) => centreInPlace(squares, means);
  const axes = leadingAxes(amongLandmarks.map(centre), 2);
  const places = squaredDistances(distances, drawn, landmarks).map((squares) => {
    const products = centre(squares);
    return axes.map(({ direction, variance }) => {
      if (variance <= FLAT * Math.abs(axes[0].variance)) return 0;
      return Number((dot(products, direction) / Math.sqrt(variance)).toPrecision(5));
    });
  });
  return partitions.map(({ cluster }) => ({
    points: places.map(([x, y], at) => ({ x, y, cluster: cluster[drawn[at]], row: drawn[at] + 1 })),
    sampled: drawn.length < rows.length,
    landmarks: landmarks.length < rows.length ? landmarks.length : null,
  }));
}

/** Turns a row's squared distances to the landmarks into its inner products with them. */
function centreInPlace(line: Float64Array, means: Float64Array): Float64Array {
  for (let index = 0; index < line.length; index++) line[index] = (means[index] - line[index]) / 2;
  const middle = mean(line);
  for (let index = 0; index < line.length; index++) line[index] -= middle;
  return line;
}

const mean = (values: Float64Array) => sum(values) / values.length;

function squaredDistances(distances: RowDistances, sources: Int32Array, targets: Int32Array) {
  const lines: Float64Array[] = [];
  distances.scan(sources, targets, (source, toTargets) => {
    const line = (lines[source] = new Float64Array(toTargets));
    for (let index = 0; index < line.length; index++) line[index] *= line[index];
  });
  return lines;
}
