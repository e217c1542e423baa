import { describe, expect, it } from 'vitest';
import { classesOf, scoreAgreement } from '../../../shared/analysis/agreement';
import { bestMatchingTotal, adjustedRand, crossTabulate } from '../../../shared/maths/cross-table';
import { Random } from '../../../shared/maths/random';
import { seeds } from '../../support/random-tables';
import { makeColumn } from '../../support/tables';

function matchByEnumeration([line, ...rest], taken = []) {
  if (!line) return 0;
  const totals = line.map((gain, column) =>
    taken.includes(column) ? 0 : gain + matchByEnumeration(rest, [...taken, column]),
  );
  return Math.max(matchByEnumeration(rest, taken), ...totals);
}

function randByPairs(first, second) {
  let [both, onlyFirst, onlySecond, neither] = [0, 0, 0, 0];
  for (let row = 0; row < first.length; row++) {
    for (let other = 0; other < row; other++) {
      const [inFirst, inSecond] = [first[row] === first[other], second[row] === second[other]];
      if (inFirst && inSecond) both++;
      else if (inFirst) onlyFirst++;
      else if (inSecond) onlySecond++;
      else neither++;
    }
  }
  const spread =
    (both + onlyFirst) * (onlyFirst + neither) + (both + onlySecond) * (onlySecond + neither);
  return (2 * (both * neither - onlyFirst * onlySecond)) / spread;
}

describe('agreement with a label', () => {
  it('matches clusters to classes as well as enumeration does, for any shape', () => {
    for (const seed of seeds(200)) {
      const random = new Random(seed);
      const [height, width] = [1 + random.below(5), 1 + random.below(5)];
      const gains = Array.from({ length: height }, () =>
        Array.from({ length: width }, () => random.below(12)),
      );
      expect(bestMatchingTotal(gains)).toBe(matchByEnumeration(gains));
    }
  });

  it('gives the adjusted Rand index that counting pairs gives', () => {
    for (const seed of seeds(30)) {
      const random = new Random(seed);
      const first = Array.from({ length: 40 }, () => 1 + random.below(3));
      const second = first.map((group) => (random.next() < 0.5 ? group : 1 + random.below(4)));
      expect(adjustedRand(crossTabulate(first, 3, second, 4))).toBeCloseTo(
        randByPairs(first, second),
        12,
      );
    }
  });

  it('scores two identical trivial groupings as 1', () => {
    expect(adjustedRand([[7]])).toBe(1);
    expect(adjustedRand([[1]])).toBe(1);
  });

  it('tells accuracy from purity, and passes over rows without a label or a cluster', () => {
    const label = makeColumn('outcome', ['a', 'a', 'a', 'a', 'b', null, 'c']);
    const partition = { cluster: Uint16Array.of(1, 1, 2, 2, 2, 1, 0), sizes: [3, 3] };
    expect(scoreAgreement(partition, classesOf(label, partition.cluster))).toMatchObject({
      classes: ['a', 'b'],
      crossTable: [
        [2, 0],
        [2, 1],
      ],
      accuracy: 3 / 5,
      purity: 4 / 5,
    });
  });
});
