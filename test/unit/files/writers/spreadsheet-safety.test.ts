import { read } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { csvContent } from '../../../../src-main/files/writers/csv';
import { xlsxContent } from '../../../../src-main/files/writers/xlsx';
import { expectRefusal, waggleJson } from '../../../support/cli';
import { scratchFolder } from '../../../support/scratch-folder';

const scratch = scratchFolder();
const sheetOf = (cells) => ({ name: 'Rows', header: ['a'], rowCount: 1, row: () => cells });
const lineOf = (cells, delimiter = ',') =>
  Buffer.concat([...csvContent(sheetOf(cells), silentMonitor, delimiter)])
    .toString()
    .slice(4, -2);

describe('a CSV file', () => {
  it.each([
    ['x;=1+1;y', `"x;'=1+1;y"`],
    ['x\n@SUM(A1)', `"x\n'@SUM(A1)"`],
    ['\t=A1', `"'\t'=A1"`],
    ['x\t+A1', `"x\t'+A1"`],
    ['x;"=1+1"', `"x;'""=1+1"""`],
    ['1;-2,5;++', '"1;-2,5;++"'],
    ['a, -b', '"a, -b"'],
  ])('writes %j as %j', (cell, field) => {
    expect(lineOf([cell])).toBe(field);
  });

  it('writes the user’s own cells, which go as bytes, just as it writes any other', () => {
    const unit = fc.constantFrom(...'=+-@"\',; \t\n1.ae_é\u00a0性');
    fc.assert(
      fc.property(fc.array(fc.string({ unit, maxLength: 4 }), { minLength: 1 }), (cells) => {
        const parts = { typed: cells.map((cell) => [cell]), rest: () => [1] };
        const text = Buffer.concat([
          ...csvContent({ ...sheetOf([]), parts }, silentMonitor),
        ]).toString();
        expect(text.slice(4, -2)).toBe(lineOf([...cells, 1]));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([',', ';'])('with "%s" starts no formula wherever it is split', (delimiter) => {
    const unit = fc.constantFrom(...',;\t\r\n" x', '=A1', '+A1', '-A1', '@A1');
    const property = fc.property(fc.array(fc.string({ unit }), { maxLength: 3 }), (cells) => {
      const line = lineOf(cells, delimiter);
      // Only a reader that expects the file's own delimiter honours its quotes.
      const pieces = [
        ...parse(line, { delimiter, record_delimiter: '\r\n' }).flat(),
        ...[';', ',', '\t']
          .filter((other) => other !== delimiter)
          .flatMap((other) => line.split(new RegExp(`[${other}\r\n]`))),
      ];
      expect(pieces.filter((piece) => /^[ "]*[=+\-@]/.test(piece))).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 2_000 });
  });

  it('can have semicolons and decimal commas, and Waggle reads that back alike', async () => {
    const text = 'id,dose,code\n1.10,1.5,a\n1.20,-2.25,a\n1.30,8.5,b;c\n1.40,,b;c\n';
    const [table, rows, project] = ['table.csv', 'rows.csv', 'study.waggle'].map(scratch.path);
    scratch.write('table.csv', text);
    const words = ['cluster', table, '--k', '2', '--id', 'id', '--semicolons'];
    const { clusters } = await waggleJson(...words, '--out', rows, '--out', project);
    const lines = () => parse(readFileSync(rows), { bom: true, delimiter: ';' });
    expect(lines().map((cells) => cells.slice(0, 3).join(' '))).toEqual([
      'id dose code',
      '1.10 1,5 a',
      '1.20 -2,25 a',
      '1.30 8,5 b;c',
      '1.40  b;c',
    ]);
    expect(
      lines()
        .flatMap((cells) => cells.slice(3))
        .join(' '),
    ).toMatch(/^[^.]*\d,\d[^.]*$/);
    expect((await waggleJson('assign', project, rows)).clusters).toEqual(clusters);
    await waggleJson('assign', project, table, '--semicolons', '--out', rows);
    expect(lines()[1][1]).toBe('1,5');
    await expectRefusal(words, /--semicolons applies to CSV/);
  });
});

it('a number that has overflowed is empty in CSV, and an error value in a workbook', async () => {
  const cells = [Infinity, -Infinity, NaN, 1e308];
  expect(lineOf(cells)).toBe(',,,1e+308');
  const sheet = { ...sheetOf(cells), header: ['a', 'b', 'c', 'd'] };
  const { Rows } = read(Buffer.concat([...(await xlsxContent([sheet], silentMonitor))])).Sheets;
  expect([Rows.A2.w, Rows.B2.w, Rows.C2.w, Rows.D2.v]).toEqual(['#NUM!', '#NUM!', '#NUM!', 1e308]);
});
