import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { visitFigures } from '../../../src-main/files/writers/membership-sheet';
import { codesOf, readTable, valuesOf } from '../../support/read-table';
import { describeWithR } from '../../support/requirements';
import { numbersFromR, runR } from '../../support/run-r';
import { csvOf, lengthened, shuffled } from '../../support/synthetic-visits';

const visits = (more = {}) => ({ kind: 'visits', patient: 'id', time: 'day', ...more });
const taking = (column, how) => ({ summaries: [{ column, hows: [how] }] });
const VISITS = [visits()];
const LONG = [visits({ test: 'test', value: 'value' })];

const combine = (lines, columns) => readTable(lines.join('\n'), {}, columns);
const valuesIn = (table, wanted) => valuesOf(table.columns.find(({ name }) => name === wanted));

function expectClose(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, at) =>
    Number.isNaN(value)
      ? expect(actual[at] ?? NaN).toBeNaN()
      : expect(Math.abs(actual[at] - value)).toBeLessThan(1e-9 * (1 + Math.abs(value))),
  );
}

describeWithR('the visits of pbcseq', () => {
  const LABS = ['bili', 'chol', 'albumin', 'platelet'];
  const IN_R = {
    first: 'y[1]',
    last: 'y[length(y)]',
    mean: 'mean(y)',
    min: 'min(y)',
    max: 'max(y)',
    slope: 'if (length(y) > 1) coef(lm(y ~ day))[2] else NA',
    'plain-slope': 'if (length(y) > 1) coef(lm(y ~ day))[2] else NA',
  };
  const fromR = (how, lab) =>
    numbersFromR(`d <- survival::pbcseq
      cat(sapply(split(d, d$id), function(p) {
        p <- p[order(p$day), ]; p <- p[!is.na(p$${lab}), ]; y <- p$${lab}; day <- p$day
        if (length(y) == 0) NA else ${IN_R[how]}
      }))`);
  let shapes;
  beforeAll(() => {
    const text = runR(
      `write.csv(survival::pbcseq[c('id', 'day', 'futime', 'sex', '${LABS.join("', '")}')], row.names = FALSE, na = '')`,
    );
    const rows = parse(text, { columns: true });
    shapes = [
      [csvOf(rows), VISITS],
      [csvOf(shuffled(rows)), VISITS],
      [csvOf(shuffled(lengthened(rows, LABS))), LONG],
    ];
  });

  it.each(Object.keys(IN_R))('give R’s %s, from both shapes and in any order', async (how) => {
    const expected = fromR(how, 'chol');
    for (const [text, layout] of shapes) {
      const table = await readTable(text, {}, [{ ...layout[0], ...taking('chol', how) }]);
      expect(table.rowCount).toBe(312);
      const actual =
        how === 'slope' ? visitFigures(table.visits)[1].values : valuesIn(table, 'chol');
      expectClose(actual, expected);
    }
  });

  it.each([
    ['before', 206, 'length(unique(d$id[d$bili < 2]))'],
    ['after', 181, 'sum(d$bili[!duplicated(d$id)] < 2)'],
  ])('are chosen by a rule %s they are combined: %i patients', async (place, patients, inR) => {
    expect(numbersFromR(`d <- survival::pbcseq; cat(${inR})`)).toEqual([patients]);
    for (const rule of [
      { kind: 'where', column: 'bili', test: '<', values: ['2'] },
      { kind: 'keep', formula: 'bili < 2' },
    ]) {
      const steps = place === 'before' ? [rule, visits()] : [visits(), rule];
      expect((await readTable(shapes[1][0], {}, steps)).selection.rows).toHaveLength(patients);
    }
  });

  it('pass on what is constant within a patient', async () => {
    const expected = numbersFromR('d <- survival::pbcseq; cat(d$futime[!duplicated(d$id)])');
    for (const [text, layout] of shapes)
      expect(valuesIn(await readTable(text, {}, layout), 'futime')).toEqual(expected);
  });
});

