import { distance } from 'fastest-levenshtein';
import { LIMITS } from '../../core/limits';
import { InputError } from '../../core/problems';
import { definedFields } from '../../settings/same-settings';
import type { ColumnSettings } from '../../settings/settings';
import { counted, listed, quoted } from '../../core/wording';
import { cleanText, foldText } from '../cells/cell-text';
import type { SourceColumn } from '../source-table';

/** The user's choices by column name, checked against the table. Later ones add to earlier ones. */
export function columnChoices(
  names: string[],
  settings: ColumnSettings[],
): Map<string, ColumnSettings> {
  const known = new Set(names);
  const choices = new Map<string, ColumnSettings>();
  for (const choice of settings) {
    const name = known.has(choice.name) ? choice.name : cleanText(choice.name);
    if (!known.has(name)) throw unknownColumn(name, names);
    choices.set(name, { ...choices.get(name), ...definedFields(choice), name });
  }
  const labels = [...choices.values()].filter(({ role }) => role === 'label');
  if (labels.length > 1) {
    throw new InputError(
      'several-labels',
      `Only one column can be the label, but ${listed(labels.map(({ name }) => quoted(name)))} are marked so.`,
    );
  }
  return choices;
}

/** Refuses more columns than a table of this length may have. */
export function checkColumnCount(columns: SourceColumn[]): void {
  const cells = columns.reduce((sum, one) => sum + one.cells.length, 0);
  if (columns.length <= LIMITS.columns && cells <= LIMITS.cells) return;
  const message = `That would give ${counted(columns.length, 'column')}, which is too many for a table of this length.`;
  throw new InputError('too-many-columns', message);
}

/** Those of `names` that a mistyped one may stand for, the nearest first. */
export function nearNames(name: string, names: string[]): string[] {
  const wanted = foldText(name);
  return names
    .map((other) => ({ other, edits: distance(wanted, foldText(other)) }))
    .filter(
      ({ other, edits }) =>
        edits <= Math.ceil(wanted.length / 4) ||
        (wanted.length > 2 && foldText(other).includes(wanted)),
    )
    .sort((one, other) => one.edits - other.edits)
    .slice(0, 3)
    .map(({ other }) => other);
}

export function unknownColumn(name: string, names: string[]): InputError {
  const near = nearNames(name, names).map(quoted);
  const advice =
    near.length > 0
      ? `Did you mean ${near.join(' or ')}?`
      : `The table has ${listed(names.map(quoted), names.length, 12)}.`;
  return new InputError('unknown-column', `There is no column named ${quoted(name)}. ${advice}`);
}
