import type { Warning } from '../../problems';
import type { ColumnSettings } from '../../settings';
import { counted, listed, quoted } from '../../wording';
import { parseNumber, readLimit } from '../cells/parse-number';
import type { StrayText } from '../cells/stray-text';
import { readAmount, usualBeside } from '../cells/units';
import { commonestFirst, type LevelGroups } from '../columns/group-levels';
import { decision } from '../decisions/decision';
import type { Declaration } from '../source-table';
import type { ColumnProfile } from './profile-column';

type Remedy = [label: string, change: Omit<ColumnSettings, 'name'>];

export function strayWarnings(
  name: string,
  strays: StrayText[],
  isNumeric: boolean,
  treatment: ColumnSettings['strayText'],
  hasUnit: boolean,
): Warning[] {
  if (strays.length === 0) return [];
  const cells = strays.map(
    ({ text, count, row }) =>
      `${quoted(text)} (${count > 1 ? `${counted(count, 'cell')}, first in ` : ''}data row ${row})`,
  );
  const found = `${quoted(name)} holds text among its numbers: ${listed(cells)}.`;
  const warn = (outcome: string, ...remedies: Remedy[]) => [
    decision('stray-text', name, `${found} ${outcome}`, ...remedies),
  ];
  if (!isNumeric) {
    return warn('It is read as categories.', [
      'Make it numeric, with the text missing',
      { type: 'numeric', strayText: 'missing' },
    ]);
  }
  if (treatment === 'limit')
    return warn('A limit such as <0.5 counts as its number, and other text as missing.');
  if (treatment === 'missing') return warn('That text counts as missing.');

  const leave: Remedy = ['Leave it missing', { strayText: 'missing' }];
  if (strays.some(({ text }) => !Number.isNaN(readLimit(text, '.')))) {
    return warn(
      'That text counts as missing, which biases the column: just the rows beyond the limit lose their value.',
      ['Use the limit as the value', { strayText: 'limit' }],
      leave,
    );
  }
  const unit = strays.map(({ text }) => readAmount(text, '.')?.unit).find(Boolean);
  const units = unit && !hasUnit ? [usualBeside(unit) ?? [], unit].flat() : [];
  return warn(
    'That text counts as missing.',
    ...units.map((cellUnit): Remedy => [`The other numbers are in ${cellUnit}`, { cellUnit }]),
    leave,
  );
}

/** What was set aside, or converted, to find the numbers in a column's cells. */
export function inWordsWarnings(name: string, { inWords }: ColumnProfile): Warning[] {
  const { unit, annotated, converted } = inWords ?? {};
  const warnings: Warning[] = [];
  if (unit) {
    const others = converted ? ` Others, such as ${quoted(converted)}, were converted to it.` : '';
    const message = `Cells of ${quoted(name)} were read as numbers in the unit ${quoted(unit)}.${others}`;
    warnings.push({ code: 'unit-in-cells', message, column: name });
  }
  if (annotated) {
    const message = `Some numbers in ${quoted(name)} have a flag or words beside them, as in ${quoted(annotated)}. The numbers were read, and the rest set aside.`;
    warnings.push({ code: 'annotated-numbers', message, column: name });
  }
  return warnings;
}

/** In a numeric column a label gives way to its code, unless it is a number itself. */
export function numberLabelWarnings(
  name: string,
  { levels = [], codes }: Declaration = {},
): Warning[] {
  const differing = levels.filter((label, level) => {
    const number = parseNumber(label);
    return codes && number && number.value !== codes[level];
  });
  if (differing.length === 0) return [];
  const message = `In ${quoted(name)}, labels that are numbers count as those numbers and not as their codes: ${listed(differing.map(quoted))}. Any other label counts as its code. If that mixes two scales, make it ordinal.`;
  return [{ code: 'number-labels', message, column: name }];
}

export function suspectWarnings(name: string, suspects: string[]): Warning[] {
  if (suspects.length === 0) return [];
  const [count, values] =
    suspects.length > 1 ? ['count', 'real values'] : ['counts', 'a real value'];
  const message = `In ${quoted(name)}, ${listed(suspects.map(quoted))} may stand for “missing”, but still ${count} as ${values}.`;
  return [
    decision('suspected-missing-code', name, message, ['Count as missing', { missing: suspects }]),
  ];
}

export function dateWarnings(name: string, ambiguous: string | null | undefined): Warning[] {
  if (!ambiguous) return [];
  const message = `Dates in ${quoted(name)} such as ${quoted(ambiguous)} do not show whether the day or the month comes first.`;
  return [
    decision(
      'ambiguous-date',
      name,
      message,
      ['The day is first', { dateOrder: 'dmy' }],
      ['The month is first', { dateOrder: 'mdy' }],
    ),
  ];
}

export function spellingWarnings(name: string, { spellings, names }: LevelGroups): Warning[] {
  if (spellings.size === 0) return [];
  const merges = [...spellings]
    .map(
      ([level, typed]) => `${listed(commonestFirst(typed).map(quoted))} as ${quoted(names[level])}`,
    )
    .sort();
  const more = merges.length > 3 ? `; and ${merges.length - 3} more` : '';
  const message = `In ${quoted(name)}, spellings that differ only in case or spaces count as one: ${merges.slice(0, 3).join('; ')}${more}.`;
  return [{ code: 'merged-levels', message, column: name }];
}
