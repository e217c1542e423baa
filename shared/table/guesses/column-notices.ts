import { notice, type Notice } from '../../notices/notice';
import { excerptOf, quotedExcerpt } from '../../notices/phrases';
import type { ColumnSettings } from '../../settings/settings';
import { parseNumber, readLimit } from '../cells/parse-number';
import type { StrayText } from '../cells/stray-text';
import { readAmount, usualBeside } from '../cells/units';
import type { LevelGroups } from '../columns/group-levels';
import type { Declaration } from '../source-table';
import { commonestFirst } from '../value-counts';
import { meansMissing } from './missing-words';
import type { ColumnProfile } from './profile-column';

const MOST_MERGES_SHOWN = 3;

export function strayNotice(
  found: { column: string; strays: StrayText[] },
  isNumeric: boolean,
  treatment: ColumnSettings['strayText'],
  hasUnit: boolean,
): Notice {
  const meanMissing = found.strays.every(({ text }) => text === '.' || meansMissing(text));
  if (!isNumeric) return notice('stray-text/categories', { ...found, meanMissing });
  if (treatment) return notice('stray-text/answered', { ...found, treatment });
  if (found.strays.some(({ text }) => !Number.isNaN(readLimit(text, '.'))))
    return notice('stray-text/limits', found);
  const unit = found.strays.map(({ text }) => readAmount(text, '.')?.unit).find(Boolean);
  const units = unit && !hasUnit ? [usualBeside(unit) ?? [], unit].flat() : [];
  return notice('stray-text', { ...found, units });
}

/** What was set aside, or converted, to find the numbers in a column's cells. */
export function inWordsNotices(column: string, { inWords }: ColumnProfile): Notice[] {
  const { unit, annotated, converted } = inWords ?? {};
  const notices: Notice[] = [];
  if (unit) notices.push(notice('unit-in-cells', { column, unit, converted }));
  if (annotated) notices.push(notice('annotated-numbers', { column, example: annotated }));
  return notices;
}

/** In a numeric column a label gives way to its code, unless it is a number itself. */
export function numberLabelNotices(
  column: string,
  { levels = [], codes }: Declaration = {},
): Notice[] {
  const differing = levels.filter((label, level) => {
    const number = parseNumber(label);
    return codes && number && number.value !== codes[level];
  });
  if (differing.length === 0) return [];
  return [notice('number-labels', { column, labels: excerptOf(differing) })];
}

export function spellingNotices(column: string, { spellings, names }: LevelGroups): Notice[] {
  if (spellings.size === 0) return [];
  const first = [...spellings]
    .map(([level, typed]) => ({ spellings: excerptOf(commonestFirst(typed)), level: names[level] }))
    .sort((one, other) => (quotedExcerpt(one.spellings) < quotedExcerpt(other.spellings) ? -1 : 1))
    .slice(0, MOST_MERGES_SHOWN);
  const merges = { first, more: spellings.size - first.length };
  return [notice('merged-levels', { column, merges })];
}
