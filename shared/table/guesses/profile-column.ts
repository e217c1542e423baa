import { rankEntries } from '../../maths/ranks';
import { sum } from '../../maths/arrays';
import type { Monitor } from '../../core/monitor';
import type { ColumnSettings } from '../../settings/settings';
import { cleanText } from '../cells/cell-text';
import { entryText, type CodedCells } from '../cells/coded-cells';
import { missingCodes } from '../cells/missing-codes';
import { readAnnotatedWords, readPlainWords } from '../cells/numbers-in-words';
import { valueUnder, type DecimalMark } from '../cells/parse-number';
import { scanNumbers } from '../cells/scan-numbers';

export type ColumnProfile = ReturnType<typeof profileColumn>;

const STEPS_BETWEEN_CHECKS = 8192;

/** A column's entries sorted into missing ones, numbers and words. The counts are of rows. */
export function profileColumn(
  cells: CodedCells,
  missing: readonly string[],
  mark: DecimalMark,
  choice: ColumnSettings,
  mayBeNumeric: boolean,
  monitor: Monitor,
) {
  const { counts } = cells;
  let steps = 0;
  const pace = () => {
    if (++steps % STEPS_BETWEEN_CHECKS === 0) monitor.checkpoint();
  };
  const scan = scanNumbers(cells);
  const codes = missingCodes(missing, mark);
  const numbers = new Float64Array(counts.length).fill(NaN);
  const { min = -Infinity, max = Infinity } = (!choice.range?.areDates && choice.range) || {};
  const isValid = (value: number) => value >= min && value <= max && !codes.numbers.has(value);
  let wordEntries: number[] = [];
  let words: string[] = [];
  let [forms, numberCount, wordCount] = [0, 0, 0];

  for (let entry = 1; entry < counts.length; entry++) {
    if (counts[entry] === 0) continue;
    if (Number.isNaN(scan.values[entry])) {
      pace();
      const text = cleanText(entryText(cells.pool, entry));
      if (codes.hasText(text)) continue;
      wordEntries.push(entry);
      words.push(text);
      wordCount += counts[entry];
    } else {
      const value = valueUnder(mark, scan.values[entry], scan.forms[entry]);
      if (!isValid(value)) continue;
      numbers[entry] = value;
      forms |= scan.forms[entry];
      numberCount += counts[entry];
    }
  }
  const areCodes = choice.notation === 'codes';
  const worded = mayBeNumeric &&
    !areCodes && {
      name: choice.name,
      words,
      counts: wordEntries.map((entry) => counts[entry]),
      bareCount: numberCount,
      mark,
    };
  const plain = worded ? readPlainWords(worded) : null;
  const isPlain = choice.notation === 'plain' && !choice.cellUnit;
  const inWords = worded && !isPlain ? readAnnotatedWords(worded, choice, pace) : plain;
  if (inWords) {
    const isWord = (_: unknown, index: number) => Number.isNaN(inWords.numbers[index]);
    inWords.numbers.forEach((value, index) => {
      const entry = wordEntries[index];
      if (!Number.isNaN(value)) wordCount -= counts[entry];
      if (!isValid(value)) return;
      numbers[entry] = value;
      numberCount += counts[entry];
    });
    [wordEntries, words] = [wordEntries.filter(isWord), words.filter(isWord)];
  }
  return {
    ...{ cells, mark, areCodes, isPlain, numberCount, wordCount },
    /** To be called for each word in a long loop, so that Cancel need not wait for the column. */
    pace,
    /** One an entry; NaN unless it is an observed number. */
    numbers,
    distinctNumbers: rankEntries(numbers).values,
    /** Every `Form` flag that some observed number has. */
    forms,
    /** The observed entries that are no numbers, and their cleaned texts. */
    wordEntries,
    words,
    /** What was found in cells such as `72 kg` or `6.1 H`, which now count among the numbers. */
    inWords,
    /** Whether the plain notation would have read those cells otherwise. */
    isAnnotated: !isPlain && Boolean(inWords ?? plain),
  };
}

/** How many rows hold a word that passes the test. */
export function countWords(profile: ColumnProfile, test: (word: string) => boolean): number {
  const { words, wordEntries, cells } = profile;
  return sum(words.map((word, at) => (test(word) ? cells.counts[wordEntries[at]] : 0)));
}
