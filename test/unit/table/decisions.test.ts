import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { columnOf, publicCode } from '../../../shared/notices/notice';
import { needsDecision } from '../../../shared/notices/worst-first';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import {
  changesOf,
  codesOf,
  messageOf,
  readTable,
  typeCells,
  valuesOf,
  wordedNotices,
} from '../../support/read-table';
import { referencePath } from '../../support/reference-data';
import { describeWithData } from '../../support/requirements';

const series = (length, cell) => Array.from({ length }, (_, row) => cell(row));
const asked = (table) => table.notices.filter(needsDecision).map(publicCode);
const first = (cells, choice = undefined) =>
  typeCells(cells, choice ? [{ name: Object.keys(cells)[0], ...choice }] : []).columns[0];

/** The table once the first remedy of the worst warning is taken. */
function mended(cells, code) {
  const [warning] = wordedNotices(typeCells(cells));
  expect(warning.code).toBe(code);
  const table = typeCells(cells, changesOf(warning.remedies[0]));
  expect(asked(table)).not.toContain(code);
  return table;
}

describe('identifiers', () => {
  it.each(['patient_id', 'MRN', 'Subject', 'anonPatientNo', 'id'])('%s may repeat', (name) => {
    const table = typeCells({ [name]: series(12, (row) => `A${row % 2}`) });
    expect(table.columns[0].role).toBe('id');
    expect(messageOf(table, 'repeated-id')).toMatch(/^"\w+" repeats: 12 rows are 2 patients\./);
  });

  it('are known by their form in the first column, but a site is none', () => {
    expect(first({ sifra: series(40, (row) => `BG-${100 + (row >> 2)}`) }).role).toBe('id');
    expect(first({ site_id: series(40, (row) => row % 3) }).role).toBe('feature');
    expect(first({ patient: series(40, (row) => row % 2) }).role).toBe('feature');
  });

  it('can be cut to the first row, the last or one visit', () => {
    const cells = { pid: [7, 7, 8, 8, 9], visit: ['start', 'end', 'start', 'end', 'end'] };
    const kept = wordedNotices(typeCells(cells))[0]
      .remedies.slice(1)
      .map((remedy) => {
        const table = typeCells(cells, changesOf(remedy));
        expect(asked(table)).toEqual([]);
        return [...table.selection.rows];
      });
    expect(kept.map(String)).toEqual(['0,2,4', '1,3,4', '0,2']);
  });

  it('come with bookkeeping from REDCap, which is left out', () => {
    const { columns } = typeCells({
      study_id: [1, 1, 2],
      redcap_event_name: ['a', 'b', 'a'],
      labs_complete: [2, 0, 2],
      course_complete: ['yes', 'no', 'no'],
    });
    expect(columns.map(({ role }) => role)).toEqual(['id', 'ignore', 'ignore', 'feature']);
  });
});

describe('values that cannot be right', () => {
  it.each([
    ['age', 300, (row) => 18 + 2 * row],
    ['anything', 8100, (row) => 60 + row],
    ['stature', 1.7, (row) => 160 + row],
  ])('%s of %d', (name, wild, usual) => {
    const cells = { [name]: [...series(36, usual), wild] };
    expect(messageOf(typeCells(cells), 'implausible-value')).toContain(`"${wild}" (data row 37)`);
    expect(mended(cells, 'implausible-value').columns[0].missingCount).toBe(1);
  });

  it('include zeros in a measurement, but not in a count', () => {
    const dbp = series(30, (row) => (row % 6 ? 60 + row : 0));
    expect(mended({ dbp }, 'implausible-zero').columns[0].missingCount).toBe(5);
    expect(asked(typeCells({ cigarettes: series(60, (row) => (row % 2) * row) }))).toEqual([]);
  });

  it('do not include a long tail, which is skewed', () => {
    const table = typeCells({ crp: series(60, (row) => (1.12 ** row).toFixed(2)) });
    expect(asked(table)).toEqual([]);
    expect(summariseTable(table).skewed.map(columnOf)).toEqual(['crp']);
  });
});

describe('missing values in disguise', () => {
  it.each([
    [[4.1, 5, 6.2, 7, -96, -98, -99], '-99,-98,-96'],
    [[1, 2, 3, 4, 7, 9], '7,9'],
    [[-9, -1, 0, 5, 20, 40], '-9'],
    [[-3, -2, -1, 0, 1, 2, 3], ''],
    [['yes', 'no', 'Not recorded', 'don’t know', 'none'], 'Not recorded,don’t know'],
    [['CA', 'TX', 'ND'], ''],
  ])('%j', (x, suggested) => expect(first({ x }).notes.suggestedMissing.join()).toBe(suggested));

  it('leave a scale its order, and can be dismissed', () => {
    const pain = ['severe', 'unknown', 'mild', 'moderate'];
    expect(mended({ pain }, 'suspected-missing-code').columns[0].levels.join()).toBe(
      'mild,moderate,severe',
    );
    const dismissed = ['suspected-missing-code'];
    expect(asked(typeCells({ pain }, [{ name: 'pain', dismissed }]))).toEqual([]);
  });
});

