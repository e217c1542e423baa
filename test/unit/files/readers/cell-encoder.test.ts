import { expect, it } from 'vitest';
import { Random } from '../../../../shared/maths/random';
import { encodeCells } from '../../../../shared/table/cells/coded-cells';

it.each([65_534, 65_535, 65_536])('widens its codes in time for %i different texts', (kinds) => {
  for (const width of [4, 9]) {
    const texts = Array.from({ length: kinds }, (_, kind) => kind.toString(36).padStart(width));
    const cells = encodeCells([...texts, 'one long text', 'last']);
    expect([-3, -2, -1].map((back) => cells.at(cells.length + back))).toEqual([
      texts.at(-1),
      'one long text',
      'last',
    ]);
  }
});

it.each([20, 5_000, 1e9])(
  'gives back every text of any length, among %i different ones',
  (kinds) => {
    const random = new Random(3);
    const texts = Array.from({ length: 120_000 }, () => {
      const kind = random.below(kinds);
      return kind % 50 === 0 ? 'é'.repeat(kind % 7) : kind.toString(36).padEnd(kind % 10, 'a');
    });
    const cells = encodeCells(texts);
    expect(texts.findIndex((text, row) => cells.at(row) !== text)).toBe(-1);
    expect(cells.counts.length).toBeLessThanOrEqual(kinds + 1);
  },
);
