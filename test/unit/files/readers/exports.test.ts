import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  codesOf,
  declaredIn,
  namesOf,
  readTable,
  valuesOf,
  workbookOf,
} from '../../../support/read-table';

const BODY = '1,61,120,80\n2,47,135,85\n3,55,150,95\n4,70,110,72\n5,39,142,91\n';
const ROWS = [
  ['id', 'age', 'sbp', 'dbp'],
  ...BODY.trim()
    .split('\n')
    .map((line) => line.split(',').map(Number)),
];

function sheetWith(rows, change, bookType = 'xlsx') {
  const sheet = utils.aoa_to_sheet(rows);
  change(sheet);
  return Buffer.from(write(utils.book_new(sheet, 'Data'), { type: 'buffer', bookType }));
}

describe('a header of several rows', () => {
  it.each([
    ['ID,Age,BP,\n,,high,low\n', 'ID,Age,BP high,BP low'],
    ['ID,Age,BP,BP\nID,Age,high,low\n', 'ID,Age,BP high,BP low'],
    [',,Before,After\nID,Age,BP,BP\n', 'ID,Age,Before BP,After BP'],
    ['ID,Age,BP,\n,,0,12\n', 'ID,Age,BP 0,BP 12'],
    ['ID,Ward,,\n,Age,BP,\n,,high,low\n', 'ID,Ward Age,Ward BP high,Ward BP low'],
    [
      'Respondent ID,Age,High,Low\n,Open-Ended Response,Response,Response\n',
      'Respondent ID,Age,High,Low',
    ],
    ['ID,Age,BP,\n,years,mmHg,mmHg\n,,high,low\n', 'ID,Age,BP high,BP low'],
    ['ID,Before,,After\nID,Age,BP,BP\nID,years,mmHg,mmHg\n', 'ID,Before Age,Before BP,After BP'],
    ['ID,Age,BP,\n,,min,max\n,,mmHg,mm Hg\n', 'ID,Age,BP min,BP max'],
    [',,Before,After\n,years,mmHg,mmHg\nID,Age,BP,BP\n', 'ID,Age,Before BP,After BP'],
    ['id,q1,q2,q3\n,years,mmHg,mmHg\nRecord,Your age,Upper,Lower\n', 'id,q1,q2,q3'],
    ['id,q1,q2,q3\nRecord,Your age,Upper pressure,Lower pressure\n', 'id,q1,q2,q3'],
  ])('%j gives %s, and the same once its guesses are pinned', async (header, names) => {
    const table = await readTable(header + BODY);
    const { headerRow, skipRows } = table.reading;
    for (const each of [table, await readTable(header + BODY, { headerRow, skipRows })]) {
      expect([namesOf(each).join(), each.rowCount]).toEqual([names, 5]);
      expect(codesOf(each)).toContain('header-rows');
    }
  });

  it.each(['P0,unknown,refused,not done', '0,,,', ',50,,', 'x,ND,ND,ND', ',n/d,n/d,'])(
    'keeps the patient %s',
    async (row) => {
      expect((await readTable(`id,age,sbp,dbp\n${row}\n${BODY}`)).rowCount).toBe(6);
    },
  );

  it("takes Qualtrics' questions as labels, and knows its bookkeeping", async () => {
    const ids = Array(4).fill('"{""ImportId"":""QID""}"');
    const text = `Progress,RecordedDate,Q1,Status\nProgress,Recorded Date,Upper?,Lower?\n${ids}\n${BODY}`;
    expect((await readTable(text)).rowCount).toBe(5);
    expect(await declaredIn(text)).toMatchObject({
      Progress: { addedBy: 'survey' },
      Q1: { label: 'Upper?' },
    });
    expect((await declaredIn(text)).Status).toEqual({ label: 'Lower?' });
  });

  it.each(['meta,ignore,,class', ',,,'])(
    "reads Orange's types, with the flags %s",
    async (flags) => {
      const text = `id,age,sbp,dbp\nstring,c,continuous,d\n${flags}\n${BODY}`.replaceAll(',', '\t');
      const table = await readTable(text);
      expect([table.rowCount, table.columns[3].type]).toEqual([5, 'categorical']);
      expect((await declaredIn(text)).dbp.role).toBe(flags.includes('class') ? 'label' : undefined);
      expect([table.columns[1].role, table.columns[3].role]).toEqual(
        flags.includes('class') ? ['ignore', 'label'] : ['feature', 'feature'],
      );
    },
  );

  it('skips as many rows as it is told to', async () => {
    const text = `id,age,sbp,dbp\n,years,mmHg,mmHg\n${BODY}`;
    const rowsWith = async (skipRows) => (await readTable(text, { skipRows })).rowCount;
    expect(await Promise.all([undefined, 0, 1, 3].map(rowsWith))).toEqual([5, 6, 5, 3]);
    await expect(rowsWith(9)).rejects.toMatchObject({ code: 'no-rows' });
  });
});

