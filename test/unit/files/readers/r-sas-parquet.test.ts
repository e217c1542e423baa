import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LIMITS } from '../../../../shared/core/limits';
import { expandRoss, expandRuns } from '../../../../src-main/files/readers/sas/read-pages';
import {
  codesOf,
  declaredIn,
  fixture,
  messageOf,
  namesOf,
  readTable,
  rowsOf,
  valuesOf,
} from '../../../support/read-table';
import { referencePath } from '../../../support/reference-data';
import { describeIf, describeWithData } from '../../../support/requirements';
import { hasRPackages, runR } from '../../../support/run-r';

describe('Parquet written by R', () => {
  it.each(['uncompressed', 'snappy', 'gzip', 'zstd'])('is read when %s', async (packing) => {
    const table = await readTable(fixture(`trial-${packing}.parquet`));
    expect([namesOf(table), ...rowsOf(table)].map(String)).toEqual([
      'id,arm,dose,kg,dead,seen,at,town',
      '007,b,1,70.1,TRUE,2021-03-14,2021-03-14 08:30:00,Niš',
      '12,a,,-3.5,,,,',
      '345,,3,,FALSE,1948-02-29,1969-12-31 23:59:59,',
    ]);
  });
});

it.each([
  'trial-snappy.parquet',
  'survey.sas7bdat',
  'clinic.rds',
  'survey-xz.RData',
  'survey-bzip2.RData',
])('refuses %s when it is cut short', async (name) => {
  await expect(readTable(fixture(name).subarray(0, -30))).rejects.toThrow('damaged or truncated');
});

describe('a compressed SAS row', () => {
  const expanded = (expand, packed, length) => {
    const row = Buffer.alloc(length);
    expand(Buffer.from(packed, 'latin1'), row);
    return row.toString('latin1');
  };

  it.each([
    [expandRuns, '\x81ab\xc1x\xd0\xe1\xf0', 'abxxxx@@   \0\0'],
    [expandRuns, `\x00\x01${'a'.repeat(65)}\x90${'b'.repeat(17)}`, 'a'.repeat(65) + 'b'.repeat(17)],
    [expandRuns, '\x41\x02x\x60\x03\x70\x00', 'x'.repeat(276) + ' '.repeat(20) + '\0'.repeat(17)],
    [expandRoss, '\x1c\x00abc\x50\x00\x01x\x12\x01y', `abcabcabxxxx${'y'.repeat(37)}`],
    [expandRoss, '\x10\x00abc\x20\x00\x02', 'abc'.repeat(7)],
  ])('is unpacked, and must fill its row exactly (%#)', (expand, packed, row) => {
    expect(expanded(expand, packed, row.length)).toBe(row);
    for (const wrong of [-1, 1])
      expect(() => expanded(expand, packed, row.length + wrong)).toThrow('does not unpack');
  });
});

it('refuses R files that nest too deep or claim too many rows', async () => {
  const integers = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const deep = [
    Buffer.from('X\n'),
    integers(2, 0, 0),
    ...Array(600).fill(integers(19, 1)),
    integers(254),
  ];
  await expect(readTable(gzipSync(Buffer.concat(deep)))).rejects.toThrow('too much besides tables');
  const long = fixture('clinic.rds');
  long.writeInt32BE(-LIMITS.rows - 1, long.lastIndexOf(integers(-(2 ** 31), -5)) + 4);
  await expect(readTable(long)).rejects.toMatchObject({ code: 'too-many-rows' });
});

