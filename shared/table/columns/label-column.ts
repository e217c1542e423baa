import { entryText, rewriteCells, type CodedCells } from '../cells/coded-cells';
import type { Declaration, SourceColumn } from '../source-table';
import type { ColumnType } from '../../settings/vocabulary';

/** What the dictionary says of a variable, with each value written as its cells are. */
export interface Meaning {
  /** Empty when there is none. */
  label: string;
  isNumber: boolean;
  isDate: boolean;
  measure: ColumnType | undefined;
  labels: Map<string, string>;
  missing: string[];
}

/**
 * SPSS calls a variable nominal until told otherwise, so with more values than this it is doubted.
 */
const MOST_UNLABELLED_CODES = 20;

/** Puts value labels in place of the codes of categories, and declares the column's type. */
export function labelColumn(cells: CodedCells, meaning: Meaning): Omit<SourceColumn, 'name'> {
  const { label, isNumber, isDate, measure, labels, missing } = meaning;
  const declared: Declaration = {
    missing,
    ...(label && { label }),
    ...(labels.size > 0 && {
      valueLabels: Array.from(labels, ([value, label]) => ({ value, label })),
    }),
    ...(isNumber && { decimal: '.' }),
  };
  if (isDate) return { cells, declared: { ...declared, date: true } };

  const values = observedValues(cells, missing, Math.max(MOST_UNLABELLED_CODES, 2 * labels.size));
  const labelled = values?.filter((value) => labels.has(value)).length ?? 0;
  const isCategory = measure === 'categorical' || measure === 'ordinal';
  if (!values || labelled === 0 || (labelled < values.length && !isCategory)) {
    // "Scale" is what every number is until told otherwise, so it is guessed as in a CSV file.
    const isTrusted = values && (isNumber ? isCategory : measure === 'ordinal');
    return { cells, declared: isTrusted ? { ...declared, type: measure } : declared };
  }

  values.sort((one, other) => (isNumber ? Number(one) - Number(other) : one < other ? -1 : 1));
  const names = values.map((value) => labels.get(value) || value);
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  const levels = names.map((name, index) =>
    uses.get(name) === 1 && !missing.includes(name) ? name : `${name} (${values[index]})`,
  );
  const levelOf = new Map(values.map((value, index) => [value, levels[index]]));
  const relabel = (text: string) => levelOf.get(text) ?? text;
  return {
    cells: rewriteCells(cells, (entry) => relabel(entryText(cells.pool, entry))),
    declared: {
      ...declared,
      levels,
      ...(isNumber && { codes: values.map(Number) }),
      ...(isCategory && { type: measure }),
    },
  };
}

/** The different values that are not missing, or null if there are more than `most`. */
function observedValues(cells: CodedCells, missing: string[], most: number): string[] | null {
  const skipped = new Set(missing);
  const values = new Set<string>();
  for (let entry = 1; entry < cells.counts.length; entry++) {
    if (cells.counts[entry] === 0) continue;
    const text = entryText(cells.pool, entry);
    if (!skipped.has(text) && values.add(text).size > most) return null;
  }
  return [...values];
}
