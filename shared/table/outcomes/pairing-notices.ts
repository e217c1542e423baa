import { notice, withoutRepeats, type Notice } from '../../notices/notice';
import { resemblanceOf } from '../guesses/outcome-names';
import { holdsTimes, plannedOutcomes, type PlannedOutcome } from '../planned-outcomes';
import { fileRow, keptRows } from '../prepare/kept-rows';
import type { Column, Table } from '../table';
import { flagsCensoring, isUneventful, likelyCompeting, likelyEvent } from './event-values';
import { codeOfValue, heldValues, MOST_CODES } from './held-values';
import { timeUnitOf } from './time-scale';

/** Stands for "all" where a few rows may have been filled in by mistake. */
const NEARLY_ALL = 0.9;
/** By this much more of one side's rows have a time than of the other's. */
const ONE_SIDED = 0.5;
const MOST_LISTED = 30;

type Event = PlannedOutcome & { value: string };

const shareFilled = ({ values }: Column, rows: number[]) =>
  rows.filter((row) => !Number.isNaN(values[row])).length / rows.length;

/**
 * A time that is mostly known only with the event, or only without, loses one side of the comparison.
 * `other` seems to hold the times of the `lost` rows.
 */
export function otherTime(time: Column, event: Column, value: string, { columns }: Table) {
  const code = codeOfValue(event, value);
  const sides: number[][] = [[], []];
  event.values.forEach((cell, row) => Number.isNaN(cell) || sides[+(cell === code)].push(row));
  const filled = sides.map((rows) => shareFilled(time, rows));
  const side = filled.findIndex((share, at) => share + ONE_SIDED <= filled[1 - at]);
  if (side < 0) return null;
  const lost = sides[side].filter((row) => Number.isNaN(time.values[row]));
  const unit = timeUnitOf(time.name, time.study);
  const signs = (column: Column) => {
    if (unit && (timeUnitOf(column.name, column.study) ?? unit) !== unit) return 0;
    const isNamed = resemblanceOf(column.name) || /contact|follow|seen/i.test(column.name);
    return 2 * +(shareFilled(column, sides[1 - side]) <= 1 - NEARLY_ALL) + +!!isNamed;
  };
  const other = columns
    .filter((column) => holdsTimes(column) && shareFilled(column, lost) >= NEARLY_ALL)
    .filter((column) => column.distinctCount > 2 && signs(column) > 0)
    .sort((one, other) => signs(other) - signs(one))
    .at(0);
  const odd = sides[side].filter((row) => !Number.isNaN(time.values[row]));
  return { hadEvent: side === 1, lost, odd, other };
}

/** `time` has its gaps filled, which hides the rows whose status and own time disagree. */
function timeNotices({ column: event, value }: Event, time: Column, whole: Table): Notice[] {
  const [column, table] = [time.name, keptRows(whole)];
  const filled = otherTime(time, event, value, table);
  if (filled) {
    const { hadEvent, lost, other } = filled;
    return [
      notice('one-sided-time', { column, hadEvent, rows: lost.length, other: other?.name ?? '' }),
    ];
  }
  const typed = table.columns.find(({ name }) => name === column)!;
  const own = time.study?.timeElse && otherTime(typed, event, value, table);
  if (!own || own.hadEvent || own.odd.length === 0) return [];
  const first = own.odd.slice(0, MOST_LISTED).map((row) => fileRow(whole, row));
  return [notice('time-without-event', { column, event: event.name, rows: own.odd.length, first })];
}

function eventNotices(outcome: Event, table: Table): Notice[] {
  const { column, value, time, competing = [] } = outcome;
  const { name } = column;
  const held = column.distinctCount <= MOST_CODES ? heldValues(column) : [];
  const event = held.find((one) => codeOfValue(column, one.value) === codeOfValue(column, value));
  const notices = time ? timeNotices(outcome, time, table) : [];
  if (!event) return notices;

  const likely = likelyEvent(name, held, time !== null);
  if (flagsCensoring(name, time !== null) && likely !== event.value)
    notices.push(notice('censoring-flag', { column: name, value, likely }));
  const values = held.map((one) => one.value);
  const mayCompete = values.some((one) => one !== event.value && !isUneventful(one));
  if (
    time &&
    competing.length === 0 &&
    values.length > 2 &&
    mayCompete &&
    !flagsCensoring(name, false)
  ) {
    const likely = likelyCompeting(name, values, event.value);
    notices.push(notice('several-censored', { column: name, likely }));
  }
  return notices;
}

/** Signs that a time or an event does not mean what it is taken for. */
export const pairingNotices = (table: Table): Notice[] =>
  withoutRepeats(
    plannedOutcomes(keptRows(table)).flatMap(({ value, ...outcome }) =>
      value === null ? [] : eventNotices({ ...outcome, value }, table),
    ),
  );