describeIf(hasRPackages('haven', 'bit64'), 'R with haven and bit64', 'files that R writes', () => {
  const folder = mkdtempSync(join(tmpdir(), 'waggle-rdata-'));
  const bytesOf = (name) => readFileSync(join(folder, name));
  const inFolder = (script) => runR(`library(haven); setwd(${JSON.stringify(folder)})\n${script}`);
  beforeAll(() =>
    inFolder(`set.seed(1); n <- 3000
      d <- data.frame(id = 1:n, smoker = rbinom(n, 1, 0.4), crp = signif(rnorm(n) * 10^sample(-3:6, n, TRUE), 9),
        town = sample(c("Bern", "a town with a long name", ""), n, TRUE), seen = as.Date("1950-01-01") + sample(25000, n),
        at = as.POSIXct("2020-01-01 00:00:01", "UTC") + 60 * sample(1e5, n))
      d$crp[sample(n, 30)] <- NA
      write.csv(d, "t.csv", row.names = FALSE, na = "")
      write_sas(d, "t.sas7bdat")
      for (packing in c("gzip", "bzip2", "xz")) saveRDS(d, paste0(packing, ".rds"), compress = packing)
      save(d, file = "v2.RData", version = 2, compress = FALSE)

      kinds <- data.frame(row.names = c("Ann", "Bo", "Cy"),
        arm = factor(c("b", "a", NA), c("b", "a")), pain = ordered(c("x", "z", "y"), c("z", "y", "x")), dead = c(TRUE, NA, FALSE),
        kg = structure(c(70.5, NaN, 3), label = "Weight", units = "kg", class = c("labelled", "numeric")),
        sex = labelled_spss(c(2, 9, 1), c(male = 1, female = 2), na_range = c(8, 9), label = "Sex"),
        local = as.POSIXct(c("2020-01-01 00:00", "2020-07-01 12:30", NA), "America/St_Johns"),
        mrn = bit64::as.integer64(c("9007199254740993", NA, "-1")), code = as.character(4:6), sorted = sort(c(3, 1, 2)),
        town = c(iconv("K\\u00f6ln", "UTF-8", "latin1"), "Ni\\u0161", NA))
      kinds$notes <- list(1, 2, 3:4)
      helper <- compiler::cmpfun(function(x, ...) { for (i in x) if (i > 1) stats::sd(c(i, 1i)); quote(a + b) })
      place <- new.env(); fit <- lm(crp ~ smoker, d); waves <- list(first = d[1:5, ]); odd <- list(sum, as.raw(1), getClass("numeric"))
      save(helper, place, fit, odd, kinds, waves, file = "workspace.RData")
      saveRDS(fit, "fit.rds"); save(d, file = "text.RData", ascii = TRUE)
      for (open in c("bzfile", "xzfile")) write.csv(d, get(open)(open))`),
  );
  afterAll(() => rmSync(folder, { recursive: true }));

  const essence = async (name) =>
    (await readTable(bytesOf(name))).columns.map((column) => [
      column.name,
      column.type,
      column.role,
      valuesOf(column),
    ]);

  it.each(['gzip.rds', 'bzip2.rds', 'xz.rds', 'v2.RData', 't.sas7bdat'])(
    '%s gives what the CSV file gives',
    async (name) => expect(await essence(name)).toEqual(await essence('t.csv')),
  );

  it('a workspace offers its data frames, with their factors, labels and clocks', async () => {
    const table = await readTable(bytesOf('workspace.RData'));
    expect(table.reading).toMatchObject({ sheet: 'kinds', sheets: ['kinds', 'waves$first'] });
    expect(rowsOf(table).map(String)).toEqual([
      'Ann,b,x,TRUE,70.5,female,2020-01-01,9007199254740993,4,1,Köln',
      'Bo,a,z,,,9,2020-07-01 12:30:00,,5,2,Niš',
      'Cy,,y,FALSE,3,male,,-1,6,3,',
    ]);
    expect(table.columns.slice(1, 3)).toMatchObject([
      { type: 'categorical', levels: ['b', 'a'] },
      { type: 'ordinal', levels: ['z', 'y', 'x'] },
    ]);
    expect(await declaredIn(bytesOf('workspace.RData'))).toMatchObject({
      kg: { label: 'Weight', unit: 'kg' },
      sex: { label: 'Sex', missing: ['9'], codes: [1, 2] },
    });
    expect(messageOf(table, 'nested-columns')).toContain('"notes"');
    expect((await readTable(bytesOf('workspace.RData'), { sheet: 'waves$first' })).rowCount).toBe(
      5,
    );
  });

  it.each([
    ['fit.rds', 'no data frame'],
    ['text.RData', 'usual binary form'],
    ['bzfile', 'unpacked first'],
    ['xzfile', 'unpacked first'],
  ])('%s is refused by name', (name, words) =>
    expect(readTable(bytesOf(name))).rejects.toThrow(words),
  );

  it('a SAS file whose rows are compressed here reads as haven reads it', async () => {
    const plain = fixture('survey.sas7bdat');
    const [start, size] = [196, 200].map((at) => plain.readInt32LE(at));
    const width = plain.readInt32LE(plain.lastIndexOf('f7f7f7f7', undefined, 'hex') + 40);
    const [head, rows] = [plain.subarray(0, -size), plain.subarray(-size + 40)];
    expect((head.length - start) % size).toBe(0);
    const page = Buffer.alloc(size);
    for (const at of [34, 36]) page.writeUInt16LE(5, at);
    for (let row = 0; row < 5; row++) {
      const text = rows.toString('latin1', row * width, (row + 1) * width);
      const runs = text.replace(
        /([^])\1{2,17}|[^]/g,
        (run) => (run.length > 1 ? String.fromCharCode(0xbd + run.length) : '\x80') + run[0],
      );
      // SAS keeps a row whole if compressing gains nothing.
      const stored = row === 2 ? text : runs;
      const [pointer, offset] = [40 + 24 * row, 200 * (row + 1)];
      page.write(stored, offset, 'latin1');
      page.writeInt32LE(offset, pointer);
      page.writeInt32LE(stored.length, pointer + 8);
      page.set([row === 2 ? 0 : 4, 1], pointer + 16);
    }
    writeFileSync(join(folder, 'runs.sas7bdat'), Buffer.concat([head, page]));
    writeFileSync(join(folder, 'plain.sas7bdat'), plain);
    expect(inFolder('cat(identical(read_sas("runs.sas7bdat"), read_sas("plain.sas7bdat")))')).toBe(
      'TRUE',
    );
    const table = await readTable(bytesOf('runs.sas7bdat'));
    expect(rowsOf(table)).toEqual(rowsOf(await readTable(plain)));
    expect(rowsOf(table)[1]).toEqual(['2', '.A', '1948-02-29', 'Lyon']);
    expect(table.columns[0].study.title).toBe('Sex at birth');
  });

  describeWithData('and public ones', () => {
    it.each([
      ['wild/whas500.sas7bdat', 'read_sas', 500, 19],
      ['wild/cath.Rdata', 'readRDS', 3504, 6],
      ['cases/78-refused.rds', 'readRDS', 30, 5],
    ])('%s has the cells that R finds', async (name, read, rows, columns) => {
      const path = referencePath(name);
      inFolder(
        `write.csv(zap_label(${read}(${JSON.stringify(path)})), "public.csv", row.names = FALSE, na = "")`,
      );
      const [table, expected] = await Promise.all(
        [readFileSync(path), bytesOf('public.csv')].map((bytes) => readTable(bytes)),
      );
      const rounded = (each) =>
        rowsOf(each).map((row) =>
          row.map((cell) => (Number(cell) ? Number(cell).toPrecision(10) : cell)),
        );
      expect([table.rowCount, table.columns.length]).toEqual([rows, columns]);
      expect([namesOf(table), rounded(table)]).toEqual([namesOf(expected), rounded(expected)]);
      expect(codesOf(table)).not.toContain('nested-columns');
    });
  });
});
