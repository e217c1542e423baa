import fc from 'fast-check';
import { expect, it } from 'vitest';
import { correlate, correlation, summed } from '../../../shared/maths/correlation';
import { rank, splitByGroup, spreadEntries } from '../../../shared/maths/ranks';

const cell = fc.oneof(fc.constantFrom(NaN, 0, 1, 2.5, -3), fc.double({ min: -9, max: 9 }));
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });
const ascending = (values) => values.filter((one) => !Number.isNaN(one)).sort((a, b) => a - b);
const listed = (found) => Array.from({ length: found.length }, (_, place) => found.at(place));

it('ranks and splits some rows as sorting them would, whether the column has entries or not', () => {
  const rows = fc.array(fc.record({ code: fc.nat(7), group: fc.nat(3), isTaken: fc.boolean() }));
  check(fc.array(cell, { minLength: 8, maxLength: 8 }), rows, (entries, rows) => {
    const coded = spreadEntries({
      values: Float64Array.from(entries, (one) => one + 0),
      codes: Uint8Array.from(rows, ({ code }) => code),
      counts: new Uint32Array(8),
    });
    const taken = [...rows.keys()].filter((row) => rows[row].isTaken);
    const groups = Uint16Array.from(taken, (row) => rows[row].group);
    const cellsIn = (isIn) => taken.filter((_, at) => isIn(groups[at])).map((row) => coded[row]);
    for (const cells of [coded, coded.slice()]) {
      const ranked = rank(cells, Int32Array.from(taken));
      const all = cellsIn(() => true);
      expect([...ranked.values]).toEqual([...new Set(ascending(all))]);
      expect(Array.from(ranked.labels, (label) => ranked.values[label] ?? NaN)).toEqual(all);
      expect(splitByGroup(ranked, groups, 3).map(listed)).toEqual(
        [0, 1, 2, 3].map((own) => ascending(cellsIn((group) => (own ? group === own : group > 0)))),
      );
    }
  });
});

it('correlates summed columns as one pass over the rows does, gaps and constants included', () => {
  const coarse = fc.constantFrom(NaN, 0, 1, 1, 1, 1, 7);
  check(fc.array(fc.tuple(coarse, coarse), { minLength: 4, maxLength: 14 }), (pairs) => {
    const [first, second] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
    const found = correlate(summed(first), summed(second));
    expect(found.rows).toBe(pairs.filter(([a, b]) => !Number.isNaN(a + b)).length);
    expect(found.correlation).toBeCloseTo(correlation(first, second), 10);
  });
});
