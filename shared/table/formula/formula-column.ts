import { CellEncoder } from '../cells/cell-encoder';
import { formatDate } from '../cells/parse-date';
import type { Declaration, SourceColumn } from '../source-table';
import type { FormulaResult } from './evaluate-formula';

/** Enough for any measurement, and few enough that 0.1 + 0.2 is written 0.3. */
const DIGITS = 12;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A formula's answers as cells, to be interpreted as those of a file are. */
export function formulaColumn(name: string, result: FormulaResult): SourceColumn {
  const { kind, values, isOrdered } = result;
  const levels = kind === 'truth' ? ['no', 'yes'] : result.levels;
  const cells = new CellEncoder();
  cells.reserve(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    cells.set(
      row,
      kind === 'number'
        ? written(value)
        : kind === 'date'
          ? (formatDate(value) ?? '')
          : levels[value],
    );
  }
  const declared: Declaration = {
    decimal: '.',
    date: kind === 'date',
    ...(kind === 'truth' && { type: 'categorical' }),
    ...(isOrdered && { type: 'ordinal', levels, codes: levels.map((_, at) => at + 1) }),
  };
  return { name, cells: cells.finish(values.length), declared };
}

/** `toPrecision` would take longer than the formula itself. */
function written(value: number): string {
  const scale = POWERS_OF_TEN[DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return String(scale ? Math.round(value * scale) / scale : value);
}
