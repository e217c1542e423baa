import { meansMissing } from '../../../../shared/table/guesses/missing-words';
import { cellsFrom, countKind, rowAt, type Grid, type SampleCell } from './grid';

const UNIT =
  /^([([].+[)\]]|\S+\/\S+|[^\p{L}\d]+|°[cf]|[kmµ]?[glm]|cm|mm ?hg|bpm|years?|yrs?|months|weeks|days|min)$/iu;
/** What a patient's row may say where a number should be. */
const NO_ANSWER =
  /^(unk|not? |n\.?[dkr]\.?$|missing|refus|declin|pending|none$|don.t know|withdr|lost)/i;
/** SurveyMonkey's second row, under a question that has one column. */
const FILLER = /^(open-ended )?response$/i;

const isUnit = (text: string) => UNIT.test(text) && !(/\p{L}/u.test(text) && meansMissing(text));

/** A name that is merged down the rows of a header stands in each, and says nothing new. */
const newCells = (grid: Grid, row: number, names: string[]) =>
  rowAt(grid, row)
    .map((cell, column) => ({ ...cell, column }))
    .filter(({ kind, text, column }) => kind !== 'blank' && text !== names[column]);

/** `years, kg, mmHg` or a rule of dashes: words over the numbers that start at `firstData`. */
export function isUnitsRow(grid: Grid, row: number, names: string[], firstData = row + 1): boolean {
  if (firstData + 1 >= grid.rowCount) return false;
  const cells = newCells(grid, row, names);
  if (cells.some(({ kind }) => kind !== 'word') || !cells.some(({ text }) => isUnit(text)))
    return false;
  const isOverNumbers = (column: number) => {
    const below = cellsFrom(grid, column, firstData);
    return countKind(below, 'value') > 0 && countKind(below, 'word') === 0;
  };
  const hasNamedUnit = cells.some(
    ({ text, column }) => isUnit(text) && /\p{L}/u.test(text) && isOverNumbers(column),
  );
  // Beside real units, a column of words may have a hint such as `M/F`.
  const isHint = (text: string, column: number) =>
    hasNamedUnit &&
    isUnit(text) &&
    !cellsFrom(grid, column, firstData).some((cell) => cell.text === text);
  return cells.every(
    ({ text, column }) => /^[-=:]{3,}$/.test(text) || isOverNumbers(column) || isHint(text, column),
  );
}

/** Whether a row of units has one more row of the header below it. */
export function isUnitsRowBetween(grid: Grid, row: number, names: string[]): boolean {
  if (!isUnitsRow(grid, row, names, row + 2)) return false;
  // `min` and `max` are names if the row below them has more units.
  const countUnits = (at: number) =>
    newCells(grid, at, names).filter(({ text }) => isUnit(text)).length;
  return (
    countUnits(row) > countUnits(row + 1) &&
    (completesNames(grid, row + 1, names) || isLabelsRow(grid, row + 1, names))
  );
}

/** Whether a row says in words what each named column holds, as a survey's questions do. */
export function isLabelsRow(grid: Grid, row: number, names: string[]): boolean {
  if (row + 2 >= grid.rowCount) return false;
  const cells = rowAt(grid, row);
  if (!cells.every(({ kind }, column) => kind === 'word' || (kind === 'blank' && !names[column]))) {
    return false;
  }
  const overNumbers = wordsOverNumbers(grid, row, names);
  const asks = cells.filter(({ text }) => /\S \S.*\?$/.test(text)).length;
  return (
    overNumbers !== null && overNumbers + asks >= 2 && !cells.some(({ text }) => /^[<>]/.test(text))
  );
}

/** How many columns the names tell apart. */
export const distinctNames = (names: string[]): number => new Set(names.filter(Boolean)).size;

/** Whether a row tells apart the columns that `names` leaves blank or calls the same. */
export function completesNames(grid: Grid, row: number, names: string[]): boolean {
  if (row + 2 >= grid.rowCount) return false;
  const isUnclear = (name: string) => !name || names.indexOf(name) !== names.lastIndexOf(name);
  const cells = rowAt(grid, row);
  const isMonkey =
    cells.some(({ text }) => FILLER.test(text)) && /^respondent.?id$/i.test(names[0]);
  if (isMonkey) return true;
  if (!cells.some(({ text }, column) => text && isUnclear(names[column]))) return false;
  const joined = joinNames(names, cells);
  if (distinctNames(joined) <= distinctNames(names)) return false;

  if (cells.some(({ kind }) => kind === 'value' || kind === 'missing')) {
    return countsWithinGroups(grid, row, names);
  }
  const overNumbers = wordsOverNumbers(grid, row, names);
  return overNumbers !== null && (overNumbers > 0 || leavesFirstBlank(grid, row, names));
}

/** A name over several columns is written once, so it carries on over the blanks to its right. */
export function joinNames(names: string[], below: SampleCell[]): string[] {
  let group = '';
  return below.map(({ text }, column) => {
    const name = names[column];
    if (name) group = text && text !== name ? name : '';
    if (!text || text === name || (name && FILLER.test(text))) return name;
    return group ? `${group} ${text}` : text;
  });
}

/** How many different words stand over columns of numbers; null if the row could be a patient's. */
function wordsOverNumbers(grid: Grid, row: number, names: string[]): number | null {
  const words = new Set<string>();
  let recurring = 0;
  for (const [column, { kind, text }] of rowAt(grid, row).entries()) {
    if (kind !== 'word') continue;
    const below = cellsFrom(grid, column, row + 1);
    if (text !== names[column] && below.some((cell) => cell.text === text)) recurring++;
    else if (countKind(below, 'value') > countKind(below, 'word') && !NO_ANSWER.test(text))
      words.add(text);
  }
  return recurring > words.size / 4 ? null : words.size;
}

/** The ID's name needs no second row, while a patient's row would have an ID. */
function leavesFirstBlank(grid: Grid, row: number, names: string[]): boolean {
  const [first] = rowAt(grid, row);
  const isUnfilled = names[0] !== '' && (first.text === '' || first.text === names[0]);
  return isUnfilled && countKind(cellsFrom(grid, 0, row + 1), 'blank') === 0;
}

/** Weeks or years under a shared name: they rise within each group, and stand nowhere else. */
function countsWithinGroups(grid: Grid, row: number, names: string[]): boolean {
  const cells = rowAt(grid, row);
  const fits = ({ text, kind }: SampleCell, column: number) => {
    if (kind === 'blank' || text === names[column]) return names[column] !== '';
    if (kind === 'word') return true;
    const before = cells[column - 1];
    return names[column]
      ? names[column + 1] === ''
      : before?.kind === 'word' || Number(text) > Number(before?.text);
  };
  return leavesFirstBlank(grid, row, names) && cells.every(fits);
}
