import fc from 'fast-check';
import { expect, it } from 'vitest';
import { columnEdges, columnsBetween } from '../../../src-renderer/components/grid/grid-model';

it('finds exactly the columns that overlap the view', () => {
  const widths = fc.array(fc.integer({ min: 1, max: 9 }));
  const property = fc.property(
    widths,
    fc.nat(60),
    fc.integer({ min: 1, max: 30 }),
    (widths, left, width) => {
      const columnOfPixel = widths.flatMap((pixels, column) => Array(pixels).fill(column));
      const edges = columnEdges(widths.map((width) => ({ width })));
      const { firstColumn, columnCount } = columnsBetween(edges, left, left + width);
      const found = Array.from({ length: columnCount }, (_, offset) => firstColumn + offset);
      expect(found).toEqual([...new Set(columnOfPixel.slice(left, left + width))]);
    },
  );
  fc.assert(property, { seed: 1 });
});
