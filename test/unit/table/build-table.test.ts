import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { silentMonitor } from '../../../shared/core/monitor';
import { Random } from '../../../shared/maths/random';
import { settingsSchema } from '../../../shared/settings/settings';
import { buildTable } from '../../../shared/table/build-table';
import { matchLevels } from '../../../shared/table/columns/match-levels';
import { pinGuesses } from '../../../shared/table/guesses/pin-guesses';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import { previewRow } from '../../../src-main/worker/thread/queries';
import { sourceOf, typeCells } from '../../support/read-table';

const CELLS = {
  id: ['P1', 'P2', 'P3', 'P4'],
  weight: [70, '?', 82.5, 64],
  pain: ['mild', 'severe', '', 'mild'],
  class: ['a', 'b', 'a', 'b'],
};

const VOCABULARIES = [
  ['1', '01', '1.0', '2', '3', '999', '-9', ''],
  ['1,234', '0,5', '1.5', '2.345', '<0.5', 'pending', '12%'],
  ['Yes', 'yes', 'YES ', 'no', 'No', 'NA', '?'],
  ['low', 'Medium', 'high', 'HIGH'],
  ['01/02/2020', '13/02/2020', '2020-03-04', '1/2/2020', 'unknown'],
];
const messyTables = fc
  .tuple(
    ...VOCABULARIES.map((words) =>
      fc.array(fc.constantFrom(...words), { minLength: 12, maxLength: 12 }),
    ),
  )
  .map((columns) => Object.fromEntries(columns.map((cells, index) => [`c${index}`, cells])));
const meaningOf = ({ type, role, levels, values }) => ({ type, role, levels, values: [...values] });

describe("the user's choices", () => {
  it('guesses no label, and makes a typed column a feature unless it has a role', () => {
    const roles = (choices) => typeCells(CELLS, choices).columns.map(({ role }) => role);
    expect(roles([])).toEqual(['id', 'feature', 'feature', 'feature']);
    expect(roles([{ name: 'id', type: 'categorical' }])[0]).toBe('feature');
    expect(
      roles([
        { name: 'class', role: 'label' },
        { name: 'class', type: 'ordinal' },
      ])[3],
    ).toBe('label');
  });

  it.each([
    [[{ name: 'Wieght' }], 'unknown-column', 'Did you mean "weight"?'],
    [[{ name: 'zzz' }], 'unknown-column', '"id", "weight", "pain" and "class"'],
    [
      [
        { name: 'pain', role: 'label' },
        { name: 'class', role: 'label' },
      ],
      'several-labels',
      '"pain" and "class"',
    ],
    [[{ name: 'pain', type: 'numeric' }], 'not-numeric', '"mild" (data row 1)'],
  ])('refuses %j', (choices, code, words) => {
    expect(() => typeCells(CELLS, choices)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  });

  it('redoes only the column that was retyped', () => {
    const source = sourceOf(CELLS);
    const build = (columns) => buildTable(source, { reading: {}, columns }, silentMonitor).columns;
    const before = build([]);
    const after = build([
      { name: 'weight', type: 'ordinal' },
      { name: 'pain', role: 'describe', weight: 2 },
    ]);
    expect(after.map(({ values }, index) => values === before[index].values)).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });
});

describe('guesses', () => {
  it('do not depend on the order of the rows', () => {
    const holds = (cells, seed) => {
      const order = [...new Random(seed).sample(12, 12)];
      const shuffle = (items) => order.map((row) => items[row]);
      const shuffled = Object.entries(cells).map(([name, column]) => [name, shuffle(column)]);
      const expected = typeCells(cells)
        .columns.map(meaningOf)
        .map((each) => ({ ...each, values: shuffle(each.values) }));
      expect(typeCells(Object.fromEntries(shuffled)).columns.map(meaningOf)).toEqual(expected);
    };
    fc.assert(fc.property(messyTables, fc.nat(), holds), { seed: 3, numRuns: 200 });
  });

  it('give the same table once pinned, as valid settings', () => {
    const holds = (cells) => {
      const table = typeCells(cells);
      const pinned = settingsSchema.parse(
        pinGuesses(table, { reading: {}, columns: [], method: DEFAULT_METHOD }),
      );
      expect(pinned.columns.every(({ type, role }) => type && role)).toBe(true);
      const again = typeCells(cells, pinned.columns, pinned.reading);
      expect(again.columns.map(meaningOf)).toEqual(table.columns.map(meaningOf));
      expect(again.columns.map(({ notes }) => notes.reason)).toEqual(
        table.columns.map(({ notes }) => notes.reason),
      );
    };
    fc.assert(fc.property(messyTables, holds), { seed: 4, numRuns: 200 });
  });
});

describe('views of a table', () => {
  it('tells rows with gaps from those with no value, among the rows that are kept', () => {
    const cells = {
      x: [1.5, '', '', 2.5, '', 4.5],
      y: [1.5, 2.5, '', 3.5, '', 5.5],
      site: 'aaaaba'.split(''),
    };
    const table = typeCells(cells, [
      { name: 'site', role: 'ignore' },
      { kind: 'where', column: 'site', test: '=', values: ['a'] },
    ]);
    expect(summariseTable(table)).toMatchObject({ keptRows: 5, incompleteRows: 2, emptyRows: 1 });
  });

  it('summarises each column', () => {
    const summary = summariseTable(typeCells(CELLS));
    expect(summary).toMatchObject({ rows: 4, incompleteRows: 2 });
    expect(summary.columns[1]).toMatchObject({
      type: 'numeric',
      missing: 1,
      distinct: 3,
      min: 64,
      max: 82.5,
    });
    expect(summary.columns[2].histogram).toEqual([
      { label: 'mild', count: 2 },
      { label: 'severe', count: 1 },
    ]);
    expect(summary.columns[2]).not.toHaveProperty('min');
  });

  it.each(['numeric', 'ordinal', 'categorical'])(
    'puts every %s value in one of a few bars',
    (type) => {
      const v = Array.from({ length: 500 }, (_, row) => (row % 10 ? (row * row) % 97 : ''));
      const [{ histogram, min, max }] = summariseTable(
        typeCells({ v }, [{ name: 'v', type }]),
      ).columns;
      expect(histogram).toHaveLength(12);
      expect(histogram.reduce((sum, { count }) => sum + count, 0)).toBe(450);
      expect([min, max]).toEqual(type === 'categorical' ? [undefined, undefined] : [0, 96]);
    },
  );

  it('previews a stretch of a row as typed', () => {
    expect(previewRow(typeCells(CELLS), 1, 1, 2)).toEqual({
      cells: ['?', 'severe'],
      missing: [true, false],
    });
  });

  it("finds a second file's levels among saved ones", () => {
    expect(matchLevels(['YES', '1', 'maybe', 'Aa'], ['01', 'AA', 'Aa', 'aa', 'yes'])).toEqual([
      4, 0, -1, 2,
    ]);
  });
});
