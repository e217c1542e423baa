import { describe, expect, it } from 'vitest';
import {
  codesOf,
  messageOf,
  sourceOf,
  tableOf,
  typeCells,
  valuesOf,
  wordedNotices,
} from '../../support/read-table';

const cells = (count, cellAt) => Array.from({ length: count }, (_, row) => cellAt(row));
const only = (name, column, choice) =>
  typeCells({ [name]: column }, choice ? [{ name, ...choice }] : []).columns[0];

describe('IDs', () => {
  it.each([
    ['PatientID', cells(5, (row) => row * 7 + 3)],
    ['record_no', cells(40, (row) => 500 + (row >> 1))],
    ['MRN', cells(5, (row) => `x${row}y`)],
    ['Name', ['Ana', 'Bo', 'Cy']],
    ['n', cells(30, (row) => ((row * 7) % 30) + 1)],
    ['ref', cells(12, (row) => `AB-${row * 13}`)],
    ['ref', ['007', '012', '345']],
    ['ref', cells(30, (row) => 4_000_000_000 + row * 7919)],
    ['ref', ['1234567890123456789', '1234567890123456790']],
  ])('takes %s for one (case %#), and says why', (name, column) => {
    const table = typeCells({ [name]: column });
    expect(table.columns[0].role).toBe('id');
    expect(messageOf(table, 'id-column')).toContain('since');
  });

  it.each([
    ['age', cells(60, (row) => 20 + row)],
    ['a', [1, 2, 3, 4, 5]],
    ['pulse', cells(25, (row) => 60 + row)],
    ['charges', cells(500, (row) => 12_285 + row * 2903)],
    ['platelets', cells(50, (row) => 150_000 + row * 3000)],
    ['uric_acid', cells(50, (row) => 200 + row * 3)],
    ['number_of_visits', cells(30, (row) => row * 2)],
    ['site_id', cells(60, (row) => (row % 4) + 11)],
    ['ratio', cells(200, (row) => row / 7)],
    ['drug', ['aspirin', 'heparin', 'warfarin']],
  ])('leaves %s a feature', (name, column) => {
    expect(only(name, column).role).toBe('feature');
  });

  it('takes declared categories for one only if none repeats', () => {
    const roleOf = (rows) => {
      const levels = cells(20, (row) => `AB-${row * 13}`);
      const source = sourceOf({
        x: cells(rows, () => 1),
        ref: cells(rows, (row) => levels[row % 20]),
      });
      source.columns[1].declared = { levels };
      return tableOf(source).columns[1].role;
    };
    expect([roleOf(20), roleOf(21)]).toEqual(['id', 'feature']);
  });

  it('keeps IDs as typed, and long ones apart', () => {
    const ids = ['007', '1234567890123456789', '1234567890123456790'];
    const column = only('id', ids);
    expect(ids.map((_, row) => column.cells.at(row))).toEqual(ids);
    expect(column.distinctCount).toBe(3);
  });
});

describe('dates', () => {
  const DAY = Date.UTC(2021, 2, 14) / 86_400_000;

  it.each([
    '2021-03-14',
    '2021/3/14',
    '14/03/2021',
    '3/14/21',
    '14.3.2021.',
    '14. 3. 2021',
    '14-Mar-21',
    '14MAR2021',
    '14 March 2021',
    'March 14th, 2021',
    'Sun, 14 Mar 2021',
    '14. März 2021',
    '14 de marzo de 2021',
    '2021-03-14T00:00:00Z',
    '3/14/2021 12:00 AM',
    '14MAR2021:00:00:00',
  ])('recognises %s', (date) => {
    expect(codesOf(typeCells({ v: [date, date] }))).toEqual(['date-column']);
    expect(only('v', [date, date]).role).toBe('ignore');
    expect(valuesOf(only('v', [date], { type: 'numeric' }))).toEqual([DAY]);
  });

  it.each([
    ['visit_date', [44269, 44300, 44412]],
    ['v', [20210314, 20210401, 20211231]],
    ['v', [0, 5, 40].map((days) => (DAY + 141_428 + days) * 86_400)],
  ])('recognises the serial numbers in %s: %j', (name, serials) => {
    expect(only(name, serials).role).toBe('ignore');
    expect(only(name, serials, { type: 'numeric' }).values[0]).toBe(DAY);
  });

  it.each([
    ['income', [44269, 44300, 44412]],
    ['days_to_date', [3, 40, 200]],
    ['v', ['120/80', '130/85', '120/80']],
    ['v', ['1-5', '6-10', '11-15']],
    ['v', ['Marker 12', 'Marker 13', 'Marker 12']],
  ])('sees none in %s: %j', (name, column) => expect(only(name, column).role).toBe('feature'));

  it("leaves out unnamed numbers that fall on Excel's days, but keeps their values", () => {
    const serials = [44269, 44288, 44555, 44566];
    expect(only('v', serials).role).toBe('ignore');
    expect(valuesOf(only('v', serials, { type: 'numeric' }))).toEqual(serials);
    expect(only('salary', serials).role).toBe('feature');
  });

  it('settles day and month by the whole column, or warns when it is used', () => {
    const numeric = [{ name: 'v', type: 'numeric' }];
    const settled = typeCells({ v: ['03/01/2021', '03/14/2021'] }, numeric);
    expect(valuesOf(settled.columns[0])).toEqual([DAY - 13, DAY]);
    expect(settled.notices).toEqual([]);
    expect(codesOf(typeCells({ v: ['03/01/2021', '04/02/2021'] }, numeric))).toEqual([
      'ambiguous-date',
    ]);
  });

  it('orders them in time when they are made a feature', () => {
    const dates = ['1 Feb 2021', '20 Jan 2021', '5 Mar 2020'];
    expect(only('v', dates, { role: 'feature' }).levels).toEqual(dates.toReversed());
  });
});

