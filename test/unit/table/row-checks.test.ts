import { describe, expect, it } from 'vitest';
import { decisionsAmong } from '../../../shared/table/decisions/by-cause';
import { cellsOf, DOUBTED } from '../../support/doubted-tables';
import { changesOf, typeCells, valuesOf } from '../../support/read-table';

// All tables here are synthetic.

const SEEDS = [11, 12, 13, 14, 15];
const decisionsOf = (cells, choices = []) => decisionsAmong(typeCells(cells, choices).notices);
const found = (cells, code) => decisionsOf(cells).find((one) => one.code === code);
const mended = (cells, code, remedy = 0) =>
  typeCells(cells, changesOf(found(cells, code).remedies[remedy]));
const kept = ({ selection }) => [...selection.rows];
const named = (table, name) => table.columns.find((column) => column.name === name);
const upTo = (length) => Array.from({ length }, (_, row) => row);

const patient = ({ normal, chance }) => ({
  years: Math.round(normal(60, 12)),
  sbp: Math.round(normal(130, 15)),
  hb: normal(13, 1.5).toFixed(1),
  urea: normal(7, 1).toFixed(1),
  mcv: Math.round(normal(90, 5)),
  smokes: +chance(0.3),
});
const mapColumns = (cells, change) =>
  Object.fromEntries(Object.entries(cells).map(([name, column]) => [name, change(column, name)]));
const withRows = (cells, rows) => mapColumns(cells, (column) => rows.map((row) => column[row]));
const items = (count, answer) =>
  Object.fromEntries(upTo(count).map((at) => [`q${at}`, answer(at)]));

describe('copies of rows', () => {
  it.each(SEEDS)('are found under new IDs, and one of each is kept (seed %d)', (seed) => {
    const rows = upTo(150).map((row) => row % 60);
    const cells = { id: upTo(150), ...withRows(cellsOf(60, patient, seed), rows) };
    expect(found(cells, 'copied-rows')).toMatchObject({ isDecisive: true, advice: {} });
    expect(kept(mended(cells, 'copied-rows'))).toEqual(upTo(60));
  });

  it('are only offered for removal while they are few', () => {
    const cells = withRows(cellsOf(80, patient), [...upTo(80), 7]);
    expect(found(cells, 'copied-rows')).toMatchObject({ isDecisive: false, advice: null });
  });

  it('can be removed from a table too wide for a formula to name it all', () => {
    const wide = cellsOf(20, ({ normal }) => items(800, () => normal(8)));
    expect(kept(mended(withRows(wide, [...upTo(20), 3]), 'copied-rows'))).toEqual(upTo(20));
  });

  it('are counted among the rows that earlier steps kept', () => {
    const cells = { a: [1, 1, 1, '', ''], ward: ['x', 'y', 'y', 'y', 'y'] };
    const steps = [
      { kind: 'where', column: 'ward', test: '=', values: ['y'] },
      { kind: 'keep', formula: 'not duplicated(a)' },
    ];
    expect(kept(typeCells(cells, steps))).toEqual([1, 3]);
  });

  it.each([
    ['yes/no items', ({ chance }) => items(9, () => +chance(0.3))],
    [
      'two measurements, each in two units',
      ({ whole }) => {
        const [a, b] = [whole(60), whole(60)];
        return { a, a2: a * 88, b, b2: b * 3 };
      },
    ],
    [
      'amounts that the healthy lack',
      ({ chance, whole }) => {
        const isIll = chance(0.6);
        return items(8, () => (isIll ? 1 + whole(40) : 0));
      },
    ],
    [
      'empty rows',
      (draw) => (draw.chance(0.3) ? mapColumns(patient(draw), () => '') : patient(draw)),
    ],
  ])('are not seen in %s', (_, row) => {
    for (const seed of SEEDS) expect(found(cellsOf(600, row, seed), 'copied-rows')).toBeUndefined();
  });

  it.each([
    ['in blocks', (row) => [Math.floor(row / 50), row % 50]],
    ['by patient', (row) => [row % 4, Math.floor(row / 4)]],
  ])('are stacked imputations, %s', (_, place) => {
    const [own, drawn] = [cellsOf(50, patient), cellsOf(200, patient, 2)];
    const cells = mapColumns(own, (column, name) =>
      upTo(200).map((row) => {
        const [copy, at] = place(row);
        return at % 3 === name.length % 3 ? (copy ? drawn[name][row] : '') : column[at];
      }),
    );
    cells.m = upTo(200).map((row) => place(row)[0]);
    expect(kept(mended(cells, 'stacked-rows'))).toEqual(upTo(200).filter((row) => !cells.m[row]));
    expect(found(cells, 'stacked-rows').advice).not.toBeNull();
    // Without the original, no copy is more right than another.
    const imputed = withRows(
      cells,
      upTo(200).filter((row) => cells.m[row]),
    );
    expect(found(imputed, 'stacked-rows').advice).toBeNull();
    expect(found({ ...drawn, m: cells.m }, 'stacked-rows')).toBeUndefined();
  });
});

