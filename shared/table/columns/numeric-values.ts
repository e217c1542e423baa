import { rankEntries } from '../../maths/ranks';
import { InputError } from '../../core/problems';
import type { ColumnSettings } from '../../settings/settings';
import { quoted } from '../../core/wording';
import { withoutFlag } from '../cells/numbers-in-words';
import { readLimit } from '../cells/parse-number';
import { findStrayText, isMostlyNumbers } from '../cells/stray-text';
import { convert, readAmount } from '../cells/units';
import type { ColumnEvidence } from '../guesses/guess-column';
import type { ColumnProfile } from '../guesses/profile-column';
import type { ColumnValues } from './column-values';

/** A column as numbers: dates become days, value labels their codes, other text missing. */
export function numericValues(evidence: ColumnEvidence, choice: ColumnSettings): ColumnValues {
  const { source, profile, dates } = evidence;
  if (dates) return asValues(dates.days);
  if (profile.wordCount === 0) return asValues(profile.numbers);

  const byEntry = profile.numbers.slice();
  const { levels = [], codes } = source.declared ?? {};
  const codeOf = new Map(codes?.map((code, level) => [levels[level], code]));
  const { min = -Infinity, max = Infinity } = choice.range ?? {};
  profile.words.forEach((word, index) => {
    const value = codeOf.get(word) ?? (choice.strayText === 'limit' ? limitIn(word, profile) : NaN);
    byEntry[profile.wordEntries[index]] = value >= min && value <= max ? value : NaN;
  });
  const isText = !codes && !isMostlyNumbers(profile) && profile.numberCount < profile.wordCount;
  if (isText && !choice.strayText && source.declared?.type !== 'numeric') {
    const [{ text, row }] = findStrayText(profile);
    throw new InputError(
      'not-numeric',
      `${quoted(source.name)} cannot be numeric, because it holds text such as ${quoted(text)} (data row ${row}). Make it categorical or ordinal, or list that text as a missing code.`,
    );
  }
  return asValues(byEntry);
}

/** Among cells with flags or units, a limit may have one too. */
function limitIn(word: string, { mark, inWords }: ColumnProfile): number {
  const limit = readLimit(inWords ? withoutFlag(word) : word, mark);
  const amount = inWords?.unit && readAmount(word.replace(/^(?:[<>]=?|[≤≥]) ?/, ''), mark);
  return amount && Number.isNaN(limit) ? convert(amount, inWords.unit!) : limit;
}

function asValues(byEntry: Float64Array): ColumnValues {
  const distinct = rankEntries(byEntry).values;
  return {
    byEntry,
    distinctCount: distinct.length,
    distinct,
    levels: [],
    isReordered: false,
    notices: [],
  };
}
