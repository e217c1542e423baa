import { silentMonitor } from '../../core/monitor';
import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings, Settings } from '../../settings/settings';
import { encodeCells } from '../cells/coded-cells';
import { codesForColumn, DEFAULT_MISSING } from '../cells/missing-codes';
import { readDates } from '../cells/read-dates';
import { profileColumn } from '../guesses/profile-column';
import { rememberLast } from '../remember';
import type { SourceColumn, SourceTable } from '../source-table';

type Choices = Pick<Settings, 'reading' | 'columns'>;
interface Made {
  column: SourceColumn;
  notices: Notice[];
}

/** Finer than a second, and coarse enough that equal spans of time stay equal. */
const DECIMALS = 6;

const makeOnce = rememberLast<Made>();

/** Each row's day, or NaN. `isUnread` tells a cell that is no date from one that is missing. */
function daysOf(column: SourceColumn, choice: ColumnSettings, { reading }: Choices) {
  const cells = encodeCells(column.cells);
  const fileMissing = reading.missing ?? [...DEFAULT_MISSING];
  const missing = codesForColumn(column.declared, fileMissing, choice.missing);
  const profile = profileColumn(cells, missing, '.', choice, false, silentMonitor);
  const dates = readDates(choice, profile, column.declared?.label);
  const byEntry = dates?.days ?? profile.numbers.map(() => NaN);
  const words = new Set(profile.wordEntries);
  const isUnread = (row: number) => {
    const entry = cells.codes[row];
    const isFilled = words.has(entry) || !Number.isNaN(profile.numbers[entry]);
    return isFilled && Number.isNaN(byEntry[entry]);
  };
  const { name } = column;
  const notices = dates?.ambiguous
    ? [notice('ambiguous-date', { column: name, example: dates.ambiguous })]
    : [];
  return { name, days: cells.byRow(byEntry), isUnread, notices };
}

function followUpColumn(name: string, dates: ReturnType<typeof daysOf>[]): Made {
  const [start, ...ends] = dates;
  const unread = new Map<string, number>();
  const texts = Array.from(start.days, (from, row) => {
    // A date of death that cannot be read must not give way to the date last seen.
    const end = ends.find(({ days, isUnread }) => !Number.isNaN(days[row]) || isUnread(row));
    for (const date of [start, end])
      if (date?.isUnread(row)) unread.set(date.name, (unread.get(date.name) ?? 0) + 1);
    const days = (end?.days[row] ?? NaN) - from;
    return Number.isNaN(days) ? '' : String(Number(days.toFixed(DECIMALS)));
  });
  const declared = { type: 'numeric', decimal: '.', date: false } as const;
  return {
    column: { name, cells: encodeCells(texts), declared, part: { of: start.name, label: name } },
    notices: [
      ...dates.flatMap(({ notices }) => notices),
      ...[...unread].map(([dates, rows]) => notice('unread-dates', { column: name, dates, rows })),
    ],
  };
}

/** The table with each follow-up column that it lacks and has the dates for. */
export function withFollowUps(source: SourceTable, choices: Choices): SourceTable {
  const named = (name: string) => source.columns.find((column) => column.name === name);
  const choiceOf = (name: string) => choices.columns.find((one) => one.name === name) ?? { name };
  const made = choices.columns.flatMap(({ name, followUp }) => {
    const dates = followUp ? [followUp.start, ...followUp.ends].map(named) : [undefined];
    if (named(name) || !dates.every((column) => column !== undefined)) return [];
    const inputs = [name, choices.reading.missing, dates.map(({ name }) => choiceOf(name))];
    const days = () => dates.map((column) => daysOf(column, choiceOf(column.name), choices));
    return makeOnce(dates[1], inputs, () => followUpColumn(name, days()), dates);
  });
  if (made.length === 0) return source;
  return {
    ...source,
    columns: [...source.columns, ...made.map(({ column }) => column)],
    notices: [...source.notices, ...made.flatMap(({ notices }) => notices)],
  };
}