describe('numbers with more in the cell', () => {
  it.each([
    [
      ['140', '128 L', '151H', '139', '160 (HH)', '119*'],
      [140, 128, 151, 139, 160, 119],
    ],
    [
      ['1 = never', '2', '3', '5 (always)', '9 - Unknown'],
      [1, 2, 3, 5, null],
    ],
    [
      ['2h 30min', '1 h', '3 h', '45 min'],
      [2.5, 1, 3, 0.75],
    ],
    [
      ['36:30', '02:15'],
      [36.5, 2.25],
    ],
    [
      ['3', '7', '6 months', '11'],
      [3, 7, null, 11],
    ],
    [
      ['1 vessel', '2 vessels', '3 vessels'],
      [1, 2, 3],
    ],
  ])('%j', (x, values) => expect(valuesOf(first({ x }))).toEqual(values));

  it('convert a stray unit, use a limit or split a pair when asked', () => {
    const last = (cells, code) => valuesOf(mended(cells, code).columns.at(-1));
    expect(last({ age: [3, 7, '6 months', 11] }, 'stray-text')).toEqual([3, 7, 0.5, 11]);
    expect(last({ gfr: ['>60', 41, 55, 32] }, 'stray-text')).toEqual([60, 41, 55, 32]);
    expect(last({ BP: ['118/76', '', '141 / 92'] }, 'paired-numbers')).toEqual([76, null, 92]);
  });
});

describe('codes and answers', () => {
  it('keep codes as typed, and other numbers by value', () => {
    expect(first({ icd: ['250.1', '250.10', '038', '0038'] }).levels).toHaveLength(4);
    expect(first({ x: ['250.1', '250.10'] }, { type: 'categorical' }).levels).toHaveLength(2);
    expect(first({ x: ['1', '1.0', '01'] }, { type: 'categorical' }).levels).toEqual(['1']);
    expect(first({ dx1: [4280, 5849, 486] }).type).toBe('categorical');
    expect(first({ age_at_dx: [42, 58, 48] }).type).toBe('numeric');
  });

  it.each([
    [['1', '3', '1,3', '2', '1,2,3'], 'q: 3', 'no,yes,yes,no,yes'],
    [['HTN+DM', 'DM', 'HTN'], 'q: DM', 'yes,yes,no'],
    [
      ['Cost, Travel (bus, taxi)', 'Cost', 'Travel (bus, taxi)'],
      'q: Travel (bus, taxi)',
      'yes,no,yes',
    ],
    [['pain|rash', 'Rash', '', 'itch'], 'q: pain', 'yes,no,,no'],
  ])('split %j', (q, name, values) => {
    const { columns } = mended({ q }, 'multiple-answers');
    expect(columns[0].role).toBe('ignore');
    expect(valuesOf(columns.find((column) => column.name === name)).join()).toBe(values);
  });

  it('leave decimal commas and levels with a comma alone', () => {
    expect(valuesOf(first({ dose: ['1', '1,5', '2', '2,5'] }))).toEqual([1, 1.5, 2, 2.5]);
    expect(asked(typeCells({ smokes: ['No', 'Yes, daily', 'Yes, rarely'] }))).toEqual([]);
    expect(asked(typeCells({ snp: ['A/A', 'A/G', 'G/G'] }))).toEqual([]);
  });

  it.each([
    [['✓', '', '✓'], 'tick-or-blank', '✓,no,✓'],
    [['1', '', ''], 'tick-or-blank', '1,0,0'],
    [['f', 'Female', 'man', 'M'], 'synonym-levels', 'Female,Female,man,man'],
    [['0-2', '03-May', '6-8', 'Dec-14'], 'dates-for-ranges', '0-2,3-5,6-8,12-14'],
  ])('mend %j', (x, code, values) => {
    expect(valuesOf(mended({ x }, code).columns[0]).join()).toBe(values);
  });

  it.each([
    'Not at all|Several days|Nearly every day',
    'I have no pain or discomfort|I have slight pain or discomfort|I have extreme pain or discomfort',
    'None of the time|Some of the time|All of the time',
    '1. Independent|2. Needs help|10. Bedbound',
    '1 Strongly disagree|2 Disagree|4 Agree',
    'pTis|pT1a|pT1b|pT3',
    'Younger than 30|30 to 59|60 years and older',
    '1_None|2_Part|3_Whole',
    'Never|Less than once a month|Monthly|Twice a month|3 times per week|Almost daily|Every day',
    'neg|±|++',
  ])('order %s', (scale) => {
    const levels = scale.split('|');
    expect(first({ x: levels.toReversed() })).toMatchObject({ type: 'ordinal', levels });
  });
});

