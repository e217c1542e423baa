import { describe, expect, it } from 'vitest';
import { remediesOf } from '../../../shared/notices/notice';
import { withChanges } from '../../../shared/table/decisions/advice';
import { likelyCompeting, likelyEvent } from '../../../shared/table/outcomes/event-values';
import { timeScaleOf } from '../../../shared/table/outcomes/time-scale';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { codesOf, messageOf, typeCells, valuesOf } from '../../support/read-table';
import { makeColumn } from '../../support/tables';

const held = (values) => values.map((value, at) => ({ value, rows: 10 + at }));
const pair = (time, event, value, more = {}) => [
  { name: time, role: 'outcome', type: 'numeric', survival: [{ event, value }] },
  { name: event, role: 'outcome', ...more },
];
const rows = (cell) => Array.from({ length: 24 }, (_, row) => String(cell(row)));

it.each([
  ['outcome', ['Non-survivor', 'Survivor'], 'Non-survivor'],
  ['outcome', ['Did not survive', 'Survived'], 'Did not survive'],
  ['disposition', ['Expired', 'Home'], 'Expired'],
  ['OS_STATUS', ['1:DECEASED', '0:LIVING'], '1:DECEASED'],
  ['state', ['Relapsed', 'Relapse-free'], 'Relapsed'],
  ['icu', ['Admitted', 'Not admitted'], 'Admitted'],
  ['status', ['1', '2'], '2'],
  ['status', ['dead', 'censored', 'transplant'], 'dead'],
  ['CNSR', ['0', '1'], '0'],
  ['CNSR', ['0', '1', '2'], '0'],
  ['is_censored', ['no', 'yes'], 'no'],
  ['alive', ['0', '1'], '0'],
  ['died', ['no', 'yes'], 'yes'],
])('takes the event of %s in %j to be %s', (name, values, event) => {
  expect(likelyEvent(name, held(values), true)).toBe(event);
});

it('tells competing events from ways of being censored', () => {
  expect(likelyCompeting('status', ['0', '1', '2'], '2')).toEqual(['1']);
  expect(likelyCompeting('status', ['Alive', 'Dead', 'Lost', 'Transplant'], 'Dead')).toEqual([
    'Transplant',
  ]);
  expect(likelyCompeting('CNSR', ['0', '1', '2'], '0')).toEqual([]);
});

it.each([
  ['fu_days', 3000, { unit: 'years', size: 365.25, horizon: 5 * 365.25 }],
  ['fu_days', 400, { unit: 'months', size: 30.4375, horizon: 6 * 30.4375 }],
  ['fu_days', 60, { unit: 'days', size: 1, horizon: 30 }],
  ['OS_MONTHS', 100, { unit: 'months', size: 1, horizon: 60 }],
  ['time_to_30_day_readmission', 3000, { unit: null, size: 1, horizon: 2000 }],
])('shows %s up to %d in a fitting unit', (name, longest, scale) => {
  const cells = Array.from({ length: 100 }, (_, row) => (longest * (row + 1)) / 100);
  expect(timeScaleOf(makeColumn(name, cells))).toEqual(scale);
});

describe('a doubtful pairing', () => {
  it('is a censoring flag taken for the event', () => {
    const cells = { t: rows((row) => row + 0.5), censored: rows((row) => row % 2) };
    const found = ['1', '0'].map((value) =>
      codesOf(typeCells(cells, pair('t', 'censored', value))),
    );
    expect(found.map((codes) => codes.includes('censoring-flag'))).toEqual([true, false]);
  });

  function expectMended(cells, columns, code) {
    const doubt = typeCells(cells, columns).notices.find((one) => one.code === code);
    const table = typeCells(cells, withChanges(columns, remediesOf(doubt)[0].columns));
    expect(codesOf(table)).not.toContain(code);
    return plannedOutcomes(table);
  }

  it('is a third value that counts as censored', () => {
    const cells = { t: rows((row) => row + 0.5), why: rows((row) => row % 3) };
    expect(expectMended(cells, pair('t', 'why', '1'), 'several-censored')).toMatchObject([
      { competing: ['2'] },
    ]);
  });

  it('is a time that only the dead have', () => {
    const cells = {
      weight: rows((row) => 60.5 + row),
      to_death: rows((row) => (row % 2 ? row + 0.5 : '')),
      seen: rows((row) => (row % 2 ? '' : row + 0.25)),
      died: rows((row) => row % 2),
    };
    const [{ time }] = expectMended(cells, pair('to_death', 'died', '1'), 'one-sided-time');
    expect([...time.values.slice(0, 3)]).toEqual([0.25, 1.5, 2.25]);
  });
});

describe('a follow-up column', () => {
  const followUp = { name: 'days', followUp: { start: 'from', ends: ['death', 'seen'] } };
  const cells = {
    from: ['2020-02-01', '2020-01-01', '2021-03-01', '', '2020-01-01', '2020-01-10', '2020-01-01'],
    death: ['2020-03-01', '', '2021-03-01', '2020-01-05', 'in spring', '2020-01-05', 'NA'],
    seen: ['2022-01-01', '2021-01-01', '', '', '2020-02-01', '', '2020-01-03'],
  };

  it('counts the days to the first end that is filled, and says what it could not read', () => {
    const table = typeCells(cells, [followUp]);
    expect(valuesOf(table.columns.at(-1))).toEqual([29, 366, 0, null, null, -5, 2]);
    expect(messageOf(table, 'unread-dates')).toMatch(/1 row where "death"/);
  });

  it('follows the order of day and month, and asks for it if it is open', () => {
    const open = {
      from: ['01/02/2020', '01/03/2020'],
      death: ['01/04/2020', '01/05/2020'],
      seen: ['', ''],
    };
    const orders = ['from', 'death'].map((name) => ({ name, dateOrder: 'mdy' }));
    const tables = [[], orders].map((columns) => typeCells(open, [...columns, followUp]));
    expect(tables.map((table) => valuesOf(table.columns.at(-1))[0])).toEqual([60, 2]);
    expect(tables.map((table) => codesOf(table).includes('ambiguous-date'))).toEqual([true, false]);
  });
});
