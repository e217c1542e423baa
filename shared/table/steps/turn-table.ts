import { LIMITS } from '../../core/limits';
import { InputError } from '../../core/problems';
import { wholeNumber } from '../../core/wording';
import { encodeCells } from '../cells/coded-cells';
import { cleanText } from '../cells/cell-text';
import { missingCodes } from '../cells/missing-codes';
import { readNumber } from '../cells/parse-number';
import { uniqueNames } from '../columns/unique-names';
import { isNamedAsIdentifier, isNamedAsPerson } from '../guesses/guess-identifier';
import type { SourceTable } from '../source-table';
import { missingOf } from './two-tables';

const LEAST_PATIENTS = 10;
const MOST_SAMPLED = 60;
/** How much of the cells' variance in size must lie between rows. */
const LEAST_SHARE = 0.9;
/** The size that a word counts as, in powers of ten: far from any number's. */
const WORD_SIZE = -5;

/** Makes each column a row. The first column gives the names, and the header the patients' IDs. */
export function turnTable(source: SourceTable): SourceTable {
  const [{ cells: heads }, ...patients] = source.columns;
  if (patients.length === 0 || source.rowCount >= LIMITS.columns) {
    throw new InputError(
      patients.length === 0 ? 'no-rows' : 'too-many-columns',
      `To be turned, a table needs a column of names, at least one other, and fewer than ${wholeNumber(LIMITS.columns)} rows.`,
    );
  }
  const notices = [...source.notices];
  const typed = Array.from({ length: source.rowCount }, (_, row) => heads.at(row));
  const names = uniqueNames(typed, notices);
  const areStored = patients.some(({ declared }) => declared?.decimal === '.');
  const columns = names.map((name, row) => ({
    name,
    cells: encodeCells(patients.map(({ cells }) => cells.at(row))),
    ...(areStored && { declared: { decimal: '.' as const } }),
  }));
  // Without a header, the columns' names were made up and name nobody.
  const name = uniqueNames([...names, 'ID'], []).at(-1)!;
  const ids =
    source.reading.headerRow === 0
      ? []
      : [{ name, cells: encodeCells(patients.map((one) => one.name)) }];
  return { ...source, rowCount: patients.length, columns: [...ids, ...columns], notices };
}

/**
 * Whether the patients seem to be the columns. One measurement's cells are alike in kind and size,
 * so in such a table it is the row that tells what a cell is like, and not the column.
 */
export function looksTurned(source: SourceTable): boolean {
  const [first, ...rest] = source.columns;
  if (rest.length < LEAST_PATIENTS || source.rowCount < 3 || source.rowCount >= LIMITS.columns)
    return false;
  const heads = Array.from({ length: Math.min(source.rowCount, MOST_SAMPLED) }, (_, row) =>
    cleanText(first.cells.at(row)),
  );
  // Names of measurements differ in their letters, where IDs differ in their digits.
  const stems = new Set(heads.map((head) => head.replace(/\P{L}/gu, '')));
  const namesPeople = isNamedAsIdentifier(first.name) || isNamedAsPerson(first.name);
  const headsPeople = rest.every(({ name }) => /\d/.test(name)) && rest.length > source.rowCount;
  if (
    2 * stems.size <= heads.length ||
    new Set(heads).size < heads.length ||
    (namesPeople && !headsPeople)
  )
    return false;

  const { hasText } = missingCodes(missingOf(first, source), '.');
  const rows = heads.map((_, row) =>
    rest.slice(0, MOST_SAMPLED).flatMap(({ cells }) => {
      const text = cleanText(cells.at(row));
      const size = Math.log10(1 + Math.abs(readNumber(text, source.reading.decimal ?? '.')));
      return hasText(text) ? [] : Number.isNaN(size) ? WORD_SIZE : size;
    }),
  );
  const squares = (sizes: number[]) => {
    const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
    return sizes.reduce((sum, size) => sum + (size - mean) ** 2, 0);
  };
  const within = rows.reduce((sum, sizes) => sum + squares(sizes), 0);
  // Numbers alone could be one amount over the years, in rows of very different size.
  const isTelling =
    rest.length > source.rowCount ||
    rows.some((sizes) => sizes.length > 0 && sizes.every((size) => size === WORD_SIZE));
  return isTelling && within < (1 - LEAST_SHARE) * squares(rows.flat());
}
