import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { readNewRows } from '../../../../shared/pipeline/read-new-rows';
import { numberWriter } from '../../../../src-main/files/readers/stata/read-dta';
import {
  declaredIn,
  fixture,
  readTable,
  rowsOf,
  sourceOf,
  valuesOf,
  wordedNotices,
} from '../../../support/read-table';
import { runOnText } from '../../../support/text-run';
import { describeIf } from '../../../support/requirements';

describe.each(['survey-114.dta', 'survey-118.dta', 'survey.xpt'])('%s', (name) => {
  const bytes = fixture(name);
  const isStata = name.endsWith('dta');

  it('has its labels, dates and special missing values', async () => {
    const table = await readTable(bytes);
    const [sex, weight] = table.columns;
    expect(valuesOf(sex)).toEqual(
      isStata ? ['female', 'male', 'male', null, 'female'] : [1, 2, 2, null, 1],
    );
    expect(valuesOf(weight)).toEqual([70.125, null, -3.5, 0, null]);
    expect(rowsOf(table)[1].slice(1, 4)).toEqual([isStata ? '.a' : '.A', '1948-02-29', 'Lyon']);
    const declared = await declaredIn(bytes);
    expect(declared.sex.label).toBe('Sex at birth');
    if (isStata) expect(declared.weight.valueLabels).toEqual([{ value: '.a', label: 'Refused' }]);
  });

  it('has its special missing values applied to new rows in a CSV file', async () => {
    const { run } = await runOnText(bytes, { method: { kMin: 2, kMax: 2 } });
    const source = sourceOf({ weight: [isStata ? '.a' : '.A', '70.125', '.q'] });
    const { table } = readNewRows(run, run.model.features, source, silentMonitor);
    expect(valuesOf(table.columns[0])).toEqual([null, 70.125, null]);
    expect(table.columns[0].notes.strayText.map(({ text }) => text)).toEqual(['.q']);
  });

  it('is refused when cut short', async () => {
    for (let length = 41; length < bytes.length; length += 38) {
      await expect(readTable(bytes.subarray(0, length))).rejects.toMatchObject({
        code: 'damaged-file',
      });
    }
  });
});

it.each([
  ['float', '%9.0g', Math.fround(70.1), '70.1'],
  ['float', '%9.0g', 2 ** 127 + 2 ** 116, '.b'],
  ['byte', '%8.0g', 100, '100'],
  ['byte', '%8.0g', 127, '.z'],
  ['int', '%8.0g', 32_741, ''],
  ['int', '%tm', -1, '1959-12-01'],
  ['int', '%tq', 241, '2020-04-01'],
  ['int', '%ty', 2020, '2020'],
])('writes a Stata %s of format %s', (kind, format, value, cell) => {
  expect(numberWriter(kind, format, 118)(value)).toBe(cell);
});

it('offers the tables of a transport file as sheets', async () => {
  const one = fixture('survey.xpt');
  const second = Buffer.from(one.subarray(240));
  second.write('VISITS  ', 168);
  const both = Buffer.concat([one, second]);
  expect(wordedNotices(await readTable(both))[0].message).toContain('"VISITS"');
  expect(await readTable(both, { sheet: 'visits' })).toMatchObject({
    rowCount: 5,
    reading: { sheet: 'VISITS' },
  });
});

it.each(['rows', 'variables'])(
  'passes over a table of a transport file that has no %s',
  async (lacks) => {
    const one = fixture('survey.xpt');
    const after = (card) => one.indexOf(`${card} HEADER RECORD`) + 60;
    const empty = Buffer.from(one.subarray(0, after(lacks === 'rows' ? 'OBS    ' : 'NAMESTR')));
    if (lacks === 'variables') empty.write('0000', empty.length - 26);
    empty.write('EMPTY   ', 408);
    const both = Buffer.concat([empty, one.subarray(240)]);
    expect((await readTable(both)).rowCount).toBe(5);
    await expect(readTable(both, { sheet: 'EMPTY' })).rejects.toThrow(/no (data|rows)/);
  },
);