describe('two units in one column', () => {
  it.each(SEEDS)('are converted, whatever the names (seed %d)', (seed) => {
    const body = ({ normal }) => ({
      t: normal(37, 0.5),
      h: normal(170, 9),
      w: normal(75, 6),
      k: normal(4),
    });
    const metric = cellsOf(160, body, seed);
    const other = { t: (x) => x * 1.8 + 32, h: (x) => x / 2.54, w: (x) => x * 2.2046, k: (x) => x };
    const cells = mapColumns(metric, (column, name) =>
      column.map((value, row) => (row % 4 ? value : other[name](value))),
    );
    expect(found(cells, 'two-units')).toMatchObject({ advice: null, isDecisive: true });
    const table = mended(cells, 'two-units');
    for (const name of 'thw')
      expect(valuesOf(named(table, `${name} (one unit)`))).toEqual(
        metric[name].map((value) => expect.closeTo(value, 6)),
      );
  });

  it('are not seen in a tail that a narrow gap parts from the rest', () => {
    const age = upTo(220).map((row) =>
      row < 10 ? 24 + row : 37 + ((row * 7) % 23) + ((row * 5) % 27),
    );
    expect(found({ age }, 'two-units')).toBeUndefined();
  });

  it('are not converted where pounds and inches fit alike', () => {
    const cells = cellsOf(200, ({ normal }, row) => ({ x: normal(75, 9) * (row % 3 ? 1 : 2.37) }));
    expect(found(cells, 'two-units').remedies.flatMap(({ steps = [] }) => steps)).toEqual([]);
  });

  it.each([
    ['are found in a laboratory value', 0, true],
    ['are true groups where other columns differ too', 3, false],
  ])('%s', (_, shift, isFound) => {
    const cells = cellsOf(200, ({ normal, chance }) => {
      const isOther = chance(0.3);
      return { x: normal(6, 1) * (isOther ? 18 : 1), hb: normal(13 + shift * isOther, 1) };
    });
    expect(Boolean(found(cells, 'two-units'))).toBe(isFound);
  });
});

describe('one answer to every item', () => {
  it.each(SEEDS)('is offered for removal, and rows with gaps stay (seed %d)', (seed) => {
    const cells = cellsOf(150, DOUBTED['follows-one-answer'], seed);
    cells.c[0] = '';
    const isVaried = (row) => new Set(Object.values(cells).map((column) => column[row])).size > 1;
    expect(found(cells, 'one-answer').advice).toBeNull();
    expect(kept(mended(cells, 'one-answer'))).toEqual(upTo(150).filter(isVaried));
  });

  it.each([
    ['no symptoms', ({ chance, whole }) => items(9, chance(0.3) ? () => 0 : () => whole(4))],
    [
      'items that agree closely',
      ({ normal }) => {
        const trait = normal(3, 1);
        return items(7, () => Math.min(5, Math.max(1, Math.round(normal(trait, 0.4)))));
      },
    ],
  ])('is not seen in %s', (_, row) => {
    for (const seed of SEEDS) expect(found(cellsOf(400, row, seed), 'one-answer')).toBeUndefined();
  });
});

describe('one ID in two rows', () => {
  const cells = (sex, age) => ({
    mrn: [...upTo(40), 3],
    sex: [...upTo(40).map((row) => 'FM'[row % 2]), sex],
    age: [...upTo(40).map((row) => 30 + row), age],
  });

  it.each([
    ['F', 33, 'ids-clash'],
    ['M', 70, 'ids-clash'],
    ['M', 34, 'repeated-id'],
  ])('drops no row by advice: %s of %d', (sex, age, code) => {
    expect(decisionsOf(cells(sex, age))).toMatchObject([{ code, advice: null }]);
  });

  it('drops none where IDs start afresh with nothing to show it', () => {
    const restarted = cellsOf(90, ({ whole }, row) => ({ mrn: row % 30, age: 20 + whole(60) }));
    expect(decisionsOf(restarted).map(({ advice }) => advice)).toEqual([null, null]);
  });
});

