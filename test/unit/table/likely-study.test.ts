import { describe, expect, it } from 'vitest';
import { remediesOf } from '../../../shared/notices/notice';
import { withChanges } from '../../../shared/table/decisions/advice';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { cellsOf } from '../../support/doubted-tables';
import { codesOf, messageOf, typeCells } from '../../support/read-table';

/** The table once our answers to the study's questions are taken. */
function answered(cells, columns = []) {
  const guesses = typeCells(cells, columns).notices.filter(({ code }) => /^possible-/.test(code));
  return typeCells(
    cells,
    withChanges(
      columns,
      guesses.flatMap((one) => remediesOf(one)[0].columns),
    ),
  );
}

const featuresOf = ({ columns }) =>
  columns.flatMap(({ name, role }) => (role === 'feature' ? name : []));
const timedOf = (table) =>
  plannedOutcomes(table).map(({ time, column, value }) => [time?.name, column.name, value]);

/** A synthetic cohort, enrolled in three waves and followed to one closing date. */
const cohort = (columnsOf) =>
  cellsOf(300, (draw) => {
    const wave = draw.whole(3);
    const closing = 700 + 500 * wave + draw.whole(300);
    const death = Math.ceil(-2000 * Math.log((1 + draw.whole(9999)) / 10_000));
    const patient = { wave, time: Math.min(death, closing), died: death < closing };
    return { sbp: draw.normal(130, 15), ...columnsOf(patient, draw) };
  });

