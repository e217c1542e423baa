import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { readMatrix } from '../../../../src-main/files/readers/read-matrix';
import { fileOf, rowsOf, workbookOf } from '../../../support/read-table';

const read = (content) => readMatrix(fileOf(content), {}, silentMonitor);
const DISTANCES = [0, 1.5, 2, 1.5, 0, 3, 2, 3, 0];

describe('a matrix of distances', () => {
  it.each([
    ['no names', '0,1.5,2\n1.5,0,3\n2,3,0\n', '123'],
    ['a header', 'a,b,c\n0,1.5,2\n1.5,0,3\n2,3,0\n', 'abc'],
    ['a header of numbers', '0,1,2\n0,1.5,2\n1.5,0,3\n2,3,0\n', '012'],
    ['row names', 'a,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n', 'abc'],
    ['both', ',a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n', 'abc'],
    ['both as numbers', '"","1","2","3"\n"1",0,1.5,2\n"2",1.5,0,3\n"3",2,3,0\n', '123'],
    ["pandas' numbers", ',0,1,2\n0,0,1.5,2\n1,1.5,0,3\n2,2,3,0\n', '012'],
    ['a short header', '1 2 3\n1 0 1.5 2\n2 1.5 0 3\n3 2 3 0\n', '123'],
    ['a title and decimal commas', 'Distances\n0;1,5;2\n1,5;0;3\n2;3;0\n', '123'],
    ['rounding noise', '1e-17,1.5,2\n1.5,0,3.0000000000001\n2,3,0\n', '123'],
    [
      'a sheet',
      workbookOf({
        Data: [
          [0, 1.5, 2],
          [1.5, 0, 3],
          [2, 3, 0],
        ],
      }),
      '123',
    ],
  ])('is read with %s', async (_, content, names) => {
    const table = await read(content);
    expect([...table.matrix]).toEqual(DISTANCES);
    expect(rowsOf(table).join('')).toBe(names);
    expect(table.columns.map(({ role }) => role)).toEqual(['id']);
  });

  it.each([
    ['0,1,2\n1,0,3\n', 'matrix-not-square', '2 rows and 3 columns'],
    ['0,1\n1,0\n2,3\n', 'matrix-not-square', '3 rows and 2 columns'],
    ['0,1,2\n1,0,-3\n2,-3,0\n', 'matrix-negative', 'row 3, column 2'],
    ['a,b,c\n0,1,2\n1,0,\n2,3,0\n', 'matrix-missing', 'row 2, column 3 (line 3)'],
    ['0,1,2\n1,0,3\nNA,3,0\n', 'matrix-missing', 'row 3, column 1 (line 3) holds "NA"'],
    ['0,1,2\n1,0,3\n2,4,0\n', 'matrix-asymmetric', '"3" and row 3, column 2 (line 3) holds 4'],
    ['0,1,2\n1,5,3\n2,3,0\n', 'matrix-diagonal', 'row 2, column 2'],
    [`${'1,'.repeat(6000)}1\n`, 'matrix-too-large', '5,000'],
  ])('is refused in case %#, with the fault named', async (text, code, words) => {
    await expect(read(text)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});
