import { LIMITS } from '../../core/limits';
import { InputError } from '../../core/problems';
import { quoted, wholeNumber } from '../../core/wording';
import { encodeCells } from '../cells/coded-cells';
import { foldText } from '../cells/cell-text';
import { DEFAULT_MISSING } from '../cells/missing-codes';
import type { DecimalMark } from '../cells/parse-number';
import { columnDecimal } from '../guesses/decimal-mark';
import type { SourceColumn, SourceTable } from '../source-table';

/** To be called before the result is built. */
export function checkResultSize(file: string, rows: number, columns: number): void {
  for (const [what, size] of [
    ['columns', columns],
    ['rows', rows],
    ['cells', rows * columns],
  ] as const) {
    if (size <= LIMITS[what]) continue;
    throw new InputError(
      `too-many-${what}`,
      `With ${quoted(file)} the table would have ${wholeNumber(size)} ${what}, and the limit is ${wholeNumber(LIMITS[what])}. Use fewer rows or columns.`,
    );
  }
}

const looseName = (name: string) => foldText(name).replace(/[ _.]+/g, ' ');

/** The column of that name, which another file may spell `Patient ID` for `patient_id`. */
export const columnNamed = (columns: SourceColumn[], name: string): SourceColumn | undefined =>
  columns.find((column) => column.name === name) ??
  columns.find((column) => looseName(column.name) === looseName(name));

/** The decimal mark under which a column is read in its own file. */
export const markOf = ({ cells, declared }: SourceColumn, { reading }: SourceTable): DecimalMark =>
  columnDecimal(encodeCells(cells), declared?.decimal, undefined, {
    mark: reading.decimal ?? '.',
    basis: 'other-columns',
  }).mark;

export const missingOf = ({ declared }: SourceColumn, { reading }: SourceTable): string[] => [
  ...(reading.missing ?? DEFAULT_MISSING),
  ...(declared?.missing ?? []),
];
