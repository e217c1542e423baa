import { withoutName } from '../../notices/guess-notices';
import { columnOf, messageOf, notice, type Notice } from '../../notices/notice';
import type { ColumnRole, ColumnType } from '../../settings/vocabulary';
import { counted } from '../../core/wording';
import { Form } from '../cells/parse-number';
import { resembleExcelDays, type DateReading } from '../cells/read-dates';
import { isMostlyNumbers } from '../cells/stray-text';
import type { LevelGroups } from '../columns/group-levels';
import type { SourceColumn } from '../source-table';
import { identifierSign, isNamedAsIdentifier, isNamedAsMeasurement } from './guess-identifier';
import { scaleRanks } from './ordinal-scales';
import { countWords, type ColumnProfile } from './profile-column';

export interface ColumnGuess {
  type: ColumnType;
  role: ColumnRole;
  reason: string;
  /** Present when the guess is one that the user should check. */
  notice?: Notice;
}

/** The reason for such a guess is in its notice. */
export function toCheck(type: ColumnType, role: ColumnRole, notice: Notice): ColumnGuess {
  return { type, role, notice, reason: withoutName(columnOf(notice)!, messageOf(notice)) };
}

/** What is known of a column's cells. Grouping them is costly, so it waits until it is needed. */
export interface ColumnEvidence {
  source: SourceColumn;
  isFirst: boolean;
  profile: ColumnProfile;
  dates: DateReading | null;
  groups(): LevelGroups;
}

/** Whole numbers with no more different values than this may well be codes. */
const MOST_CODES = 6;
const MOST_CATEGORIES = 1_000;

export function guessColumn(evidence: ColumnEvidence): ColumnGuess {
  const { source, profile, dates } = evidence;
  const column = source.name;
  const { type, levels } = source.declared ?? {};
  const observed = profile.numberCount + profile.wordCount;
  if (observed === 0) return leftOut(type ?? 'categorical', notice('empty-column', { column }));
  if (source.declared?.date || dates) return leftOut('ordinal', notice('date-column', { column }));

  const onlyNumbers = profile.wordCount === 0 && !(profile.forms & Form.long);
  const distinct = onlyNumbers ? profile.distinctNumbers.length : evidence.groups().names.length;
  const isMade = source.part ?? source.test;
  const sign = !isMade && identifierSign(evidence, distinct);
  if (sign && (!levels || distinct === observed || isNamedAsIdentifier(column))) {
    const type = onlyNumbers ? 'numeric' : 'categorical';
    return toCheck(type, 'id', notice('id-column', { column, sign }));
  }
  if (profile.areCodes && distinct <= MOST_CATEGORIES)
    return scaleOr(evidence, 'Holds codes rather than amounts, each kept as it is typed.');
  if (type) return feature(type, `The file declares it as ${type}.`);
  if (levels) return scaleOr(evidence, 'Every value has a label in the file.');
  if (isMostlyNumbers(profile) && !profile.areCodes) return guessNumbers(evidence);

  const guess = scaleOr(evidence, `Holds text with ${counted(distinct, 'different value')}.`);
  const areSentences = () => countWords(profile, (word) => /^(\S+ ){3}/.test(word)) * 2 > observed;
  const areUnique = distinct > 50 || (distinct >= 12 && distinct >= observed * 0.9);
  const isFree =
    distinct > MOST_CATEGORIES || (distinct * 2 > observed && (areUnique || areSentences()));
  return isFree && !guess.notice
    ? leftOut('categorical', notice('free-text-column', { column }))
    : guess;
}

function guessNumbers(evidence: ColumnEvidence): ColumnGuess {
  const { source, profile } = evidence;
  const { distinctNumbers: numbers, numberCount, wordCount } = profile;
  const highest = numbers[numbers.length - 1];
  const areWhole = numbers.every(Number.isInteger);
  const areFew = areWhole && numbers.length <= MOST_CODES && numberCount >= numbers.length * 5;

  if (profile.inWords || (wordCount > 0 && !areFew))
    return feature('numeric', 'Holds numbers, some with a unit or a flag, or among cells of text.');
  if (wordCount > 0) return scaleOr(evidence, 'Holds a few whole numbers and some text.');
  const column = source.name;
  if (!areWhole || numbers.length === 1) return feature('numeric', 'Holds numbers.');
  if (resembleExcelDays(numbers) && !isNamedAsMeasurement(column))
    return leftOut('numeric', notice('date-column/excel', { column }));
  if (areFew && ['0,1', '1,2'].includes(numbers.join()))
    return feature('categorical', `Holds only ${numbers[0]} and ${highest}, like a yes or no.`);
  const arePadded = profile.forms & Form.leadingZero && highest >= 1000;
  return isNamedAsIdentifier(column) || (arePadded && numberCount >= numbers.length * 2)
    ? feature('categorical', 'Holds numbers that look like codes rather than amounts.')
    : feature('numeric', 'Holds numbers.');
}

/** A scale if the levels form one, else categories for the given reason. */
function scaleOr({ source, groups }: ColumnEvidence, reason: string): ColumnGuess {
  const { names } = groups();
  const ranks = scaleRanks(names, source.name);
  if (!ranks) return feature('categorical', reason);
  const steps = names.filter((_, at) => !Number.isNaN(ranks[at]));
  steps.sort((one, other) => ranks[names.indexOf(one)] - ranks[names.indexOf(other)]);
  return toCheck('ordinal', 'feature', notice('ordinal-scale', { column: source.name, steps }));
}

const feature = (type: ColumnType, reason: string) => ({ type, role: 'feature' as const, reason });

const leftOut = (type: ColumnType, why: Notice) => toCheck(type, 'ignore', why);
