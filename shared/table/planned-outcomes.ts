import { likelyEvent } from './outcomes/event-values';
import { codeOfValue, heldValues } from './outcomes/held-values';
import { timeScaleOf, type TimeScale } from './outcomes/time-scale';
import type { Column, Table } from './table';

export { codeOfValue };

export interface Treatment {
  column: Column;
  control: string;
}

/** With a `value` the outcome is that event, and with a `time` as well it is the time to it. */
export interface PlannedOutcome {
  column: Column;
  value: string | null;
  /** What marks that event in a second cohort, if not `value`. */
  code?: string;
  time: Column | null;
  /** With a `time`: how it is shown, and the values of `column` that are competing events. */
  scale?: TimeScale;
  competing?: string[];
  treatment?: Treatment;
}

export const holdsTimes = ({ type, notes }: Column): boolean =>
  type === 'numeric' && !notes?.isDate;

function eventValue(column: Column): string | null {
  if (column.study?.event !== undefined) return column.study.event;
  return column.distinctCount === 2 ? likelyEvent(column.name, heldValues(column), false) : null;
}

/** A follow-up time with its gaps filled from the column that its settings name. */
export function filledTime(time: Column, { columns }: Table): Column {
  const other = columns.find(({ name }) => name === time.study?.timeElse);
  if (!other || !holdsTimes(other)) return time;
  const from = (row: number) =>
    Number.isNaN(time.values[row]) && !time.endedEarly?.[row] ? other : time;
  return {
    ...time,
    values: time.values.map((_, row) => from(row).values[row]),
    endedEarly: time.endedEarly?.map((_, row) => from(row).endedEarly?.[row] ?? 0),
  };
}

/** A treatment that shaped the clusters cannot be compared within them. */
function treatmentOf({ columns }: Table): Treatment | undefined {
  return columns.flatMap((column) => {
    const control = column.study?.control;
    const isInForce =
      control !== undefined && column.role !== 'feature' && column.role !== 'outcome';
    return isInForce ? { column, control } : [];
  })[0];
}

/** The times to an event, then the outcome columns that are no part of one. */
export function plannedOutcomes(table: Table): PlannedOutcome[] {
  const treatment = treatmentOf(table);
  const columns = table.columns.filter(({ role }) => role === 'outcome');
  const timed = columns.filter(holdsTimes).flatMap((own) =>
    (own.study?.survival ?? []).flatMap(({ event, value }) => {
      const column = columns.find(({ name }) => name === event);
      if (!column || column === own) return [];
      const time = filledTime(own, table);
      const competing = (column.study?.competing ?? []).filter(
        (other) => codeOfValue(column, other) !== codeOfValue(column, value),
      );
      return { column, value, time, scale: timeScaleOf(time), competing, treatment };
    }),
  );
  const paired = new Set(
    timed.flatMap(({ column, time }) => [column.name, time.name, time.study?.timeElse]),
  );
  const single = columns
    .filter((column) => !paired.has(column.name) || column.study?.event !== undefined)
    .map((column) => ({ column, value: eventValue(column), time: null, treatment }));
  return [...timed, ...single];
}