describe('visits', () => {
  const NEWEST_FIRST = ['id,day,sbp', 'A,9,120', 'A,1,150', 'A,0,', 'B,5,130', 'B,0,170'];

  it('are recognised, and combining them by time is the advice', async () => {
    const lines = Array.from({ length: 90 }, (_, row) => {
      const [patient, visit] = [Math.floor(row / 3), 3 - (row % 3)];
      return `P${patient},2024-0${visit}-1${patient % 9},${120 + ((row * 7) % 40)}`;
    });
    const { notices } = await combine(['patient_id,visit_date,sbp', ...lines], []);
    expect(notices.find(({ code }) => code === 'repeated-id').params).toMatchObject({
      patients: 30,
      time: 'visit_date',
      dates: { isBackwards: true },
    });
  });

  it('give the first value that was observed, by time and not by the file', async () => {
    expect(valuesIn(await combine(NEWEST_FIRST, VISITS), 'sbp')).toEqual([150, 170]);
  });

  it('count only within the window, which may have a unit', async () => {
    const columns = [visits({ window: { to: '24h' }, ...taking('sbp', 'last') })];
    expect(valuesIn(await combine(NEWEST_FIRST, columns), 'sbp')).toEqual([150, 170]);
  });

  it('tell apart patients whose IDs restart at each site', async () => {
    const lines = ['site,id,day,sbp', 'N,1,0,110', 'N,1,1,111', 'S,1,0,140', 'S,1,1,141'];
    const table = await combine(lines, [visits({ site: 'site' })]);
    expect(valuesIn(table, 'sbp')).toEqual([110, 140]);
  });

  it('give no slope from two close ones, where those of others are far apart', async () => {
    const followed = Array.from({ length: 200 }, (_, row) => {
      const [patient, visit] = [Math.floor(row / 10), row % 10];
      return `A${patient + 10},${100 * visit},${50 + (patient % 3) * visit + ((row * row) % 7)}`;
    });
    const table = await combine(
      ['id,day,egfr', ...followed, 'B,0,50', 'B,2,55'],
      [visits(taking('egfr', 'slope'))],
    );
    expect(valuesIn(table, 'egfr').map((slope) => slope === null)).toEqual([
      ...new Array(20).fill(false),
      true,
    ]);
    expect(codesOf(table)).toContain('unsure-slopes');
  });

  describe('with a time to an event', () => {
    const lines = [
      'id,day,crp,days,died',
      ...['A,0,5,400,0', 'A,200,9,400,1', 'B,0,6,50,1', 'C,0,7,900,0', 'C,300,8,900,0'],
    ];
    const study = (time) => [
      visits({ ...time, ...taking('crp', 'last') }),
      { name: 'crp', type: 'numeric', role: 'feature' },
      { name: 'days', type: 'numeric', role: 'outcome', survival: [{ event: 'died', value: '1' }] },
      { name: 'died', role: 'outcome' },
    ];

    it('count each event once, and warn of features from after the start', async () => {
      const table = await combine(lines, study());
      expect(valuesIn(table, 'died').map(Number)).toEqual([1, 1, 0]);
      expect(valuesIn(table, 'days')).toEqual([400, 50, 900]);
      expect(codesOf(table)).toContain('features-after-baseline');
    });

    it('take features from before a landmark, and times from after it', async () => {
      const table = await combine(lines, study({ landmark: '250' }));
      expect(valuesIn(table, 'crp')).toEqual([9, 6, 7]);
      expect(valuesIn(table, 'days')).toEqual([150, null, 650]);
      expect(codesOf(table)).not.toContain('features-after-baseline');
      expect(codesOf(table)).not.toContain('landmark-unit');
    });

    it.each([
      ['id,day,crp,os,died', {}, ['os']],
      ['id,t,crp,os_months,died', {}, ['t']],
      ['id,t,crp,os,died', {}, ['os', 't']],
      ['id,t,crp,os,died', { t: 'weeks', os: 'days' }, []],
    ])('ask for each unit that a landmark needs: %s, %o', async (header, units, asked) => {
      const names = header.split(',');
      const [step, crp, time, died] = study({ landmark: '10', time: names[1] });
      const named = [{ name: names[1] }, { ...time, name: names[3] }];
      const columns = [step, crp, died, ...named.map((one) => ({ ...one, unit: units[one.name] }))];
      const table = await combine([header, ...lines.slice(1)], columns);
      const questions = table.notices.filter(({ code }) => code === 'landmark-unit');
      expect(questions.map(({ params }) => params.column)).toEqual(asked);
      if (asked.length === 0) expect(valuesIn(table, 'os')).toEqual([330, null, 830]);
    });
  });
});

describe('measurements', () => {
  const withUnits = [{ ...LONG[0], unit: 'unit' }];
  const results = (...lines) => combine(['id,day,test,value,unit', ...lines], withUnits);

  it('get a column for each test, with its own type, and NA is sodium', async () => {
    const table = await results(
      'A,0,NA,140.5,',
      'A,0,culture,pos,',
      'B,0,NA,131.5,',
      'B,0,culture,neg,',
    );
    expect(valuesIn(table, 'NA')).toEqual([140.5, 131.5]);
    expect(valuesIn(table, 'culture')).toEqual(['pos', 'neg']);
  });

  it('are converted where their units allow it, and otherwise dropped aloud', async () => {
    const table = await results(
      ...['A,0,weight,70.5,kg', 'B,0,weight,80.5,kg', 'C,0,weight,200,lb'],
      ...['A,0,glucose,5.5,mmol/L', 'B,0,glucose,6.5,mmol/L', 'C,0,glucose,99,mg/dL'],
    );
    expectClose(valuesIn(table, 'weight'), [70.5, 80.5, 90.718474]);
    expect(valuesIn(table, 'glucose')).toEqual([5.5, 6.5, null]);
    expect(table.notices.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['mixed-units', 'mixed-units/converted']),
    );
  });

  it('count once when made twice at one time, which is said', async () => {
    const table = await results('A,0,k,4.1,', 'A,0,k,4.9,', 'B,0,k,3.5,');
    expect(valuesIn(table, 'k')).toEqual([4.5, 3.5]);
    expect(codesOf(table)).toContain('repeated-results');
  });

  it('are refused past 2,000 tests, unless the commonest are kept', async () => {
    const rare = Array.from({ length: 2_001 }, (_, at) => `P${at % 50},0,t${at},${at}.5`);
    const lines = ['id,day,test,value', 'P0,0,urea,4.5', 'P1,0,urea,7.5', ...rare];
    await expect(combine(lines, LONG)).rejects.toThrow(/2,002 different tests.*--commonest/);
    const table = await combine(lines, [{ ...LONG[0], commonest: 1 }]);
    expect(table.columns.slice(4).map(({ name }) => name)).toEqual(['urea']);
  });
});
