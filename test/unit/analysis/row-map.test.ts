import { describe, expect, it } from 'vitest';
import { leadingAxes } from '../../../shared/maths/leading-axes';
import { Random } from '../../../shared/maths/random';
import { blobTable, clusteringOf } from '../../support/run-clustering';
import { makeColumn, makeMatrixTable, makeTable } from '../../support/tables';

const pairDistances = (points) =>
  Float64Array.from(
    points.flatMap((from) => points.map((to) => Math.hypot(from.x - to.x, from.y - to.y))),
  );

describe('the map', () => {
  it.each([40, 300])('recovers %i points of a plane from their distances', (count) => {
    const random = new Random(count);
    const matrix = pairDistances(
      Array.from({ length: count }, () => ({ x: 3 * random.next(), y: random.next() })),
    );
    const { map } = clusteringOf(makeMatrixTable(matrix), { k: 2 }).result;
    expect(map).toMatchObject({ sampled: false, landmarks: count === 40 ? null : 160 });
    const expected = matrix.toSorted();
    const errors = pairDistances(map.points)
      .sort()
      .map((distance, index) => Math.abs(distance - expected[index]));
    expect(errors.sort().at(-1)).toBeLessThan(1e-3);
  });

  it('lays one numeric column along a line', () => {
    const { map } = clusteringOf(makeTable([makeColumn('x', [0, 1, 2, 8, 9])]), { k: 2 }).result;
    expect(map.points.map(({ y }) => y)).toEqual([0, 0, 0, 0, 0]);
  });

  it('draws a sample of a long table, with each cluster in its own place', () => {
    const { map } = clusteringOf(blobTable({ sizes: [1_500, 1_000], gap: 10 }), {
      k: 2,
      effort: 'quick',
    }).result;
    expect(map.sampled).toBe(true);
    expect(new Set(map.points.map(({ x, cluster }) => `${cluster} ${Math.sign(x)}`)).size).toBe(2);
  });

  it('takes the largest eigenvalues, not a stronger negative one', () => {
    const matrix = [Float64Array.of(1, 0, 0), Float64Array.of(0, -9, 0), Float64Array.of(0, 0, 4)];
    const [first, second] = leadingAxes(matrix, 2);
    expect(first.variance).toBeCloseTo(4, 6);
    expect(second.variance).toBeCloseTo(1, 6);
  });
});
