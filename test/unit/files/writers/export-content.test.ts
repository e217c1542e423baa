import * as XLSX from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { Cancelled } from '../../../../shared/core/problems';
import { csvContent } from '../../../../src-main/files/writers/csv';
import {
  assignmentContent,
  exportContent,
} from '../../../../src-main/files/writers/export-content';
import { xlsxContent } from '../../../../src-main/files/writers/xlsx';
import { runOnText } from '../../../support/text-run';

const TEXT = `id,Cluster,change,town,note
007,a,-1.5,Niš,=1+1
1234567890123456789,a,-1.50,Niš,"two
lines, ""quoted"""
12,,,,@SUM(A1)
13,b,20,Čačak,++
14,b,21,Čačak,-2+3
15,b,NA,Čačak,0123`;

const source = await runOnText(TEXT, {
  columns: [
    { name: 'id', role: 'id' },
    { name: 'note', role: 'ignore' },
    { name: 'change', type: 'numeric', role: 'feature' },
  ],
  method: { kMin: 2, kMax: 2 },
});

const bytesOf = (content) => Buffer.concat([...content].map((piece) => Buffer.from(piece)));
const csvRows = (content) => parse(bytesOf(content), { bom: true });
const workbookOf = (content) => XLSX.read(bytesOf(content));
const rowsOf = (sheet) => XLSX.utils.sheet_to_json(sheet, { header: 1, defval: '' });
const column = (rows, name) => rows.slice(1).map((row) => row[rows[0].indexOf(name)]);
const sheetOf = (rows) => ({
  name: 'Sheet',
  header: ['a', 'b'],
  rowCount: rows.length,
  row: (index) => rows[index],
});

describe('CSV', () => {
  it('has a line for each input row, with its cells as typed', async () => {
    const bytes = bytesOf(await exportContent('csv', source));
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const rows = csvRows([bytes]);
    expect(rows.map((row) => row.slice(0, 4))).toEqual(parse(TEXT).map((row) => row.slice(0, 4)));
    expect(rows[0].slice(5)).toEqual([
      'waggle_cluster',
      'cluster_name',
      'distance_to_medoid',
      'is_medoid',
      'silhouette',
      'nearly_tied_with',
      'left_out_reason',
      'too_little_data',
    ]);
    expect(column(rows, 'waggle_cluster')).toEqual(['2', '2', '', '1', '1', '1']);
    expect(column(rows, 'left_out_reason')).toEqual([
      '',
      '',
      'No value in any feature',
      '',
      '',
      '',
    ]);
    expect(column(rows, 'note')).toEqual([
      "'=1+1",
      'two\nlines, "quoted"',
      "'@SUM(A1)",
      '++',
      "'-2+3",
      '0123',
    ]);
    const distances = column(rows, 'distance_to_medoid').map(Number);
    expect(distances.reduce((sum, value) => sum + value)).toBeCloseTo(
      source.view.result.model.objective,
      8,
    );
  });

  it.each(['-1.5', '+3', '-1,5', '-12%', '-1.5e-3', '-1 234,5', '-', 'a=b'])(
    'leaves %s alone',
    (text) => {
      expect(csvRows(csvContent(sheetOf([[text, -2]]), silentMonitor))[1]).toEqual([text, '-2']);
    },
  );

  it('writes every number as String does, however few its decimals', () => {
    const short = fc
      .tuple(fc.integer(), fc.nat(6))
      .map(([digits, decimals]) => digits / 10 ** decimals);
    const numbers = fc.sample(
      fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true })),
      { seed: 1, numRuns: 5_000 },
    );
    numbers.push(0, -0, 1, 10, 0.0001, -0.05, 100.5, 214748.3647, 214748.3648);
    const lines = csvRows(csvContent(sheetOf(numbers.map((number) => [number, 1])), silentMonitor));
    expect(lines.slice(1).map(([text]) => text)).toEqual(numbers.map(String));
  });

  it.each(['=A1', ' =A1', '+cmd|x', '-1+1', '@x', '=1'])('defuses %j', (text) => {
    expect(csvRows(csvContent(sheetOf([[text, null]]), silentMonitor))[1]).toEqual([
      `'${text}`,
      '',
    ]);
  });

  it('makes rows only as they are written, and can be cancelled', () => {
    let made = 0;
    const sheet = { ...sheetOf([]), rowCount: 1_000_000, row: () => [made++, 'text'] };
    const checkpoint = () => {
      if (made > 50_000) throw new Cancelled();
    };
    expect(() => [...csvContent(sheet, { ...silentMonitor, checkpoint })]).toThrow(Cancelled);
    expect(made).toBeLessThan(100_000);
  });
});

