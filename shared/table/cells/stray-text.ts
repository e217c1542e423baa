import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings/settings';
import { meansMissing } from '../guesses/missing-words';
import { countWords, type ColumnProfile } from '../guesses/profile-column';
import { commonestFirst } from '../value-counts';
import { readLimit } from './parse-number';
import { readAmount, usualBeside } from './units';

/** A text among numbers; `row` is the first that holds it, 1-based. */
export interface StrayText {
  text: string;
  count: number;
  row: number;
}

const MOST_SHOWN = 10;
/** `<0.5`, `~7`, `(1.2)`, `3+`, `160 lb`: a number with signs or a unit. */
const NEARLY_A_NUMBER = /^[^\p{L}\d]{0,4}\d[\d.,]*([^\p{L}\d]{0,3}| \S+)$/u;

/** Whether the column holds numbers, apart perhaps from some cells such as `<0.5` or `pending`. */
export function isMostlyNumbers(profile: ColumnProfile): boolean {
  const { numberCount, wordCount, distinctNumbers } = profile;
  if (numberCount === 0 || wordCount === 0) return numberCount > 0;
  const nearlyNumbers = countWords(profile, (word) => NEARLY_A_NUMBER.test(word));
  if (numberCount + nearlyNumbers >= (numberCount + wordCount) * 0.6) return true;
  // A test that was "not done" in most rows is still a measurement.
  const fewest = distinctNumbers.every(Number.isInteger) ? 10 : 2;
  return distinctNumbers.length >= Math.max(fewest, 2 * new Set(profile.words).size);
}

/** The commonest words that have no value in `values`, which has one place an entry. */
export function findStrayText(profile: ColumnProfile, values?: Float64Array): StrayText[] {
  const { cells, words, wordEntries } = profile;
  const counts = new Map<string, number>();
  const firstEntries = new Map<string, number>();
  words.forEach((word, index) => {
    const entry = wordEntries[index];
    if (values && !Number.isNaN(values[entry])) return;
    counts.set(word, (counts.get(word) ?? 0) + cells.counts[entry]);
    if (!firstEntries.has(word)) firstEntries.set(word, entry);
  });
  return commonestFirst(counts)
    .slice(0, MOST_SHOWN)
    .map((text) => ({
      text,
      count: counts.get(text)!,
      row: cells.codes.indexOf(firstEntries.get(text)!) + 1,
    }));
}

export function strayNotice(strays: StrayText[], choice: ColumnSettings, hasUnit: boolean): Notice {
  const [found, texts] = [{ column: choice.name, strays }, strays.map(({ text }) => text)];
  const meanMissing = texts.every((text) => text === '.' || meansMissing(text));
  if (choice.type !== 'numeric') return notice('stray-text/categories', { ...found, meanMissing });
  if (choice.strayText)
    return notice('stray-text/answered', { ...found, treatment: choice.strayText });
  if (texts.some((text) => !isNaN(readLimit(text, '.')))) return notice('stray-text/limits', found);
  const unit = !hasUnit && texts.map((text) => readAmount(text, '.')?.unit).find(Boolean);
  return notice('stray-text', {
    ...found,
    units: unit ? [usualBeside(unit) ?? [], unit].flat() : [],
  });
}
