import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sortRows, rowsHoldingText } from '../../../src-main/worker/thread/queries';
import { TWO_GROUPS } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { makeColumn, makeTable } from '../../support/tables';
import { ALL_MEMBERS, startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();

describe('member pages', () => {
  it('are sorted, filtered and cut to size', async () => {
    const { workspace, run } = startWorkspace();
    await workspace.openPath(scratch.write('rows.csv', TWO_GROUPS), [
      { name: 'outcome', role: 'label' },
    ]);
    await run();
    const page = (query) => workspace.memberRows({ ...ALL_MEMBERS, ...query });
    const rows = async (query) => (await page(query)).rows.map(({ row }) => row);

    expect(await rows({ sortBy: 1 })).toEqual([1, 3, 2, 4, 8, 5, 6, 7, 9]);
    expect(await rows({ sortBy: 1, descending: true })).toEqual([6, 5, 8, 4, 2, 3, 1, 7, 9]);
    expect(await rows({ sortBy: 2, text: ' ILL' })).toEqual([8, 5, 6, 7, 9]);
    expect(await rows({ cluster: (await page({})).rows[0].cluster, descending: true })).toEqual([
      4, 3, 2, 1,
    ]);
    expect((await rows({ sortBy: 'distance', descending: true })).at(-1)).toBe(9);
    expect(await rows({ flaggedOnly: true })).toEqual([]);
    expect(await page({ start: 7, count: 1 })).toMatchObject({ total: 9, rows: [{ row: 8 }] });
    expect((await page({ cluster: 0 })).rows).toMatchObject([
      { row: 9, cluster: null, distance: null, silhouette: null, cells: ['p9', '', '', '', 'ill'] },
    ]);
  });

  it('sort as a stable comparison sort does, with missing values last', () => {
    const value = fc.oneof(
      fc.double({ min: -1e300, max: 1e300 }),
      fc.constantFrom(NaN, 0, -0, 1, -1),
    );
    fc.assert(
      fc.property(fc.array(value, { maxLength: 60 }), fc.boolean(), (values, descending) => {
        const key = (row) =>
          Number.isNaN(values[row]) ? Infinity : values[row] * (descending ? -1 : 1);
        const expected = [...values.keys()].sort(
          (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)),
        );
        expect([...sortRows(Float64Array.from(values), descending)]).toEqual(expected);
      }),
      { seed: 1 },
    );
  });

  it.each(['abAB1', 'abČčİ1'])('find text within a cell and never across two (%s)', (letters) => {
    const word = (minLength) =>
      fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(word(0), { minLength: 1, maxLength: 20 }), word(1), (cells, typed) => {
        const text = typed.toLowerCase();
        const found = rowsHoldingText(makeTable([makeColumn('notes', cells)]), text);
        expect([...found]).toEqual(cells.map((cell) => Number(cell.toLowerCase().includes(text))));
      }),
      { seed: 2 },
    );
  });
});
