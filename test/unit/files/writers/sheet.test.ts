import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Chunk } from '../../../../src-main/files/writers/sheet';

it('writes a short number as String does', () => {
  const property = fc.property(fc.integer(), fc.nat(16), (digits, decimals) => {
    const [chunk, value] = [new Chunk(), Number(`${digits}e-${decimals}`)];
    const isShort = chunk.addShortNumber(value, '.'.charCodeAt(0));
    expect(chunk.take().toString()).toBe(isShort ? String(value) : '');
    if (decimals >= 7 && decimals <= 12 && Math.abs(value) >= 1e-6) expect(isShort).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
