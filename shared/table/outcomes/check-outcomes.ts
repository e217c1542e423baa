import type { Remedy } from '../../notices/define-notice';
import { messageOf, notice, withoutRepeats, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { InputError } from '../../core/problems';
import type { ColumnStudy } from '../../settings/settings';
import { quoted, quotedList } from '../../core/wording';
import { columnChoices } from '../columns/column-choices';
import { holdsTimes, plannedOutcomes } from '../planned-outcomes';
import type { Column, Table } from '../table';
import { joinedEvent } from './event-values';
import { codeOfValue, heldValues, MOST_CODES } from './held-values';

const holds = (column: Column, value: string) =>
  column.values.indexOf(codeOfValue(column, value)) >= 0;

/** The events, competing events and control arms that no row has. */
export function unknownValues(table: Table): Notice[] {
  const named = [
    ...table.columns.map((column) => ({ column, values: [column.study?.control ?? []].flat() })),
    ...plannedOutcomes(table).map(({ column, value, competing = [] }) => ({
      column,
      values: value === null ? [] : [value, ...competing],
    })),
  ];
  const unknown = named.flatMap(({ column, values }) =>
    values.flatMap((value) => {
      if (holds(column, value)) return [];
      const held = heldValues(column).map((one) => one.value);
      const levels = excerptOf(column.levels.length > 0 || held.length <= MOST_CODES ? held : []);
      return notice('unknown-value/study', { column: column.name, value, levels });
    }),
  );
  return withoutRepeats(unknown);
}

/** What makes one event of each `--survival TIME,EVENT=A,B` whose column holds A and B, but no "A,B". */
export const severalEvents = ({ columns }: Table): Remedy[] =>
  columns.flatMap(({ name, study: { survival = [] } = {} }) => {
    const steps: ReturnType<typeof joinedEvent>[] = [];
    const pairs = survival.map(({ event, value }) => {
      const column = columns.find((one) => one.name === event)!;
      const values = [...new Set(value.split(',').map((one) => one.trim()))];
      if (holds(column, value) || !values.every((one) => holds(column, one)))
        return { event, value };
      const step = joinedEvent(event, values);
      steps.push(step);
      return { event, value: step.levels[0].to };
    });
    const types = steps.map(({ column }) => ({ name: column, type: 'categorical' as const }));
    return steps.length > 0
      ? { label: '', steps, columns: [{ name, survival: pairs }, ...types] }
      : [];
  });

function checkTime(column: Column): void {
  if (holdsTimes(column)) return;
  const found = column.notes?.isDate ? 'dates' : 'categories';
  const advice = column.notes?.isDate ? ' --follow-up NAME=START,END makes one of two dates.' : '';
  throw new InputError(
    'bad-time',
    `${quoted(column.name)} holds ${found}, but a time to an event must be a number, such as the days since enrolment.${advice}`,
  );
}

function checkDates(column: Column): void {
  if (column.notes?.isDate) return;
  const message = `${quoted(column.name)} does not hold dates, so no follow-up can be counted from it.`;
  throw new InputError('bad-time', message);
}

/** Refuses a typed follow-up that would quietly not be made. `names` are the file's columns. */
export function datesOfFollowUp(
  name: string,
  { start, ends }: NonNullable<ColumnStudy['followUp']>,
  names: string[],
): string[] {
  if (names.includes(name))
    throw new InputError(
      'bad-option',
      `--follow-up makes a new column, but the table has a ${quoted(name)}.`,
    );
  return [
    ...columnChoices(
      names,
      [start, ...ends].map((name) => ({ name })),
    ).keys(),
  ];
}

/** Refuses typed outcomes that cannot be what was meant. */
export function checkOutcomes(table: Table): void {
  const named = (...names: (string | undefined)[]) =>
    table.columns.filter(({ name }) => names.includes(name));
  const refuse = (message: string) => {
    throw new InputError('bad-option', message);
  };
  for (const column of table.columns) {
    const { survival, timeElse, followUp } = column.study ?? {};
    if (followUp) named(followUp.start, ...followUp.ends).forEach(checkDates);
    if (survival) named(column.name, timeElse).forEach(checkTime);
  }
  const planned = plannedOutcomes(table);
  const unknown = table.notices.find(({ code }) => code === 'unknown-value/study');
  if (unknown) throw new InputError('unknown-value', messageOf(unknown));

  const treatments = table.columns.filter(({ study }) => study?.control !== undefined);
  if (treatments.length > 1)
    refuse(`Give one treatment, not ${quotedList(treatments.map(({ name }) => name))}.`);
  for (const column of table.columns) {
    const { survival, timeElse, competing, control, randomised } = column.study ?? {};
    const name = quoted(column.name);
    if (competing && !planned.some((one) => one.column === column && one.competing?.length))
      refuse(`--competing needs a --survival outcome whose event is another value of ${name}.`);
    if (timeElse !== undefined && !survival)
      refuse(`--time-else needs a --survival outcome whose time is ${name}.`);
    if (randomised && control === undefined)
      refuse(`--randomised needs --treatment, to name the control arm of ${name}.`);
    if (control !== undefined && (column.role === 'feature' || column.role === 'outcome'))
      refuse(`${name} is the treatment, so it can be neither a feature nor an outcome.`);
  }
}
