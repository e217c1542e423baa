import { CFB, utils, write } from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  codesOf,
  fixture,
  namesOf,
  readTable,
  rowsOf,
  valuesOf,
  workbookOf,
} from '../../../support/read-table';

const TABLE = [
  ['age', 'sex'],
  ...Array.from({ length: 12 }, (_, row) => [30 + row, 'fm'[row % 2]]),
];
const refusal = (bytes, reading) =>
  readTable(bytes, reading).then(
    () => null,
    (error) => error,
  );

describe.each(['xlsx', 'xls', 'ods'])('a .%s file saved by LibreOffice', (format) => {
  const bytes = fixture(`ward.${format}`);

  it('opens on the sheet with the table, by its content and whatever its name', async () => {
    const { reading } = await readTable(bytes);
    expect(reading).toMatchObject({
      format,
      sheet: 'Ward',
      sheets: ['Welcome', 'Ward'],
      headerRow: 3,
    });
  });

  it('gives whole values, dates, percentages, padded IDs and errors', async () => {
    const table = await readTable(bytes);
    expect(rowsOf(table)).toEqual([
      ['007', 'Niš', '2021-03-14', '7%', '1.234', '0,5', '0.3'],
      ['012', 'Niš', '1948-02-29', '12.5%', '2.345', '1.234', '#DIV/0!'],
      ['1234567890123456789', 'Čačak', '', '100%', '-3', '2,25', '#N/A'],
    ]);
    expect(table.columns.slice(4).map(valuesOf)).toEqual([
      [1.234, 2.345, -3],
      [0.5, 1.234, 2.25],
      [0.3, null, null],
    ]);
    expect(table.columns.slice(0, 3).map(({ role }) => role)).toEqual(['id', 'feature', 'ignore']);
  });

  it.each([0.3, 0.6, 0.9])('is refused when cut to %d of its length', async (share) => {
    const error = await refusal(bytes.subarray(0, Math.floor(bytes.length * share)));
    expect(error).toMatchObject({
      code: 'damaged-file',
      message: expect.stringContaining('truncated'),
    });
  });
});

describe('the choice of sheet', () => {
  const codebook = [
    ['variable', 'meaning'],
    ...Array.from({ length: 30 }, (_, row) => [`v${row}`, `about ${row}`]),
  ];
  const bytes = workbookOf({
    Empty: [],
    Sheet1: codebook,
    Summary: TABLE,
    Small: TABLE.slice(0, 3),
    Cohort: TABLE,
  });

  it('passes over empty sheets, codebooks and summaries', async () => {
    expect((await readTable(bytes)).reading.sheet).toBe('Cohort');
  });

  it("follows the user's, and lists the sheets when it fails", async () => {
    expect((await readTable(bytes, { sheet: 'small' })).rowCount).toBe(2);
    expect((await refusal(bytes, { sheet: 'Data' })).message).toContain('"Small" and "Cohort"');
    expect(await refusal(bytes, { sheet: 'Empty' })).toMatchObject({
      code: 'empty-file',
      reading: { sheets: expect.arrayContaining(['Cohort']) },
    });
  });
});

describe('other workbooks', () => {
  it('counts dates from 1904 when the workbook does', async () => {
    const book = utils.book_new(
      utils.aoa_to_sheet([['seen'], [{ t: 'n', v: 42807.5, z: 'm/d/yy' }]]),
    );
    book.Workbook = { WBProps: { date1904: true } };
    expect(rowsOf(await readTable(write(book, { type: 'buffer' })))).toEqual([
      ['2021-03-14 12:00:00'],
    ]);
  });

  it.each(['html', 'xlml', 'xlsb', 'biff5'])('reads a table saved as %s', async (bookType) => {
    const table = await readTable(workbookOf({ Data: TABLE }, bookType));
    expect([namesOf(table), ...rowsOf(table)]).toEqual(TABLE.map((row) => row.map(String)));
  });

  it.each(['', '<v/>', '<v></v>'])(
    'never reads a formula with the result %j as 0',
    async (result) => {
      const parts = unzipSync(workbookOf({ Data: TABLE }));
      const sheet = Buffer.from(parts['xl/worksheets/sheet1.xml']).toString();
      parts['xl/worksheets/sheet1.xml'] = strToU8(
        sheet.replace('<v>31</v>', `<f>A2+1</f>${result}`),
      );
      const table = await readTable(zipSync(parts));
      expect(valuesOf(table.columns[0]).slice(0, 3)).toEqual([30, null, 32]);
      expect(codesOf(table)).toEqual(['uncalculated-formulas']);
    },
  );

  it('names a password as the cause', async () => {
    const container = CFB.utils.cfb_new();
    CFB.utils.cfb_add(container, '/EncryptionInfo', Buffer.from([4, 0, 4, 0, 64, 0, 0, 0]));
    CFB.utils.cfb_add(container, '/EncryptedPackage', Buffer.alloc(5000, 7));
    expect((await refusal(CFB.write(container, { type: 'buffer' }))).code).toBe(
      'password-protected',
    );

    const ods = unzipSync(fixture('ward.ods'));
    ods['META-INF/manifest.xml'] = strToU8('<manifest:encryption-data/>');
    expect((await refusal(zipSync(ods))).code).toBe('password-protected');
  });

  it('notices one changed digit', async () => {
    const bytes = Buffer.from(zipSync(unzipSync(workbookOf({ Data: TABLE })), { level: 0 }));
    bytes.write('9', bytes.indexOf('<v>31</v>') + 3);
    expect((await refusal(bytes)).code).toBe('damaged-file');
  });
});

describe('a workbook that unpacks past the limit', () => {
  const claiming = (size) => {
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(2 ** 20) }));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };

  it('is refused on its declared size, unopened', async () => {
    expect(await refusal(claiming(2 ** 31))).toMatchObject({
      code: 'file-too-large',
      message: expect.stringContaining('2,048 MB'),
    });
  });

  it('is refused when it understates its size', async () => {
    expect((await refusal(claiming(100))).code).toBe('damaged-file');
  });

  it('is refused when a few bytes repeat a cell', async () => {
    const ods = unzipSync(fixture('ward.ods'));
    const content = Buffer.from(ods['content.xml'])
      .toString()
      .replace('<table:table-row ', '$&table:number-rows-repeated="1000000" ')
      .replace('<table:table-cell ', '$&table:number-columns-repeated="1000" ');
    expect((await refusal(zipSync({ ...ods, 'content.xml': strToU8(content) }))).code).toBe(
      'too-many-cells',
    );
  });
});

it('takes a row that is struck through as hidden, but not one with a struck cell', async () => {
  const parts = unzipSync(workbookOf({ ward: TABLE }));
  const edit = (name, change) =>
    (parts[name] = strToU8(change(Buffer.from(parts[name]).toString())));
  edit('xl/styles.xml', (xml) =>
    xml
      .replace('</fonts>', '<font><strike/></font></fonts>')
      .replace('</cellXfs>', '<xf numFmtId="0" fontId="1"/></cellXfs>'),
  );
  edit('xl/worksheets/sheet1.xml', (xml) => xml.replace(/<c r="(A3|B3|A5)"/g, '$& s="1"'));
  const bytes = zipSync(parts);
  expect(codesOf(await readTable(bytes))).toContain('hidden-rows');
  const [age] = (await readTable(bytes, { hidden: 'skip' })).columns;
  expect(valuesOf(age).slice(0, 3)).toEqual([30, 32, 33]);
});
