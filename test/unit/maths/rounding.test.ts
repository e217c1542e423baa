import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toDecimals, toDigits } from '../../../shared/maths/rounding';

it('rounds as the language does by way of a string, near ties and powers of ten too', () => {
  const nearTies = fc
    .tuple(fc.integer({ min: -1e5, max: 1e11 }), fc.integer({ min: 0, max: 16 }))
    .map(([whole, power]) => Number(`${whole}5e-${power}`));
  const nearPowers = fc
    .tuple(fc.integer({ min: -9, max: 12 }), fc.integer({ min: -12, max: 12 }))
    .map(([power, step]) => 10 ** power * (1 + Math.sign(step) * 10 ** (Math.abs(step) - 17)));
  const plain = fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 7_001);
  const property = fc.property(fc.oneof(plain, nearTies, nearPowers, fc.double()), (value) => {
    expect(toDecimals(value, 4)).toBe(Number(value.toFixed(4)));
    expect(toDigits(value, 10)).toBe(Number(value.toPrecision(10)));
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});
