import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeCells } from '../../../shared/table/cells/coded-cells';
import { parseNumber } from '../../../shared/table/cells/parse-number';
import { scanNumbers } from '../../../shared/table/cells/scan-numbers';
import { codesOf, messageOf, readTable, typeCells, valuesOf } from '../../support/read-table';

describe('spellings of numbers', () => {
  it.each([
    [
      ['1,234.5', '12,345,678', '987'],
      [1234.5, 12345678, 987],
    ],
    [
      ['1.234,5', '12.345.678', '1.500'],
      [1234.5, 12345678, 1500],
    ],
    [
      ['1 234', '1\u00a0234,5', "12'345"],
      [1234, 1234.5, 12345],
    ],
    [
      ['1,23,456', '12,34,567'],
      [123456, 1234567],
    ],
    [
      ['12%', '7.5 %'],
      [12, 7.5],
    ],
    [
      ['1e3', '2.5E-2', '1.234e+2'],
      [1000, 0.025, 123.4],
    ],
    [
      ['1,5E+03', '0,435'],
      [1500, 0.435],
    ],
    [
      ['  7', '8 ', '\t09', '+3', '.5', '6.'],
      [7, 8, 9, 3, 0.5, 6],
    ],
    [
      ['−1.5', '–2', '- 3', '-0'],
      [-1.5, -2, -3, 0],
    ],
    [
      ['$1,200.50', '-$3', '4 €'],
      [1200.5, -3, 4],
    ],
    [
      ['0.1234567890123456789', '="12"'],
      [0.12345678901234568, 12],
    ],
  ])('reads %j', (cells, numbers) => {
    const table = typeCells({ v: cells });
    expect(valuesOf(table.columns[0])).toEqual(numbers);
    expect(table.notices).toEqual([]);
  });

  it.each([
    '',
    '-',
    '.',
    '1,2,3',
    '1.2.3',
    '0x1F',
    'Infinity',
    '1e999',
    '1 2',
    '12,34.5',
    '10²',
    '5-7',
    'e5',
  ])('takes %j for no number', (text) => expect(parseNumber(text)).toBeNull());

  it('reads the same from bytes as from text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'00112359.,- '), maxLength: 18 });
    const agrees = (cell) => {
      const cells = encodeCells([cell]);
      const { values, forms } = scanNumbers(cells);
      const { value = NaN, form = 0 } = parseNumber(cell) ?? {};
      expect([values[cells.codes[0]], forms[cells.codes[0]]]).toEqual([value, form]);
    };
    fc.assert(fc.property(text, agrees), { seed: 1, numRuns: 5000 });
  });

  it('gives back any double from its own text', () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    const survives = (numbers) => {
      const [column] = typeCells({ v: numbers }, [{ name: 'v', type: 'numeric' }]).columns;
      expect(valuesOf(column)).toEqual(numbers.map((number) => number + 0));
    };
    fc.assert(fc.property(doubles, survives), { seed: 2 });
  });
});

describe('a mark that could mean decimals or thousands', () => {
  it.each([
    ['v,w\n"1,234",a\n"5,678",b\n', [1234, 5678], true],
    ['v;w\n1,234;a\n5,678;b\n', [1.234, 5.678], true],
    ['v;w\n1.234;a\n5.678;b\n', [1.234, 5.678], true],
    ['v;w\n1.234;0,5\n5.678;2\n', [1234, 5678], true],
    ['v;w\n1,234;0,5\n5,678;2\n', [1.234, 5.678], false],
    ['v\tw\n1,234\ta\n0,5\tb\n', [1.234, 0.5], false],
    ['v,w\n1.234,0.5\n5.678,2\n', [1.234, 5.678], false],
  ])('in %j gives %j, warning %s', async (text, numbers, warns) => {
    const table = await readTable(text);
    expect(valuesOf(table.columns[0])).toEqual(numbers);
    expect(codesOf(table).includes('ambiguous-number')).toBe(warns);
  });

  it("follows the user's mark, for the file or for one column", () => {
    const cells = { v: ['1,234', '5,678'], w: ['1,234', '5,678'] };
    const table = typeCells(cells, [{ name: 'w', decimal: '.' }], { decimal: ',' });
    expect(table.columns.map(valuesOf)).toEqual([
      [1.234, 5.678],
      [1234, 5678],
    ]);
    expect(table.notices).toEqual([]);
  });

  it('reads both marks in one column, and says so', () => {
    const table = typeCells({ v: ['1.5', '2.25', '3,5'] });
    expect(valuesOf(table.columns[0])).toEqual([1.5, 2.25, 3.5]);
    expect(messageOf(table, 'mixed-decimal-marks')).toContain('"3,5" was read as 3.5');
  });

  it('warns of percentages beside shares', () => {
    expect(codesOf(typeCells({ v: ['12%', '0.12', '30%'] }))).toEqual(['mixed-percentages']);
  });
});

describe('text among numbers', () => {
  const cells = { crp: ['1.2', '<0.5', '3.4', 'pending', '7', '<0.5', '2.1', '> 90', '4.4', '5'] };

  it('counts as missing, and is shown with its rows', () => {
    const table = typeCells(cells);
    expect(table.columns[0]).toMatchObject({ type: 'numeric', missingCount: 4 });
    expect(table.columns[0].notes.strayText[0]).toEqual({ text: '<0.5', count: 2, row: 2 });
    expect(messageOf(table, 'stray-text')).toContain('"pending" (data row 4)');
  });

  it('can give its limit, or become categories', () => {
    const [limits] = typeCells(cells, [{ name: 'crp', strayText: 'limit' }]).columns;
    expect(valuesOf(limits)).toEqual([1.2, 0.5, 3.4, null, 7, 0.5, 2.1, 90, 4.4, 5]);
    const [categories] = typeCells(cells, [{ name: 'crp', type: 'categorical' }]).columns;
    expect(categories).toMatchObject({ missingCount: 0, distinctCount: 9 });
  });

  it('is shown when it is numbers in brackets', () => {
    expect(messageOf(typeCells({ v: ['(0.4)', '2.8', '(1.2)', '0.5'] }), 'stray-text')).toContain(
      '"(0.4)"',
    );
  });

  it('gives its number when it all has one unit, and not when units differ', () => {
    const table = typeCells({
      v: ['72 kg', '80.5KG', '66', '91'],
      w: ['72 kg', '160 lb', '66', '91.5'],
    });
    expect(valuesOf(table.columns[0])).toEqual([72, 80.5, 66, 91]);
    expect(valuesOf(table.columns[1])).not.toContain(160);
    expect(codesOf(table)).toEqual(['stray-text', 'unit-in-cells']);
  });

  it('leaves a test numeric that was mostly not done', () => {
    const v = Array.from({ length: 100 }, (_, row) => (row < 15 ? row / 7 : 'not done'));
    expect(typeCells({ v }).columns[0].type).toBe('numeric');
  });

  it('is shown when it fills half of a small column', () => {
    expect(codesOf(typeCells({ v: [1.2, 'pending', 3.4, 'pending'] }))).toEqual(['stray-text']);
  });

  it('is never silent beside a few codes either', () => {
    const table = typeCells({ v: [...Array(20).fill([1, 2, 3]).flat(), 'pending'] });
    expect(messageOf(table, 'stray-text')).toContain('"pending"');
  });
});
