import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largest } from '../../../shared/maths/arrays';

it('keeps what a stable sort puts first', () => {
  const property = fc.property(
    fc.array(fc.nat(9)),
    fc.integer({ min: 1, max: 6 }),
    (values, count) => {
      const sorted = [...values.keys()].sort((a, b) => values[b] - values[a]);
      expect([...largest(Float64Array.from(values), count)]).toEqual(sorted.slice(0, count));
    },
  );
  fc.assert(property, { seed: 1 });
});
