import { notice, type Notice } from '../notices/notice';
import { InputError } from '../core/problems';
import type { ColumnSettings, NewRowChoices } from '../settings/settings';
import { matchLevels } from '../table/columns/match-levels';
import { presentName } from '../table/columns/renamed-levels';
import { heldValues, MOST_CODES } from '../table/outcomes/held-values';
import { filledTime, type PlannedOutcome, type Treatment } from '../table/planned-outcomes';
import type { Column, Table } from '../table/table';
import { quoted, quotedList } from '../core/wording';

type NamedEvents = NonNullable<NewRowChoices['events']>;

/** A value that fewer rows hold may be a note on one patient, so no notice names it. */
const FEWEST_ROWS = 3;

const codesOf = (column: Column, fewestRows = 1): string[] =>
  heldValues(column).flatMap(({ value, rows }) => (rows >= fewestRows ? value : []));

const areAmong = (codes: string[], known: string[]) => !matchLevels(codes, known).includes(-1);

/** Refuses a named event that could not apply. One for a former outcome lies dormant in the app. */
export function checkNamedEvents(planned: PlannedOutcome[], events: NamedEvents = []): void {
  for (const { column, of } of events) {
    const own = planned.flatMap(({ column: { name }, value }) => (name === column && value) || []);
    const values = [...new Set(own)];
    if (of === undefined ? values.length === 1 : values.includes(of)) continue;
    throw new InputError(
      'unknown-event',
      values.length === 0
        ? `${quoted(column)} is not the event of any outcome.`
        : `The events of ${quoted(column)} are ${quotedList(values)}. Say which one is meant, as in ${column}=${values[0]}=VALUE.`,
    );
  }
}

/** The rules of the columns that the outcomes need of a second cohort. */
export const studiedRules = (rules: ColumnSettings[]): ColumnSettings[] =>
  rules.filter(
    ({ name, role, adjust, control }) =>
      adjust ||
      role === 'outcome' ||
      (control !== undefined && role !== 'feature') ||
      rules.some(({ role, timeElse }) => role === 'outcome' && timeElse === name),
  );

const columnIn = ({ columns }: Table, { name }: Column) =>
  columns.find((column) => column.name === name);

/** The same treatment in the second cohort, unless its arms could be mistaken for each other. */
function treatmentLike(first: Treatment, second: Table, notices: Notice[]): Treatment | undefined {
  const column = columnIn(second, first.column);
  if (!column) return undefined;
  const found = codesOf(column);
  if (areAmong(found, codesOf(first.column)) && areAmong([first.control], found))
    return { ...first, column };
  notices.push(notice('study-codes-differ', { column: column.name, isTreatment: true }));
  return undefined;
}

/**
 * The first cohort's outcomes on the second's columns, of the same kind whatever levels they have
 * there. An event whose codes differ is left out until the user names it, since a guess could count
 * the living as dead.
 */
export function outcomesLike(planned: PlannedOutcome[], second: Table, events: NamedEvents = []) {
  const notices: Notice[] = [];
  const given = planned[0]?.treatment;
  const treatment = given && treatmentLike(given, second, notices);
  const outcomes = planned.flatMap(
    ({ column: first, value, time: firstTime, scale, competing = [] }): PlannedOutcome[] => {
      const [column, time] = [columnIn(second, first), firstTime && columnIn(second, firstTime)];
      if (!column || time === undefined) return [];
      const filled = time && filledTime(time, second);
      const like = { column, value, time: filled, scale, competing, treatment };
      if (value === null) return [like];

      const [known, found] = [codesOf(first), codesOf(column)];
      const now = (name: string) => presentName(name, first.renamed);
      const named = events
        .map((one) => ({ ...one, value: now(one.value) }))
        .findLast(({ column, of = value }) => column === first.name && now(of) === value);
      const about = { column: first.name, event: value };
      if (named && areAmong([named.value], found)) {
        notices.push(notice('event-named', { ...about, value: named.value }));
        if (areAmong([named.value], [value]) && areAmong(found, known)) return [like];
        if (competing.length > 0)
          notices.push(notice('study-codes-differ', { column: first.name, isTreatment: false }));
        return [{ ...like, code: named.value, competing: [] }];
      }
      const codes = {
        ...about,
        first: codesOf(first, FEWEST_ROWS).slice(0, MOST_CODES),
        second: codesOf(column, FEWEST_ROWS).slice(0, MOST_CODES),
        isShared: planned.some((other) => other.column === first && other.value !== value),
      };
      const areCodes = known.length <= MOST_CODES;
      if (named || !(areCodes ? areAmong(found, known) : areAmong([value], found))) {
        notices.push(notice('event-codes-differ/other', codes));
        return [];
      }
      if (areCodes && !areAmong(known, found))
        notices.push(notice('event-codes-differ/fewer', codes));
      return [like];
    },
  );
  return { outcomes, notices };
}
