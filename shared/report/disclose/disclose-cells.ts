import type { MadeColumn, QuotedCells } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import type { RunView } from '../../pipeline/run';
import { foldText } from '../../table/cells/cell-text';
import { formulaNames, renameInFormula } from '../../table/formula/formula-names';
import { WITHHELD_VALUE } from './disclose-settings';
import { TELLING_SINGLES } from './disclose-variable';
import { isSmall, type Policy } from './policy';

const RARE_VALUE = 'a rare value';
/** No column has this name. */
const WHOLE_FILE = '';
/** Their texts are Waggle's own, whatever a cell may say. */
const VOCABULARY = ['code', 'kind', 'type', 'role', 'use'];
/** What lies under these goes into the command. */
const TYPED = ['settings', 'choices'];

/** By the rule for the levels of a category. */
function rareColumns(columns: MadeColumn[], policy: Policy): MadeColumn[] {
  if (policy.hideBelow) return columns.filter(({ patients }) => isSmall(patients, policy));
  const singles = columns.filter(({ patients }) => patients === 1);
  return singles.filter(
    ({ of }) => singles.filter((one) => one.of === of).length >= TELLING_SINGLES,
  );
}

/** Gives the name of a rare column, or of one that was made of it, a number in place of the cell. */
function renamer(columns: MadeColumn[], rare: MadeColumn[]) {
  const names = new Map(columns.map(({ name }) => [name, name]));
  for (const column of rare) {
    const number = rare.filter(({ of }) => of === column.of).indexOf(column) + 1;
    const kind = column.of === undefined ? 'Unnamed test' : `${column.of}: unnamed answer`;
    for (const text of [column.name, column.title ?? column.name])
      names.set(text, `${kind} ${number}`);
  }
  return (text: string): string => {
    const ends = [...text.matchAll(/[:,] |$/g)].map(({ index }) => index);
    const end = ends.findLast((at) => names.has(text.slice(0, at)));
    return end === undefined ? text : names.get(text.slice(0, end)) + text.slice(end);
  };
}

/**
 * A cell that few patients have stays unnamed wherever it has got to: as the name of a column, or as
 * a value that the user typed. So every text is looked at, as a value of the column named beside it.
 */
export function discloseCells(
  view: RunView,
  { columns, values }: QuotedCells,
  policy: Policy,
): RunView {
  const rare = rareColumns(columns, policy);
  // A missing code of the whole file belongs to no one column.
  const fileCodes = (view.settings.reading.missing ?? []).map((code) => ({
    column: WHOLE_FILE,
    value: code,
    rows: sum(values.flatMap(({ value, rows }) => (value === code ? rows : []))),
  }));
  const secrets = [
    ...[...values, ...fileCodes].filter(({ rows }) => isSmall(rows, policy)),
    ...rare.flatMap(({ of, answer }) => (answer ? { column: of, value: answer } : [])),
  ];
  if (rare.length + secrets.length === 0) return view;

  const renamed = renamer(columns, rare);
  const withRenamedColumns = (formula: string) =>
    formulaNames(formula)
      .filter((name) => renamed(name) !== name)
      .reduce((text, name) => renameInFormula(text, name, renamed(name)), formula);
  const names = new Set(view.columns.map(({ name }) => name));
  const keyOf = (column: string | undefined, text: string) =>
    JSON.stringify([column, foldText(text)]);
  const secretKeys = new Set(secrets.map(({ column, value }) => keyOf(column, value)));
  const masked = (value: unknown, column: string | undefined, mask: string): unknown => {
    if (typeof value === 'string')
      return secretKeys.has(keyOf(column, value)) ? mask : renamed(value);
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map((item) => masked(item, column, mask));
    const own = ['column', 'name', 'event']
      .map((field) => Reflect.get(value, field))
      .find((name) => names.has(name));
    const fields = Object.entries(value).map(([field, item]) => {
      if (field === 'unit' && own && renamed(own) !== own) return [field, undefined];
      if (VOCABULARY.includes(field)) return [field, item];
      if (field === 'formula' && item) return [field, withRenamedColumns(item as string)];
      if (field === 'reading') return [field, masked(item, WHOLE_FILE, WITHHELD_VALUE)];
      if (item === own && own) return [field, renamed(own)];
      return [field, masked(item, own ?? column, TYPED.includes(field) ? WITHHELD_VALUE : mask)];
    });
    return Object.fromEntries(fields);
  };
  return masked(view, undefined, RARE_VALUE) as RunView;
}