describe('levels that may be one', () => {
  const offered = (rare, common) =>
    messageOf(typeCells({ x: [rare, ...series(20, () => common)] }), 'similar-levels');

  it.each([
    ['pnuemonia', 'pneumonia'],
    ['heart falure', 'heart failure'],
    ['Normal weight', 'Normal'],
  ])('are %s and %s', (rare, common) => expect(offered(rare, common)).toContain(rare));

  it.each([
    ['afebrile', 'febrile'],
    ['hypotension', 'hypertension'],
    ['Type A', 'Type B'],
    ['Stage III', 'Stage II'],
    ['absent', 'normal'],
  ])('are not %s and %s', (rare, common) => expect(offered(rare, common)).toBeUndefined());
});

it.each([
  ['RANDDT', 19_000, 'ignore'],
  ['date of surgery', 1.6e9, 'ignore'],
  ['PSADT', 200, 'feature'],
  ['cost to date', 4_000, 'feature'],
])('bare numbers in %s from %d have the role %s', (name, from, role) => {
  expect(first({ [name]: series(30, (row) => from + 7 * (row % 25)) }).role).toBe(role);
});

it.each([
  ['RANDDT', [22_000, 22_100], '2020-03-26'],
  ['ASTDTM', [1_900_800_000, 1_900_900_000], '2020-03-26'],
  ['rand_dt', [43_916, 44_000], '2020-03-26'],
  ['date of surgery', [1_585_180_800, 1_585_190_000], '2020-03-26'],
])('bare numbers in %s, as %j, are read as the dates that R gives', (name, cells, date) => {
  expect(first({ [name]: cells }, { type: 'numeric' }).values[0]).toBe(Date.parse(date) / 864e5);
});

describeWithData('the decisions on reference files', () => {
  const read = (name) => readTable(readFileSync(referencePath(name)));

  it.each([
    ['01-repeated-id.csv', 'repeated-id', '6 rows are 2 patients'],
    ['01b-redcap-repeats.csv', 'bookkeeping-columns', '"visit_complete"'],
    ['02-typo-outlier.csv', 'implausible-value', '"7000" (data row 1)'],
    ['02b-typo-outlier-60rows.csv', 'implausible-value', '"7000" (data row 1)'],
    ['03-tick-or-blank.csv', 'tick-or-blank', '"diabetes"'],
    ['04-multiselect-codes.csv', 'multiple-answers', '"1,2"'],
    ['04b-multiselect-with-decimals.csv', 'multiple-answers', '"1,2"'],
    ['08-months-among-years.csv', 'stray-text', '"18 months" (data row 4)'],
    ['08b-lb-among-kg.csv', 'stray-text', '"210 lb" (data row 3)'],
    ['09c-egfr-limit.csv', 'stray-text', 'biases'],
    ['11-bp.csv', 'paired-numbers', '"bp"'],
    ['12-synonyms.csv', 'synonym-levels', '"Male" and "M"'],
    ['13-multiselect-words.csv', 'multiple-answers', '"symptoms"'],
    ['21b-own-export.csv', 'bookkeeping-columns', '"silhouette"'],
    ['22-spss-filter.sav', 'spss-filter', '"filter_$"'],
    ['23-range-as-date.csv', 'dates-for-ranges', 'Excel'],
    ['75-struck-rows.xlsx', 'hidden-rows', 'rows 5, 9, 17 and 30'],
  ])('%s warns of %s', async (name, code, words) => {
    expect(messageOf(await read(`cases/${name}`), code)).toContain(words);
  });

  const suggests = (...suggestedMissing) => ({ notes: { suggestedMissing } });
  it.each([
    ['05-icd-zeros.csv', [{ distinctCount: 3 }]],
    ['05b-icd-as-number.csv', [{ type: 'categorical' }]],
    ['06-castor-codes.csv', [suggests('-99', '-95')]],
    ['07-unknown-words.csv', [{ type: 'ordinal' }, suggests('Not done', 'Unknown')]],
    ['09-lab-flags.csv', [{ type: 'numeric', missingCount: 0 }]],
    ['09b-anchored-scale.csv', [{ type: 'numeric', missingCount: 0 }]],
    ['14-scales.csv', series(4, () => ({ type: 'ordinal' }))],
    ['17-dont-know-labels.sav', [{ type: 'ordinal' }, suggests('97', '98'), suggests('-8', '-1')]],
  ])('%s is read rightly', async (name, columns) => {
    expect((await read(`cases/${name}`)).columns.slice(0, columns.length)).toMatchObject(columns);
  });

  it('are, in the public tables, only about faults that they have', async () => {
    const found = [];
    for (const folder of ['uci', 'labelled', 'further']) {
      for (const name of readdirSync(referencePath(folder)).filter((one) => one.endsWith('.csv'))) {
        const table = await read(`${folder}/${name}`);
        expect(codesOf(table)).not.toContain('annotated-numbers');
        const doubts = table.notices.filter(({ code }) => code !== 'whole-numbers');
        found.push(...doubts.filter(needsDecision).map(columnOf));
      }
    }
    // A category of 55, repeated IDs, an outcome, a 9999, and laboratory values that nobody survives.
    expect(found.sort().join(' ')).toBe(
      'bi_rads_assessment hospital_number outcome pot protime sample_code_number serum_prostatic_acid_phosphatase sod',
    );
  });
});