it('reads a Stata file whatever its unused fourth byte', async () => {
  const bytes = Buffer.from(fixture('survey-114.dta')).fill(0x68, 3, 4);
  expect(rowsOf(await readTable(bytes))).toEqual(
    rowsOf(await readTable(fixture('survey-114.dta'))),
  );
});

it.each(['old-108.dta', 'old-110.dta'])("reads %s, as R's foreign writes it", async (name) => {
  expect(rowsOf(await readTable(fixture(name)))).toEqual([
    ['101', '1.5', 'b', 'Rome'],
    ['2147483630', '', 'a', 'Oslo'],
    ['', '-2', 'b', 'Bern'],
  ]);
});

it("reads Stata's long texts", async () => {
  const stories = rowsOf(await readTable(fixture('survey-118.dta'))).map((row) => row[4].trim());
  expect(stories).toEqual(['long '.repeat(500).trim(), '', 'é'.repeat(500), '', '']);
});

it('holds Stata and SAS files to the limits', async () => {
  const stata = Buffer.concat([fixture('survey-114.dta'), Buffer.alloc(9e6)]);
  stata.writeUInt32LE(2_000_001, 6);
  await expect(readTable(stata)).rejects.toMatchObject({ code: 'too-many-rows' });
  const head = fixture('survey.xpt');
  const sas = Buffer.concat([
    head.subarray(0, head.indexOf('OBS     HEADER') + 60),
    Buffer.alloc(47 * 2_000_080),
  ]);
  await expect(readTable(sas)).rejects.toMatchObject({ code: 'too-many-rows' });
});

const hasHaven = spawnSync('Rscript', ['-e', 'find.package("haven")']).status === 0;

describeIf(hasHaven, 'R with haven', "one table written by R's haven", () => {
  let folder;
  const read = (name) => readTable(readFileSync(join(folder, name)));
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'waggle-haven-'));
    const input = `library(haven); set.seed(1); n <- 300
      d <- data.frame(id = 1:n, smoker = rbinom(n, 1, 0.4), grade = sample(4, n, TRUE),
        crp = signif(rnorm(n) * 10^sample(-3:6, n, TRUE), 9), town = sample(c("Köln", "Genève", ""), n, TRUE),
        seen = as.Date("1950-01-01") + sample(25000, n), at = as.POSIXct("2020-01-01 00:00:01", "UTC") + 60 * sample(1e5, n))
      d$crp[sample(n, 30)] <- NA
      write.csv(d, "t.csv", row.names = FALSE, na = "", fileEncoding = "UTF-8")
      attr(d$crp, "label") <- strrep("C-reactive protein ", 3)
      write_sav(d, "t.sav")
      for (v in c(8, 10, 12, 13, 14, 15)) write_dta(d, paste0("t", v, ".dta"), version = v)
      for (v in c(5, 8)) write_xpt(d, paste0("t", v, ".xpt"), version = v)
      write_dta(data.frame(n = 1:3, story = c("", strrep("ab", 2000), strrep("c", 3000))), "long.dta", version = 15)`;
    execFileSync('Rscript', ['--encoding=UTF-8', '-e', 'source(file("stdin"))'], {
      input,
      cwd: folder,
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('has its long texts in format 119', async () => {
    expect(rowsOf(await read('long.dta')).map((row) => row[1].length)).toEqual([0, 4000, 3000]);
  });

  const essence = ({ columns }) =>
    columns.map((column) => [column.name, column.type, column.role, valuesOf(column)]);
  it.each([
    't.sav',
    't8.dta',
    't10.dta',
    't12.dta',
    't13.dta',
    't14.dta',
    't15.dta',
    't5.xpt',
    't8.xpt',
  ])('has the same types and values from %s as from CSV', async (name) =>
    expect(essence(await read(name))).toEqual(essence(await read('t.csv'))),
  );
});
