import type { ColumnSettings } from '../../settings/settings';
import type { ColumnProfile } from '../guesses/profile-column';
import { nameWords } from './cell-text';
import { DAY_SECONDS, dayNumber, EXCEL_EPOCH, parseDate, SPSS_EPOCH } from './parse-date';

export interface DateReading {
  /** One an entry: days from 1 January 1970, or NaN. */
  days: Float64Array;
  /** A cell that would be another date with day and month swapped, if nothing settles the order. */
  ambiguous: string | null;
  /** Set if the cells are written with day and month as numbers before the year. */
  order?: ColumnSettings['dateOrder'];
}

/** The share of a column of dates that may be something else, such as "unknown". */
const MOST_OTHER = 0.25;
const DATE_NAME =
  /(date|datum|fecha)$|^(dob|dod|dt|born|birth(day)?|timestamp|admitted|discharged|enrolled)$/;
/** A label of a date, unlike "days since the date of", or a name that ends as CDISC's do. */
const SAS_TITLE = /^(?!.*\b(days?|since|to date)\b)(date(time)?\b|.*(\bdate(time)?|dtm?)$)/;
const SAS_DAYS = { epoch: dayNumber(1960, 1, 1), fewest: 3_000, most: 30_000 };
const [EARLIEST, LATEST] = [dayNumber(1900, 3, 1), dayNumber(2100, 1, 1)];
/** Smaller Excel serials are before 1914 and look like any other count. */
const SMALLEST_SERIAL = 5_000;

/** The column as dates, or null when it holds something else. */
export function readDates(
  { name, dateOrder }: ColumnSettings,
  profile: ColumnProfile,
  label = '',
): DateReading | null {
  const days = new Float64Array(profile.numbers.length).fill(NaN);
  const written = readWritten(profile, dateOrder);
  written?.days.forEach((day, index) => (days[profile.wordEntries[index]] = day));

  const hinted = Boolean(written) || nameWords(name).some((word) => DATE_NAME.test(word));
  const titles = [label, hinted ? '' : name].map((title) => nameWords(title).join(' '));
  const isOfSas = titles.some((title) => SAS_TITLE.test(title));
  const toDay = serialReader(profile.distinctNumbers, hinted, isOfSas);
  if (!written && !toDay) return null;
  if (toDay) {
    profile.numbers.forEach((value, entry) => {
      if (!Number.isNaN(value)) days[entry] = toDay(value);
    });
  }
  const { counts } = profile.cells;
  const dated = days.reduce(
    (sum, day, entry) => (Number.isNaN(day) ? sum : sum + counts[entry]),
    0,
  );
  const observed = profile.numberCount + profile.wordCount;
  if (dated < observed * (1 - MOST_OTHER)) return null;
  return { days, ambiguous: written?.ambiguous ?? null, order: written?.order };
}

/** Whether numbers that nothing else marks as dates all fall on Excel's days for 2000 to 2035. */
export function resembleExcelDays(numbers: Float64Array): boolean {
  const [from, to] = [2000, 2036].map((year) => dayNumber(year, 1, 1) - EXCEL_EPOCH);
  const areInSpan = numbers.length >= 4 && numbers[0] >= from && numbers[numbers.length - 1] < to;
  // Amounts of that size tend to be round.
  return areInSpan && numbers.some((value) => value % 10 !== 0);
}

function readWritten(profile: ColumnProfile, given: DateReading['order']) {
  const { words, wordEntries, cells } = profile;
  const dayFirst: number[] = [];
  const monthFirst: number[] = [];
  let allowance = (profile.numberCount + profile.wordCount) * MOST_OTHER;
  let [dayFirstVotes, monthFirstVotes, found] = [0, 0, false];
  let ambiguous: string | null = null;

  for (const [index, word] of words.entries()) {
    profile.pace();
    const count = cells.counts[wordEntries[index]];
    const one = parseDate(word, true);
    const other = /^\d\d?[-/.]/.test(word) ? parseDate(word, false) : one;
    dayFirst.push(Number.isNaN(one) ? other : one);
    monthFirst.push(Number.isNaN(other) ? one : other);
    if (Number.isNaN(one) && Number.isNaN(other)) {
      if ((allowance -= count) < 0) return null;
      continue;
    }
    found = true;
    if (Number.isNaN(other)) dayFirstVotes += count;
    else if (Number.isNaN(one)) monthFirstVotes += count;
    else if (one !== other && (ambiguous === null || word < ambiguous)) ambiguous = word;
  }
  if (!found) return null;
  const settled = given || dayFirstVotes > 0 !== monthFirstVotes > 0;
  const order = given ?? (monthFirstVotes > dayFirstVotes ? 'mdy' : 'dmy');
  const matters = ambiguous !== null || dayFirstVotes + monthFirstVotes > 0;
  return {
    days: order === 'mdy' ? monthFirst : dayFirst,
    ambiguous: settled ? null : ambiguous,
    order: matters ? order : undefined,
  };
}

/** How to turn the numbers into days, if all are 20240131, or as SPSS, SAS, Excel or Unix count. */
function serialReader(numbers: Float64Array, hinted: boolean, isOfSas: boolean) {
  if (numbers.length < (hinted || isOfSas ? 1 : 3)) return null;
  const size = Math.max(numbers[numbers.length >> 1], -numbers[0]);
  const compact = (value: number) =>
    Number.isInteger(value)
      ? dayNumber(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100)
      : NaN;
  const spss = (value: number) =>
    hinted || value % DAY_SECONDS === 0 ? value / DAY_SECONDS + SPSS_EPOCH : NaN;
  const excel = (value: number) => (hinted && value >= SMALLEST_SERIAL ? value + EXCEL_EPOCH : NaN);
  const isPlausible = (day: number) => day >= EARLIEST && day <= LATEST;
  const sas = (value: number) => value / (size > 1e6 ? DAY_SECONDS : 1) + SAS_DAYS.epoch;
  const unix = (value: number) => (hinted && value > 1e8 ? value / DAY_SECONDS : NaN);
  const fitsSas = isOfSas && size > SAS_DAYS.fewest && (size < SAS_DAYS.most || size > 1e6);
  const readers = [compact, spss, ...(fitsSas ? [sas] : []), excel, unix];
  return readers.find((toDay) => numbers.every((value) => isPlausible(toDay(value)))) ?? null;
}