describe('rows at the foot', () => {
  it.each([
    [',,,\n,54.4,131.4,84.6\n,12.03,16.27,9.07\n', 5, 'summary-rows'],
    [',272,657,423\n', 5, 'summary-rows'],
    ['Mittelwert,54.4,131.4,84.6\nMax,70,150,95\n', 5, 'summary-rows'],
    [',,,\n,33,170,60\n', 6, 'rows-apart'],
    [',,,\n6,55,135,85\n', 6, 'blank-rows'],
  ])('%j', async (foot, rows, code) => {
    const table = await readTable(`id,age,sbp,dbp\n${BODY}${foot}`);
    expect(table.rowCount).toBe(rows);
    expect(codesOf(table)).toContain(code);
  });
});

describe('workbooks', () => {
  const hide = (sheet) =>
    Object.assign(sheet, { '!rows': [{}, {}, { hidden: true }], '!cols': [{}, { hidden: true }] });
  const hiddenOds = () => {
    const parts = unzipSync(workbookOf({ Data: ROWS }, 'ods'));
    let row = 0;
    const content = strFromU8(parts['content.xml'])
      .replace(
        /<table:table-row/,
        '<table:table-column/><table:table-column table:visibility="collapse"/>$&',
      )
      .replace(/<table:table-row/g, (tag) =>
        ++row === 3 ? `${tag} table:visibility="filter"` : tag,
      );
    return zipSync({ ...parts, 'content.xml': strToU8(content) });
  };

  it.each(['xlsx', 'xlsb', 'ods'])('say what an %s hides, and skip it if asked', async (type) => {
    const bytes = type === 'ods' ? hiddenOds() : sheetWith(ROWS, hide, type);
    const used = await readTable(bytes);
    expect([used.rowCount, used.reading.hidden]).toEqual([5, 'use']);
    expect(codesOf(used)).toEqual(expect.arrayContaining(['hidden-rows', 'hidden-columns']));
    const skipped = await readTable(bytes, { hidden: 'skip' });
    expect(namesOf(skipped)).toEqual(['id', 'sbp', 'dbp']);
    expect(valuesOf(skipped.columns[1])).toEqual([120, 150, 110, 142]);
  });

  it('read lengths of time as numbers, and padding as no percent sign', async () => {
    const bytes = sheetWith(
      [
        ['stay', 'dose'],
        [1.5, 4.5],
        [0.0625, 2],
      ],
      (sheet) => {
        [sheet.A2.z, sheet.A3.z, sheet.B2.z, sheet.B3.z] = ['[h]:mm:ss', 'h:mm', '0.0_%', '0*%'];
      },
    );
    expect((await readTable(bytes)).columns.map(valuesOf)).toEqual([
      [36, 1.5],
      [4.5, 2],
    ]);
  });

  it("open Waggle's own export at its rows, and mark its results", async () => {
    const names = ['cluster', 'waggle_cluster', 'cluster_name', 'distance_to_medoid'];
    const long = [...ROWS, ...ROWS.slice(1), ...ROWS.slice(1)];
    const bytes = workbookOf({
      Membership: [names, ...ROWS.slice(1)],
      Profiles: long,
      Settings: long,
    });
    const marks = Object.values(await declaredIn(bytes)).map(({ addedBy }) => addedBy);
    expect(marks).toEqual([undefined, 'waggle', 'waggle', 'waggle']);
  });
});