describe('scales', () => {
  it.each([
    'low,medium,high',
    'None,Mild,Moderate,Severe',
    'I,II,III,IV',
    'Stage IIa,Stage IIb,Stage IV,Stage IX',
    'very_low,low,very_high',
    'strongly disagree,neutral,agree',
    'neg,trace,+,++',
    '<18,18-39,40-64,65+',
    '0,1,2,3+',
  ])('suggests the order %s', (text) => {
    const steps = text.split(',');
    const table = typeCells({ v: cells(60, (row) => steps.at(-1 - (row % steps.length))) });
    expect(table.columns[0]).toMatchObject({ type: 'ordinal', role: 'feature', levels: steps });
    expect(codesOf(table)).toEqual(['ordinal-scale']);
  });

  it.each(['red,green,blue', 'low,high,other', 'v,x', 'yes,no', '1-5,2-9,3-4'])(
    'sees none in %s',
    (text) => {
      expect(only('v', text.split(',')).type).toBe('categorical');
    },
  );

  it("takes the user's order, keeping unused steps and reporting unlisted ones", () => {
    const table = typeCells({ v: ['low', 'High', 'odd'] }, [
      { name: 'v', levels: ['high', 'mid', 'low'] },
    ]);
    expect(table.columns[0].levels).toEqual(['High', 'mid', 'low', 'odd']);
    expect([...table.columns[0].values]).toEqual([2, 0, 3]);
    expect(codesOf(table)).toEqual(['unlisted-levels']);
  });

  it('orders numbers by value, and warns of words in no known order', () => {
    expect(only('v', [10, 2, '1.0'], { type: 'ordinal' }).levels).toEqual(['1', '2', '10']);
    const table = typeCells({ v: ['T10', 'T2', 'Tz'] }, [{ name: 'v', type: 'ordinal' }]);
    expect(table.columns[0].levels).toEqual(['T2', 'T10', 'Tz']);
    expect(codesOf(table)).toEqual(['alphabetical-order']);
  });
});

describe('levels', () => {
  it('merges spellings under the commonest, with a notice', () => {
    const table = typeCells({ v: ['Yes', 'yes', 'YES ', 'yes', 'no', 'Nis\u030c', 'Niš'] });
    expect(table.columns[0].levels).toEqual(['Niš', 'no', 'yes']);
    expect(messageOf(table, 'merged-levels')).toContain('"yes", "YES " and "Yes" as "yes"');
  });

  it('merges full-width letters and drops control characters', () => {
    expect(only('v', ['male', 'ｍａｌｅ', 'male\0']).levels).toEqual(['male']);
  });

  it('points out levels that differ only in punctuation, but not in a sign', () => {
    const table = typeCells({ v: ['male', 'male.'], w: ['Rh+', 'Rh-'] });
    expect(wordedNotices(table)).toMatchObject([{ code: 'similar-levels', column: 'v' }]);
    expect(table.columns[0].distinctCount).toBe(2);
  });

  it('keeps genotypes apart', () => {
    expect(only('v', ['AA', 'Aa', 'aa', 'Aa']).distinctCount).toBe(3);
  });

  it('compares numbers by value in a categorical column', () => {
    expect(valuesOf(only('v', ['1', '1.0', '01', '2'], { type: 'categorical' }))).toEqual([
      '1',
      '1',
      '1',
      '2',
    ]);
  });

  it('leaves out free text and empty columns, with the reason', () => {
    const table = typeCells({
      note: cells(8, (row) => `seen again after ${row} weeks`),
      gap: cells(8, () => ''),
    });
    expect(table.columns.map(({ role }) => role)).toEqual(['ignore', 'ignore']);
    expect(codesOf(table)).toEqual(['free-text-column', 'empty-column']);
  });

  it('counts right past the size of the index of texts', () => {
    const column = only(
      'v',
      cells(60_000, (row) => (row % 3 ? `word ${row % 30_000}` : 'NA')),
    );
    expect(column).toMatchObject({ missingCount: 20_000, distinctCount: 20_000 });
    expect(column.levels[column.values[59_999]]).toBe('word 29999');
  });
});
