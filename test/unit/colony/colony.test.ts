import { expect, it } from 'vitest';
import { backwardPassOf } from '../../../shared/colony/colony';
import { rankNeighbours } from '../../../shared/models/medoids/search/paper-search';
import { Random } from '../../../shared/maths/random';

function followings(costs, repeats) {
  const pairs = [];
  const bees = costs.map((cost) => ({ cost }));
  const follow = (follower, recruiter) => pairs.push([follower.cost, recruiter.cost]);
  const backwardPass = backwardPassOf({ follow }, bees.length, new Random(1));
  for (let repeat = 0; repeat < repeats; repeat++) backwardPass(bees);
  return (follower, recruiter) =>
    pairs.filter(([a, b]) => a === follower && b === recruiter).length / repeats;
}

it('stays loyal by equation (8) and recruits by equation (9)', () => {
  // The normalised qualities are 1, 3/4 and 0.
  const share = followings([10, 20, 50], 40_000);
  expect(share(10, 20)).toBe(0);
  expect(share(20, 10)).toBeCloseTo(0.25, 2);
  expect(share(50, 20)).toBeCloseTo(0.75 * (0.75 / 1.75), 2);
  expect(share(50, 10) + share(50, 20)).toBeCloseTo(1, 10);
});

it('keeps every bee loyal when all are equal', () => {
  expect(followings([7, 7, 7], 100)(7, 7)).toBe(0);
});

it.each([Uint8Array, Uint16Array, Float32Array, Float64Array])(
  'ranks a point first among its ties, in a %o',
  (Row) => {
    expect([...rankNeighbours(Row.from([3, 0, 1, 0, 200, 1]), 3)]).toEqual([3, 1, 2, 5, 0, 4]);
  },
);