describe('a survival outcome', () => {
  it.each([
    ['q7', 'q8'],
    ['months', 'died'],
    ['OS.time', 'OS'],
    ['N_Days', 'Status'],
    ['duration', 'event'],
    ['time.to.cmv', 'cmv'],
    ['surv_mm', 'status'],
  ])('is found in %s and %s', (time, event) => {
    const table = answered(cohort((one) => ({ [time]: one.time, [event]: +one.died })));
    expect(timedOf(table)).toEqual([[time, event, '1']]);
  });

  const apart = cohort(({ time, died }, { normal, whole }) => ({
    q1: time,
    hb: normal(13, 1),
    sex: whole(2),
    na: normal(140, 3),
    q2: +died,
  }));

  it.each(['q1', 'q2'])('is completed from its values, once %s is known', (name) => {
    expect(timedOf(answered(apart))).toEqual([]);
    expect(timedOf(answered(apart, [{ name, role: 'outcome' }]))).toEqual([['q1', 'q2', '1']]);
  });

  it('is offered where its time would be compared as a plain number', () => {
    const plain = ['q1', 'q2'].map((name) => ({ name, role: 'outcome' }));
    expect(timedOf(answered(apart, plain))).toEqual([['q1', 'q2', '1']]);
  });

  it('has the event whose times are short, where codes do not tell', () => {
    const table = answered(cohort(({ time, died }) => ({ time, status: died ? 1 : 2 })));
    expect(timedOf(table)).toEqual([['time', 'status', '1']]);
  });

  it('is not made of a measurement or a length of illness beside a death', () => {
    const cells = cohort(({ died }, { normal, whole }) => ({
      cd4: Math.exp(normal(died ? 4.5 : 5.5, 0.9)),
      egfr: normal(died ? 50 : 80, 12),
      died: +died,
      diabetes_years: whole(30) + 5 * +died,
    }));
    expect(timedOf(answered(cells))).toEqual([[undefined, 'died', '1']]);
  });

  it('is not made of a disease and the years with it', () => {
    const cells = cohort(({ died: isIll, time }) => ({
      asthma: +isIll,
      asthma_days: isIll ? time : 0,
    }));
    expect(timedOf(answered(cells))).toEqual([]);
  });

  it('is set aside unpaired where two times fit one event alike', () => {
    const cells = cohort(({ time, died }, { chance }) => ({
      a_days: time,
      b_days: died && chance(0.3) ? Math.ceil(time * 0.8) : time,
      died: +died,
    }));
    const table = answered(cells);
    expect(timedOf(table)).toEqual([[undefined, 'died', '1']]);
    expect(featuresOf(table)).toEqual(['sbp']);
  });

  it('may have the long tail of a registry, where both names tell', () => {
    const cells = cohort(({ died }, { normal }) => ({
      status: +died,
      obstime: Math.ceil(Math.exp(normal(died ? 3 : 4, 1))),
    }));
    expect(timedOf(answered(cells))).toEqual([['obstime', 'status', '1']]);
  });

  it('is not compared as a plain number where it cannot be paired', () => {
    const cells = cohort(({ died }, { whole }) => ({ died: +died, surv: 9_000 + whole(900) }));
    expect(timedOf(answered(cells))).toEqual([[undefined, 'died', '1']]);
  });

  it('raises no doubt of competing events where every other value is of the living', () => {
    const doubtsWith = (other) => {
      const cells = cohort(({ time, died, wave }) => ({
        time,
        s: died ? 'Dead' : wave ? 'Alive' : other,
      }));
      const survival = [{ event: 's', value: 'Dead' }];
      return codesOf(
        typeCells(cells, [
          { name: 'time', role: 'outcome', survival },
          { name: 's', role: 'outcome' },
        ]),
      );
    };
    expect(doubtsWith('Alive with disease')).not.toContain('several-censored');
    expect(doubtsWith('Transplant')).toContain('several-censored');
  });

  it('is not made of the time of a visit', () => {
    const cells = cellsOf(400, ({ chance, whole }, row) => ({
      id: row >> 2,
      time: (row % 4) * (80 + whole(20)),
      outcome: +chance(0.6 - 0.15 * (row % 4)),
    }));
    expect(timedOf(answered(cells))).toEqual([[undefined, 'outcome', '1']]);
  });

  it('leaves a time without its event only described', () => {
    const table = answered(cohort(({ time }) => ({ followup_days: time })));
    expect(table.columns[1].role).toBe('describe');
  });

  it('takes with it the cause of death and the wave of enrolment', () => {
    const cells = cohort(({ time, died, wave }, { whole }) => ({
      time,
      died: +died,
      icd: died ? 'CIJ'[whole(3)] : '',
      wave,
    }));
    expect(featuresOf(answered(cells))).toEqual(['sbp']);
  });

  it('keeps the living, and points out those who have a time of death', () => {
    let odd = 0;
    const cells = cohort(({ time, died }, { chance }) => ({
      vital_status: died ? 'Dead' : 'Alive',
      days_to_death: died || (chance(0.25) && ++odd) ? time : '',
      days_to_last_contact: died ? '' : time,
    }));
    const table = answered(cells);
    expect(plannedOutcomes(table)[0].time.values.some(Number.isNaN)).toBe(false);
    expect(messageOf(table, 'time-without-event')).toContain(`${odd} rows`);
    const isOdd = (status, row) => status === 'Alive' && cells.days_to_death[row];
    const [one, two] = cells.vital_status.flatMap((status, row) =>
      isOdd(status, row) ? row + 1 : [],
    );
    expect(messageOf(table, 'time-without-event')).toContain(`(data rows ${one}, ${two}, `);
  });
});

describe('a column that is set aside', () => {
  it('takes the arm’s other names and its dose with it', () => {
    const cells = cohort(({ wave }, { whole }) => ({
      group: ['placebo', 'low', 'high'][wave],
      code: 'PLH'[wave],
      mg: 25 * wave,
      active: +(wave > 0),
      sex: whole(2),
    }));
    expect(featuresOf(answered(cells))).toEqual(['sbp', 'sex']);
  });

  it('takes its copy if it is described, but not if it is ignored as a duplicate', () => {
    const cells = cohort(({ wave }) => ({ town: 'ABC'[wave], clinic: 'XYZ'[wave] }));
    const codesWith = (role) => codesOf(typeCells(cells, [{ name: 'town', role }]));
    expect(codesWith('describe')).toContain('possible-leak');
    expect(codesWith('ignore')).not.toContain('possible-leak');
  });
});