describe('XLSX', () => {
  it('keeps numbers as numbers and all else as typed', async () => {
    const { Sheets, SheetNames } = workbookOf(await exportContent('xlsx', source));
    expect(SheetNames).toEqual([
      'Membership',
      'Profiles',
      'Clusters',
      'Settings',
      'Columns',
      'Tables',
      'Table 1',
    ]);
    const rows = rowsOf(Sheets.Membership);
    expect(column(rows, 'id')).toEqual(['007', '1234567890123456789', '12', '13', '14', '15']);
    expect(column(rows, 'change')).toEqual([-1.5, -1.5, '', 20, 21, 'NA']);
    expect(column(rows, 'note')).toEqual(column(parse(TEXT), 'note'));
    expect(column(rows, 'waggle_cluster')).toEqual([2, 2, '', 1, 1, 1]);
    expect(Object.values(Sheets.Membership).filter((cell) => cell.f)).toEqual([]);
    expect(rowsOf(Sheets.Profiles)).toContainEqual([
      'change',
      'feature',
      expect.any(Number),
      'mean',
      '',
      9.5,
      20.5,
      -1.5,
    ]);
    expect(rowsOf(Sheets.Settings)).toContainEqual(['SHA-256', source.run.provenance.sha256]);
  });

  it('reads a decimal comma as the table did', async () => {
    const european = await runOnText('v;w\n0,435;2,87\n1,5;3\n9,25;7,5', {
      method: { kMin: 2, kMax: 2 },
    });
    const rows = rowsOf(workbookOf(await exportContent('xlsx', european)).Sheets.Membership);
    expect(column(rows, 'v')).toEqual([0.435, 1.5, 9.25]);
  });

  it('holds the numbers as typed, not what the analysis made of them', async () => {
    const prepared = await runOnText('visit_date,dose\n44269.5,1.5\n44300.25,2.5\n44412,9.5', {
      columns: [
        { name: 'visit_date', type: 'numeric' },
        { kind: 'recode', column: 'dose', levels: [{ from: '1.5', to: '2.5' }] },
      ],
      method: { kMin: 2, kMax: 2 },
    });
    const rows = rowsOf(workbookOf(await exportContent('xlsx', prepared)).Sheets.Membership);
    expect(column(rows, 'visit_date')).toEqual([44269.5, 44300.25, 44412]);
    expect(column(rows, 'dose')).toEqual([1.5, 2.5, 9.5]);
  });

  it('carries any text through another reader unchanged', async () => {
    const unit = fc.constantFrom(
      'a',
      ' ',
      '<',
      '&',
      '"',
      "'",
      '\n',
      '\t',
      '\u0001',
      '_x0041_',
      'š',
      '🐝',
      '=',
    );
    const property = fc.asyncProperty(fc.string({ unit }), fc.integer(), async (text, number) => {
      const { Sheets } = workbookOf(await xlsxContent([sheetOf([[text, number]])], silentMonitor));
      expect(rowsOf(Sheets.Sheet)[1]).toEqual([text, number]);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('writes a sheet of many pieces with the right checksum', async () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => [row, `Niš ${row}`]);
    const bytes = bytesOf(await xlsxContent([sheetOf(rows)], silentMonitor));
    expect(rowsOf(XLSX.read(bytes).Sheets.Sheet).slice(1)).toEqual(rows);
    const path = 'xl/worksheets/sheet1.xml';
    // In the zip's directory, the checksum lies 30 bytes before the name.
    expect(bytes.readUInt32LE(bytes.lastIndexOf(path) - 30)).toBe(crc32(unzipSync(bytes)[path]));
  });

  it('refuses what Excel cannot hold', async () => {
    await expect(
      xlsxContent([{ ...sheetOf([]), rowCount: 1_048_576 }], silentMonitor),
    ).rejects.toThrow('this table has 1,048,576. Export as CSV');
    const content = await xlsxContent([sheetOf([[1, 'x'.repeat(32_768)]])], silentMonitor);
    expect(() => [...content]).toThrow('Cell B2 would hold 32,768 characters');
  });
});

it('exports assigned rows with their clusters and flags', async () => {
  const assignment = {
    cluster: Uint16Array.of(1, 2, 0, 1, 1, 1),
    distance: Float64Array.of(9, 0, NaN, 1, 1, 1),
    tooLittle: Uint8Array.of(0, 1, 0, 0, 0, 0),
    far: Uint8Array.of(1, 0, 0, 0, 0, 0),
    probability: Float32Array.of(0.6, 1, NaN, 1, 1, 1),
    notices: [],
  };
  const rows = csvRows(await assignmentContent('csv', { ...source, assignment }));
  expect(rows.slice(0, 4).map((row) => row.slice(5).join())).toEqual([
    'waggle_cluster,cluster_name,distance_to_medoid,probability,is_far,left_out_reason,too_little_data',
    '1,Cluster 1,9,0.6,1,,0',
    '2,Cluster 2,0,1,0,,1',
    ',,,,,No value in any feature,',
  ]);
  const { Sheets } = workbookOf(await assignmentContent('xlsx', { ...source, assignment }));
  expect(column(rowsOf(Sheets.Membership), 'is_far')).toEqual([1, 0, '', 0, 0, 0]);
});
