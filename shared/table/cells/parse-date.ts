export const DAY_MILLISECONDS = 86_400_000;
export const DAY_SECONDS = 86_400;
/** The days on which Excel's and SPSS's counts start, in days from 1 January 1970. */
export const EXCEL_EPOCH = -25_569;
export const SPSS_EPOCH = -141_428;

/** How the months' names start in the commoner European languages. */
const MONTHS = [
  /^(j[aä]n|ene|gen)/,
  /^f[eé][bv]/,
  /^(m[aä]r|mrz|mrt|maa)/,
  /^a[pbv]r/,
  /^(ma[yijg]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(a[uv]g|ao[uû]|ago)/,
  /^se[pt]/,
  /^(o[ckt]t|out)/,
  /^nov/,
  /^d[eéi][cz]/,
];
const ENGLISH_MONTH =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)$/;

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:^|,? |t|(?<=[a-z]\d{4}):)(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d\d?|\p{L}{3})\2 ?(\d\d?)\.?$/u;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?(?: de | of |[-/ ])?(\p{L}{3,10})\.?(?: de |, |[-/ ])?(\d{4}|\d\d)\.?$/u;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/u;
const YEAR_AND_MONTH = /^((?:19|20)\d\d)[-/](\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?(?=[-/](?:19|20)\d\d)|[a-z]{3,9})[-/ ](\d{4}|\d\d)$/;
const LONGEST_DATE = 60;

/**
 * A date or a time of day as days from 1 January 1970, or NaN. `dayFirst` settles `01/02/2024`.
 * Time zones are ignored: the clock reads as written.
 */
export function parseDate(text: string, dayFirst: boolean): number {
  if (text.length > LONGEST_DATE || !/\d/.test(text)) return NaN;
  const written = text.toLowerCase().replace(WEEKDAY, '');
  const time = written.includes(':') ? TIME.exec(written) : null;
  if (!time) return parseDay(written, dayFirst);
  const hour = time[4] ? (Number(time[1]) % 12) + (time[4] === 'p' ? 12 : 0) : Number(time[1]);
  if (hour > 24) return NaN;
  const seconds = hour * 3600 + Number(time[2]) * 60 + Number(time[3] ?? 0);
  const day = time.index === 0 ? 0 : parseDay(written.slice(0, time.index), dayFirst);
  return day + seconds / DAY_SECONDS;
}

/** Days from 1 January 1970, or NaN when there is no such day. */
export function dayNumber(year: number, month: number, day: number): number {
  if (year < 1000 || month < 1 || month > 12 || day < 1) return NaN;
  const start = Date.UTC(year, month - 1, day);
  return day <= 28 || start < Date.UTC(year, month, 1) ? start / DAY_MILLISECONDS : NaN;
}

/** ISO 8601, with the time only when it is not midnight. Null outside the years 1000 to 9999. */
export function formatDate(days: number): string | null {
  const date = new Date(Math.round(days * DAY_SECONDS) * 1000);
  if (!(date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999)) return null;
  return date.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

/** `hh:mm:ss`, with as many hours as it takes. */
export function formatTime(days: number): string {
  const seconds = Math.round(Math.abs(days) * DAY_SECONDS);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function parseDay(text: string, dayFirst: boolean): number {
  let parts: RegExpExecArray | null;
  if ((parts = YEAR_FIRST.exec(text))) return dayOf(parts[1], parts[3], parts[4]);
  if ((parts = YEAR_LAST.exec(text))) {
    return dayFirst ? dayOf(parts[4], parts[3], parts[1]) : dayOf(parts[4], parts[1], parts[3]);
  }
  if ((parts = DAY_THEN_NAME.exec(text))) return dayOf(parts[3], parts[2], parts[1]);
  if ((parts = NAME_THEN_DAY.exec(text))) return dayOf(parts[3], parts[1], parts[2]);
  if ((parts = YEAR_AND_MONTH.exec(text))) return dayOf(parts[1], parts[2], '1');
  if ((parts = MONTH_AND_YEAR.exec(text)) && (Number(parts[1]) || ENGLISH_MONTH.test(parts[1]))) {
    return dayOf(parts[2], parts[1], '1');
  }
  return NaN;
}

function dayOf(year: string, month: string, day: string): number {
  // Two-digit years run from 1950 to 2049, as in current spreadsheets.
  const century = year.length > 2 ? 0 : Number(year) < 50 ? 2000 : 1900;
  const monthNumber = Number(month) || MONTHS.findIndex((name) => name.test(month)) + 1;
  return dayNumber(century + Number(year), monthNumber, Number(day));
}
