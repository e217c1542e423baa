import type { ColumnSettings, ReadingSettings, Settings } from '../../settings/settings';
import { columnChoices } from '../columns/column-choices';
import type { Table } from '../table';

/** Longer orders are those of dates or numbers, which follow from the values themselves. */
const MOST_PINNED_LEVELS = 100;

/** The same settings with every guess written out, so that later releases read the file alike. */
export function pinGuesses(table: Table, settings: Settings): Settings {
  const { encoding, delimiter, decimal, sheet, headerRow, skipRows, hidden, missing } =
    table.reading;
  const found = { encoding, delimiter, decimal, sheet, headerRow, skipRows, hidden, missing };
  const reading: ReadingSettings = Object.fromEntries(
    Object.entries(found).filter(([, value]) => value !== null && value !== undefined),
  );
  if (table.matrix) return { ...settings, reading };

  const names = table.columns.map(({ name }) => name);
  const choices = columnChoices(names, settings.columns);
  const columns = table.columns.map(({ name, type, role, weight, levels, notes }) => {
    const pinned: ColumnSettings = { ...choices.get(name), name, type, role, weight };
    if (type === 'ordinal' && levels.length <= MOST_PINNED_LEVELS) pinned.levels = levels;
    if (notes && decimal && notes.decimal !== decimal) pinned.decimal = notes.decimal;
    if (type === 'numeric' && notes?.strayText.length) pinned.strayText ??= 'missing';
    // Pins without a notation mean the plain one, which is all that the first release knew.
    delete pinned.notation;
    const { notation, cellUnit, dateOrder } = notes ?? {};
    const guessed = Object.entries({ notation, cellUnit, dateOrder });
    if (notes?.slopeModel) pinned.slopeModel = notes.slopeModel;
    return { ...pinned, ...Object.fromEntries(guessed.filter(([, value]) => value?.length)) };
  });
  const steps = table.steps?.map(({ step }) => step);
  return { ...settings, reading, steps, columns };
}
