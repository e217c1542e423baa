import type { ColumnSettings } from '../../settings/settings';
import { meansMissing } from '../guesses/missing-words';
import { commonestFirst } from '../value-counts';
import { nameWords } from './cell-text';
import { parseDate } from './parse-date';
import { readNumber, type DecimalMark } from './parse-number';
import { areOneUnit, CLOCK, convert, knownUnit, readAmount, readClock, unitInName } from './units';

const FLAG = String.raw`HH?|LL?|[Hh]igh|[Ll]ow|HIGH|LOW|[Aa]bnormal|[Nn]ormal|[Cc]rit(?:ical)?`;
const FLAG_AFTER = new RegExp(
  String.raw`(?<=\d)(?: ?(?:[(\[](?:${FLAG}|[ANhl*!])[)\]]|${FLAG})[*!]*| [AN]| ?[*!↑↓]+)$`,
);
const FLAG_BEFORE = /^(?:\(?(?:HH?|LL?)\)? |[*↑↓] ?)(?=[\d<>])/;
const ANCHORED = /^(-?\d{1,3})(?: ?[-–=:] ?|[.)] | ?\(| (?=\p{Lu}\p{Ll}))(\p{L}[^)]*)\)?$/u;
/** `05-Sep` and `5-FU`. */
const NO_ANCHOR = /\d-(\p{L}{1,2}$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b)/iu;
/** So few different words are levels, unless every one holds a number. */
const MOST_LEVELS = 12;
const DURATION_NAME = /^(duration|length|elapsed|spent)$/;

export const withoutFlag = (word: string): string =>
  word.replace(FLAG_AFTER, '').replace(FLAG_BEFORE, '');

/** The number of an answer such as `0 - No pain` or `10 (worst)`, or NaN. */
export function readAnchored(word: string): number {
  const parts = ANCHORED.exec(word);
  const isAnchor = parts && !NO_ANCHOR.test(word) && !meansMissing(word) && !knownUnit(parts[2]);
  return isAnchor && Number.isNaN(parseDate(word, true)) ? Number(parts[1]) : NaN;
}

export interface WordedCells {
  name: string;
  words: string[];
  /** Rows for each word, and rows that hold a bare number. */
  counts: number[];
  bareCount: number;
  mark: DecimalMark;
}

export interface NumbersInWords {
  /** One a word; NaN where it holds none. */
  numbers: number[];
  unit?: string;
  /** A word whose flag or wording was set aside, and one that was converted to `unit`. */
  annotated?: string;
  converted?: string;
}

/** Every word as a number, if all have the same unit. */
export function readPlainWords({ words, mark }: WordedCells): NumbersInWords | null {
  const unit = readAmount(words[0] ?? '', mark, false)?.unit;
  if (!unit) return null;
  const numbers: number[] = [];
  for (const word of words) {
    const amount = readAmount(word, mark, false);
    if (amount?.unit !== unit) return null;
    numbers.push(amount.value);
  }
  return { numbers, unit };
}

/** The numbers in `6.1 H`, `0 - No pain`, `72 kg` and `2h 30min`, where that is what they are. */
export function readAnnotatedWords(
  cells: WordedCells,
  { type, cellUnit, notation }: Pick<ColumnSettings, 'type' | 'cellUnit' | 'notation'>,
  pace: () => void,
): NumbersInWords | null {
  const { words, counts, bareCount, mark } = cells;
  const total = counts.reduce((sum, count) => sum + count, bareCount);
  const isAsked = type === 'numeric' || cellUnit !== undefined;
  const withDigits = (word: string) => /^\W{0,2}(?:[HL]{1,2}\)? )?\d/.test(word);
  const candidates = counts.reduce(
    (sum, count, at) => sum + (withDigits(words[at]) ? count : 0),
    0,
  );
  if (candidates === 0 || (!isAsked && bareCount === 0 && candidates < total * 0.6)) return null;

  const unit = cellUnit ?? guessUnit(cells, notation === undefined, pace);
  // Numbered answers with no bare number among them are levels.
  const takesAnchors = isAsked || bareCount > 0;
  const found: NumbersInWords = { numbers: [], unit };
  const note = (kind: 'annotated' | 'converted', word: string) => {
    if (found[kind] === undefined || word < found[kind]) found[kind] = word;
  };
  found.numbers = words.map((word) => {
    pace();
    if (unit) {
      const amount = readAmount(word, mark) ?? readAmount(withoutFlag(word), mark);
      const value = amount ? convert(amount, unit) : readClock(word, unit);
      if (!Number.isNaN(value)) {
        if (!amount || !areOneUnit(amount.unit, unit)) note('converted', word);
        return value;
      }
    }
    const bare = withoutFlag(word);
    const mayBeFlagged = bare !== word && (takesAnchors || /[.,]\d| /.test(word));
    const value = mayBeFlagged ? readNumber(bare, mark) : takesAnchors ? readAnchored(word) : NaN;
    if (!Number.isNaN(value)) note('annotated', word);
    return value;
  });
  const isRead = (at: number) => !Number.isNaN(found.numbers[at]);
  const read = counts.reduce((sum, count, at) => (isRead(at) ? sum + count : sum), 0);
  const areLevels =
    bareCount === 0 &&
    words.length <= MOST_LEVELS &&
    words.some((word, at) => !isRead(at) && !meansMissing(word));
  return read > 0 && (isAsked || (!areLevels && bareCount + read >= total * 0.6)) ? found : null;
}

/**
 * The unit that the name states, or if `byCells` that most cells do. A few do not speak for all.
 */
function guessUnit(cells: WordedCells, byCells: boolean, pace: () => void): string | undefined {
  const { name, words, counts, bareCount, mark } = cells;
  const rows = new Map<string, number>();
  const isDuration = nameWords(name).some((word) => DURATION_NAME.test(word));
  const areClocks = words.some((word) => CLOCK.test(word) && (isDuration || parseInt(word) > 24));
  words.forEach((word, at) => {
    pace();
    const unit = areClocks && CLOCK.test(word) ? 'hours' : readAmount(word, mark)?.unit;
    // In capitals, H is a flag and no hour. L is a litre only if every word has it.
    const isFlag = /\d ?(HH?|LL)$/.test(word) || (/\d ?L$/.test(word) && bareCount > 0);
    if (!unit || isFlag || (unit.length > 1 && withoutFlag(word) !== word)) return;
    rows.set(unit, (rows.get(unit) ?? 0) + counts[at]);
  });
  const [commonest] = commonestFirst(rows);
  if (!commonest || (commonest === 'l' && words.some((word) => /\d ?HH?$/.test(word)))) return;
  const alike = [...rows].filter(([unit]) => areOneUnit(unit, commonest));
  const stated = alike.reduce((sum, [, count]) => sum + count, 0);
  return unitInName(name, commonest) ?? (byCells && stated >= bareCount ? commonest : undefined);
}
