import { zipSync } from 'fflate';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../../../shared/core/limits';
import { silentMonitor } from '../../../../shared/core/monitor';
import { Cancelled } from '../../../../shared/core/problems';
import { Random } from '../../../../shared/maths/random';
import { loadFile } from '../../../../src-main/files/load-file';
import { readSource } from '../../../../src-main/files/readers/read-source';
import { fileOf, readTable, workbookOf } from '../../../support/read-table';

vi.mock('node:fs/promises', { spy: true });

describe('loading a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'waggle-load-'));
  const path = join(folder, 'ward.csv');
  afterAll(() => rmSync(folder, { recursive: true }));

  it('names a missing file and a folder', async () => {
    await expect(loadFile(join(folder, 'gone.csv'))).rejects.toThrow('"gone.csv" was not found');
    await expect(loadFile(folder)).rejects.toThrow('is a folder');
  });

  it.each([
    ['EBUSY', 'locked by another program'],
    ['EACCES', 'permission was denied'],
  ])('explains %s', async (code, words) => {
    writeFileSync(path, 'a\n1\n');
    vi.mocked(open).mockRejectedValueOnce(Object.assign(new Error(code), { code }));
    await expect(loadFile(path)).rejects.toThrow(words);
  });

  it('refuses one past the limit without opening it', async () => {
    writeFileSync(path, '');
    truncateSync(path, LIMITS.fileBytes + 1);
    vi.mocked(open).mockClear();
    await expect(loadFile(path)).rejects.toThrow('the limit is 500 MB');
    expect(open).not.toHaveBeenCalled();
  });
});

describe('what is no table', () => {
  const random = new Random(1);

  it.each([
    ['is empty', ''],
    ['is empty', '\ufeff \n,,\n'],
    ['binary data', Uint8Array.from({ length: 2000 }, () => random.below(256))],

    ['a PDF', '%PDF-1.7\n1 0 obj'],
    ['a JSON file', '[{"a": 1}]'],
    ['compressed', gzipSync('a,b\n1,2\n')],
    ['ZIP archive', zipSync({ 'ward.csv': new Uint8Array(9) })],
    ['text document', zipSync({ 'word/document.xml': new Uint8Array(9) })],
    ['web page', '<!DOCTYPE html><p>Please sign in</p>'],
  ])('is refused with "%s" (case %#)', async (words, content) => {
    await expect(readTable(content)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(words),
    });
  });

  it('reads text that is called a workbook', async () => {
    const source = await readSource(fileOf('a\tb\n1\t2\n', 'export.xls'), {}, silentMonitor);
    expect(source.reading).toMatchObject({ format: 'text', delimiter: '\t' });
  });
});

describe('the limits', () => {
  const line = (columns) => `${Array(columns).fill(1)}\n`;

  it.each([
    ['too-many-rows', 2, LIMITS.rows + 1000],
    ['too-many-columns', LIMITS.columns + 1, 3],
    ['too-many-cells', 1000, LIMITS.cells / 1000 + 1000],
  ])('give %s before any row is read', async (code, columns, rows) => {
    const monitor = { ...silentMonitor, report: vi.fn() };
    const bytes = Buffer.alloc(line(columns).length * rows, line(columns));
    await expect(readSource({ name: 'big.csv', bytes }, {}, monitor)).rejects.toMatchObject({
      code,
    });
    expect(monitor.report).not.toHaveBeenCalled();
  });

  it('let the widest table through, with the empty cells that spreadsheets add', async () => {
    const text = line(LIMITS.columns)
      .replace('\n', `${','.repeat(5000)}\n`)
      .repeat(3);
    expect((await readTable(text)).columns).toHaveLength(LIMITS.columns);
  });
});

describe.each([
  ['text', () => 'a,b\n' + '12345,"some text"\n'.repeat(60_000)],
  ['ARFF', () => '@relation r\n@attribute a real\n@data\n' + '12345.678\n'.repeat(60_000)],
  ['a workbook', () => workbookOf({ Data: Array.from({ length: 4000 }, (_, row) => [row, row]) })],
])('while reading %s', (_, content) => {
  const file = fileOf(content());

  it('progress rises in many steps', async () => {
    const fractions = [];
    await readSource(
      file,
      {},
      { ...silentMonitor, report: ({ fraction }) => fractions.push(fraction) },
    );
    expect(fractions.filter((fraction) => fraction > 0 && fraction < 0.7).length).toBeGreaterThan(
      3,
    );
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect(fractions.at(-1)).toBeGreaterThan(0.8);
  });

  it('Cancel stops it at once', async () => {
    let reached = 0;
    const report = ({ fraction }) => (reached = fraction);
    const checkpoint = () => {
      if (reached > 0.2) throw new Cancelled();
    };
    await expect(readSource(file, {}, { ...silentMonitor, report, checkpoint })).rejects.toThrow(
      Cancelled,
    );
    expect(reached).toBeLessThan(0.4);
  });
});
