import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Least } from '../../../shared/models/medoids/search/shortlist';

it('keeps what a stable sort puts first', () => {
  const property = fc.property(
    fc.array(fc.nat(9)),
    fc.integer({ min: 1, max: 6 }),
    (values, count) => {
      const least = new Least(count);
      values.forEach((value, item) => least.offer(item, value));
      const sorted = [...values.keys()].sort((a, b) => values[a] - values[b]);
      expect(least.items).toEqual(sorted.slice(0, count));
    },
  );
  fc.assert(property, { seed: 1 });
});
