import { notice } from '../../notices/notice';
import { InputError } from '../../core/problems';
import { quoted } from '../../core/wording';
import { encodeCells, rewriteCells } from '../cells/coded-cells';
import { cleanText, namedAlike } from '../cells/cell-text';
import { missingCodes } from '../cells/missing-codes';
import { readNumber } from '../cells/parse-number';
import { labelColumn } from '../columns/label-column';
import { matchLevels } from '../columns/match-levels';
import type { SourceColumn, SourceTable } from '../source-table';
import { readDictionary, type Definition } from './read-dictionary';
import { missingOf } from './two-tables';

/** Declares each column's label, unit, value names and missing codes, as an SPSS file would. */
export function applyDictionary(source: SourceTable, dictionary: SourceTable, label: string) {
  const names = source.columns.map(({ name }) => name);
  const { kind, definitions } = readDictionary(dictionary, names, label);
  const used = names.map((name) => namedAlike(definitions, name));
  if (!used.some((one) => one && saysAnything(one)))
    throw new InputError(
      'bad-dictionary',
      `${quoted(label)} describes none of the table's columns. It needs their names as the table spells them, under one row of headings such as label, unit, values and missing.`,
    );

  const unread = used.flatMap((one) => (one?.hasUnreadValues ? one.name : []));
  const table = {
    ...source,
    columns: source.columns.map((column, at) =>
      used[at] ? defined(column, used[at], source) : column,
    ),
    notices: [
      ...source.notices,
      ...(unread.length > 0 ? [notice('unread-value-names', { file: label, names: unread })] : []),
    ],
  };
  const described = source.columns.filter((_, at) => used[at]).map(({ name }) => name);
  // What the dictionary defines but the table lacks.
  const unknown = definitions.filter((one) => !used.includes(one)).map(({ name }) => name);
  return { table, report: { kind, described, unknown } };
}

const saysAnything = ({ label, unit, values, missing, hasUnreadValues }: Definition) =>
  label || unit || values.length > 0 || missing.length > 0 || hasUnreadValues;

function defined(column: SourceColumn, definition: Definition, source: SourceTable): SourceColumn {
  const { values } = definition;
  const declared = {
    ...column.declared,
    label: definition.label || column.declared?.label,
    unit: definition.unit || column.declared?.unit,
    missing: [...(column.declared?.missing ?? []), ...definition.missing],
  };
  // Cells that are labels already have no codes left to name.
  if (values.length === 0 || declared.levels) return { ...column, declared };

  const cells = encodeCells(column.cells);
  const texts = cells.texts();
  const { hasText, numbers } = missingCodes(missingOf({ ...column, declared }, source), '.');
  const coded = values.map(({ value }) => value);
  const places = matchLevels(texts.map(cleanText), coded);
  // Each spelling of a code, such as 1.0, becomes the dictionary's.
  const spelled = texts.map((text, entry) => coded[places[entry]] ?? text);
  const respelled = rewriteCells(cells, (entry) => spelled[entry]);
  const isMissing = (text: string) =>
    hasText(cleanText(text)) || numbers.has(readNumber(text, '.'));
  const labelled = labelColumn(respelled, {
    label: '',
    isNumber: coded.every((value) => Number.isFinite(Number(value))),
    isDate: false,
    measure: undefined,
    labels: new Map(values.map(({ value, label }) => [value, label])),
    missing: spelled.filter(isMissing),
  });
  const { valueLabels, levels, codes } = labelled.declared!;
  if (!levels) return { ...column, declared: { ...declared, valueLabels } };
  const type = declared.type === 'numeric' ? undefined : declared.type;
  return {
    ...column,
    cells: labelled.cells,
    declared: { ...declared, type, valueLabels, levels, codes },
  };
}
