import { InputError } from '../../core/problems';
import type { ColumnSettings } from '../../settings/settings';
import { quoted } from '../../core/wording';
import { entryText, type CodedCells } from '../cells/coded-cells';
import { formatDate } from '../cells/parse-date';
import type { DateReading } from '../cells/read-dates';
import type { ColumnProfile } from '../guesses/profile-column';
import { withTexts } from './recode-cells';

/** Both ends as the user writes them, and '' for one that is open. */
export const rangeEnds = ({ min, max, areDates }: NonNullable<ColumnSettings['range']>): string[] =>
  [min, max].map((end) => (end === undefined ? '' : (areDates && formatDate(end)) || String(end)));

/** The cells without the dates outside the range; null if it has no bearing on dates. */
export function withinDateRange(
  { name, range }: ColumnSettings,
  { cells, wordCount, numberCount }: ColumnProfile,
  dates: DateReading | null,
): CodedCells | null {
  if (range?.areDates && !dates && wordCount + numberCount > 0) {
    const message = `${quoted(name)} holds no dates, so its valid range must be given in numbers.`;
    throw new InputError('bad-range', message);
  }
  // Dates that are stored as numbers, such as 20240131, have met a range of numbers already.
  if (!range || !dates || !(range.areDates || wordCount > 0)) return null;
  const { min = -Infinity, max = Infinity } = range;
  const texts = Array.from(dates.days, (day, entry) =>
    day < min || Math.floor(day) > max ? '' : entryText(cells.pool, entry),
  );
  return withTexts(cells, texts);
}