describe('a few whole numbers', () => {
  it('are asked about in one line, with an answer for each', () => {
    const cells = cellsOf(200, ({ whole }) => ({
      religion: 1 + whole(5),
      v7: 11 + whole(4),
      falls: whole(3) * whole(3),
      days_in_hospital: 1 + whole(6),
      ...items(6, () => 1 + whole(5)),
    }));
    const [decision, ...others] = decisionsOf(cells);
    expect(others).toEqual([]);
    expect(decision).toMatchObject({ columns: ['religion', 'v7'], isDecisive: true });
    expect(decision.parts.map(({ advice }) => advice?.columns[0].type)).toEqual([
      'categorical',
      undefined,
    ]);
    for (const remedy of decision.remedies)
      expect(decisionsOf(cells, changesOf(remedy))).toEqual([]);
  });

  it('are advised as codes where 1 and 2 look like a survey’s yes and no', () => {
    const cells = (rare) => ({ told: upTo(100).map((row) => rare[row] ?? 1 + (row % 2)) });
    expect(found(cells([3, 3, 9]), 'whole-numbers').advice.columns[0].type).toBe('categorical');
    for (const choice of [
      { name: 'told', missing: ['9'] },
      { kind: 'keep', formula: 'told < 4' },
    ])
      expect(decisionsOf(cells([3, 3, 9]), [choice]).at(-1)).toMatchObject({
        code: 'whole-numbers',
        isDecisive: true,
        advice: { columns: [{ type: 'categorical' }] },
      });
    expect(found(cells([3, 3]), 'whole-numbers').advice).toBeNull();
  });

  it('share their missing codes with items of one scale', () => {
    const scale = [0, 1, 2, 3];
    const cells = { sad: [...scale, 7, 9], tired: [...scale, 3, 7], other: [1, 2, 3, 4, 5, 7] };
    const suggested = (choices) =>
      typeCells(cells, choices).columns.map(({ notes }) => notes.suggestedMissing.join());
    expect(suggested([])).toEqual(['7,9', '7', '']);
    expect(suggested([{ name: 'sad', missing: ['7', '9'] }])).toEqual(['', '7', '']);
    expect(
      typeCells({ x: [1, 2, 3, 4, 6, 7, 8, 9] }).columns[0].notes.suggestedMissing,
    ).toHaveLength(4);
  });
});

describe('advice that blanks values', () => {
  const usual = (length, cell) => upTo(length).map(cell);
  it.each([
    ['an impossible age', { age: [...usual(40, (row) => 30 + row), 200] }, true],
    ['a slipped decimal mark', { x: [...usual(40, (row) => 60 + row), 8100] }, true],
    ['a very ill patient', { x: [...usual(40, (row) => 0.6 + row / 50), 14] }, false],
    ['a share above 100', { x_pct: [...usual(50, (row) => 2 * row), 240] }, false],
    ['an unknown', { x: usual(30, (row) => ['a', 'b', 'Unknown'][row % 3]) }, true],
    ['a finding', { x: usual(30, (row) => ['a', 'b', 'Undetermined'][row % 3]) }, false],
    ['one long survivor', { x: [...usual(50, (row) => 1 + 11 * row), 999] }, false],
    ['a rare code', { x: usual(60, (row) => (row < 3 ? 88 : 1 + (row % 14))) }, true],
    ['a code for none', { x: usual(60, (row) => (row < 30 ? 88 : 1 + (row % 14))) }, false],
  ])('is chosen in advance only if certain: %s', (_, cells, isAdvised) => {
    expect(decisionsOf(cells).map(({ advice }) => advice !== null)).toEqual([isAdvised]);
  });

  it('can read a common code as zero instead', () => {
    const cells = { x: usual(60, (row) => (row < 30 ? 88 : 1 + (row % 14))) };
    expect(mended(cells, 'suspected-missing-code', 1).columns[0].values[0]).toBe(0);
  });
});

describe('advice that drops rows or rewrites cells', () => {
  const visits = (more) =>
    cellsOf(60, (draw, row) => ({ id: row >> 1, hb: draw.normal(13), ...more(row % 2, draw) }));
  const cycle = (...texts) => upTo(60).map((row) => texts[row % texts.length]);
  it.each([
    ['intervals', 'repeated-id', visits((at) => ({ from: 9 * at, ill: at })), false],
    ['two eyes', 'repeated-id', visits((_, { whole }) => ({ time: whole(900) })), false],
    ['visits', 'repeated-id', visits((at, { whole }) => ({ time: at * (1 + whole(900)) })), true],
    ['rows that agree', 'repeated-id', visits(() => ({ hb: 13 })), true],
    ['ticks', 'tick-or-blank', { a: cycle('1', ''), b: cycle('1', '', '') }, true],
    ['a skipped question', 'tick-or-blank', { a: cycle('1', '0'), b: cycle('1', '') }, false],
    ['pressures', 'paired-numbers', { x: cycle('120/80', '135/70') }, true],
    ['seasons', 'paired-numbers', { x: cycle('1998/1999', '2005/2006') }, false],
    ['lists', 'multiple-answers', { x: cycle('ab', 'cd', 'ab/cd', 'ef/ab', 'ef') }, true],
    ['one level of two words', 'multiple-answers', { x: cycle('ab', 'cd', 'ab/cd') }, false],
  ])('needs evidence from the table: %s', (_, code, cells, isAdvised) => {
    expect(found(cells, code).advice !== null).toBe(isAdvised);
  });

  it('is not chosen for a notice that brings no evidence', () => {
    expect(found({ filter_$: cycle(0, 1), x: upTo(60) }, 'spss-filter').advice).toBeNull();
  });
});
