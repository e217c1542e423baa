import { describe, expect, it } from 'vitest';
import { readCondition } from '../../../shared/flags/step-flags';
import { silentMonitor } from '../../../shared/core/monitor';
import { fitScalings, scaleValues } from '../../../shared/table/prepare/scaling';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import { interpretRecipe } from '../../../src-main/files/project/recipe-table';
import { sourceOf, typeCells, valuesOf } from '../../support/read-table';

const CELLS = {
  age: [17, 18, '', 64.5],
  pain: ['severe', 'mild', 'moderate', ''],
  'a<b': ['x', 'y', 'z', 'X'],
  seen: ['13/01/2024 09:30', '02/03/2024', '01/01/2023', ''],
  sex: [1, 2, 2, 1],
};

const where = (text) => typeCells(CELLS, [readCondition(text, new Set(Object.keys(CELLS)))]);

describe('conditions', () => {
  it.each([
    ['age>=18', [1, 3]],
    ['age != 18', [0, 3]],
    ['age=', [2]],
    ['age!=', [0, 1, 3]],
    ['pain>mild', [0, 2]],
    ['a<b=x,z', [0, 2, 3]],
    ['seen<=2024-01-13', [0, 2]],
    ['sex>1', [1, 2]],
  ])('%s', (text, rows) => expect([...where(text).selection.rows]).toEqual(rows));

  it.each([
    ['age>old', /Give a number/],
    ['a<b>x', /no order/],
    ['seen>01/02/2024', /year-month-day/],
    ['age', /Write --where/],
  ])('refuse %s', (text, advice) => expect(() => where(text)).toThrow(advice));

  it('are counted, and the summary is of the kept rows', () => {
    const summary = summariseTable(where('age>=18'));
    expect(summary).toMatchObject({ rows: 4, keptRows: 2, flow: [{ removed: 2, missing: 1 }] });
    expect(summary.columns[0]).toMatchObject({ min: 18, missing: 0 });
  });
});

it('counts what is missing together', () => {
  const table = typeCells({ a: ['', '', 1.5, ''], b: ['', '', 2.5, 3.5], c: [1, 5, 3, 9] });
  expect(summariseTable(table).gaps).toEqual({
    columns: ['a', 'b'],
    patterns: [
      { missing: [true, true], rows: 2 },
      { missing: [false, false], rows: 1 },
      { missing: [true, false], rows: 1 },
    ],
    otherRows: 0,
  });
});

it.each([
  ['log', [0, 2, -5, NaN], [0, Math.log(3), Math.log(0.5), NaN]],
  ['rank', [0, 2, 6, NaN], [0.125, 0.5, 0.6875, NaN]],
])('scales new values by the %s of the clustered ones', (scale, values, scaled) => {
  const [scaling] = fitScalings(typeCells({ x: [0, 2, 2, 10] }, [{ name: 'x', scale }]));
  expect([...scaleValues(Float64Array.from(values), scaling)]).toEqual(scaled);
});

it('reads cells as the first release did where it pinned them', () => {
  const source = sourceOf({
    patient_id: ['a', 'a', 'a', 'a', 'b'],
    k: [4.1, '6.1 H', '2.9 L', 4.4, 5],
    age: [2, '18 months', 5, 7, 9],
    icd: ['042', '0042', '042', '401', '401'],
    mood: ['Not at all', 'Nearly every day', 'Several days', 'Not at all', 'Not at all'],
  });
  const columns = [
    { name: 'patient_id', type: 'categorical' },
    { name: 'k', type: 'numeric', strayText: 'missing' },
    { name: 'age', type: 'numeric' },
    { name: 'icd', type: 'categorical' },
    { name: 'mood', type: 'categorical' },
  ].map((pin) => ({ ...pin, role: 'feature', weight: 1 }));
  const saved = { reading: {}, columns: [], pinned: { reading: {}, columns } };
  const opened = interpretRecipe(source, saved, silentMonitor);
  const { reading, columns: choices } = opened.recipe;
  const edited = interpretRecipe(source, { reading, columns: choices }, silentMonitor);
  for (const { table } of [opened, edited]) {
    expect(table.columns[0].role).toBe('feature');
    expect(table.columns[4].levels).toEqual(['Nearly every day', 'Not at all', 'Several days']);
    expect(table.columns.slice(1, 4).map((column) => valuesOf(column)[1])).toEqual([
      null,
      18,
      '042',
    ]);
  }
  expect(edited.recipe.pinned.columns).toEqual(columns);
});
