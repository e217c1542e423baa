import { LIMITS } from '../../core/limits';
import { notice, type Notice } from '../../notices/notice';
import { OFFERED_TESTS } from '../../notices/visit-notices';
import { InputError } from '../../core/problems';
import type { ColumnSettings } from '../../settings/settings';
import { counted, quoted, wholeNumber } from '../../core/wording';
import { CellEncoder, encodeCells, entryText, viewOf, type CodedCells } from '../cells/coded-cells';
import { cleanText, foldText, namedAlike } from '../cells/cell-text';
import { missingCodes } from '../cells/missing-codes';
import { convert, knownUnit } from '../cells/units';
import type { ColumnReader } from '../columns/column-reader';
import { recodeColumn } from '../prepare/recode-cells';
import { rememberLast } from '../remember';
import type { SourceColumn, SourceTable } from '../source-table';
import { columnsNamed } from '../steps/edit-steps';
import type { Layout } from './layout';
import { groupRows } from './visit-order';

/** A column's different texts, in an order that the rows do not affect. */
interface Kinds {
  names: string[];
  counts: number[];
  /** For each row, its place in `names` or -1. */
  ofRow: Int32Array;
}

const kindsOnce = rememberLast<Kinds>();
const spreadOnce = rememberLast<{ columns: SourceColumn[]; notices: Notice[] }>();

const unitKey = (unit: string) =>
  knownUnit(unit)?.name ??
  foldText(unit)
    .replace(/[µμ]|^mc(?=g)/g, 'u')
    .replace(/ /g, '');

function kindsIn(
  column: SourceColumn,
  { missing = [] }: ColumnSettings,
  fileMissing: string[],
  keyOf: (text: string) => string,
): Kinds {
  return kindsOnce(column, [missing, fileMissing, keyOf === foldText], () => {
    const { cells } = recodeColumn(column, { notation: 'codes' });
    // NA is sodium here.
    const codes = missingCodes(
      [...fileMissing.filter((code) => keyOf !== foldText || code !== 'NA'), ...missing],
      '.',
    );
    const spellings = new Map<string, string>();
    const keys = Array.from(cells.counts, (count, entry) => {
      const text = count > 0 ? cleanText(entryText(cells.pool, entry)) : '';
      if (codes.hasText(text)) return '';
      const key = keyOf(text);
      if (!(spellings.get(key)! < text)) spellings.set(key, text);
      return key;
    });
    const sorted = [...spellings.keys()].sort();
    const places = new Map(sorted.map((key, place) => [key, place]));
    const ofEntry = Int32Array.from(keys, (key) => places.get(key) ?? -1);
    const counts = sorted.map(() => 0);
    ofEntry.forEach((kind, entry) => kind >= 0 && (counts[kind] += cells.counts[entry]));
    const ofRow = new Int32Array(cells.length);
    for (let row = 0; row < ofRow.length; row++) ofRow[row] = ofEntry[cells.codes[row]];
    return { names: sorted.map((key) => spellings.get(key)!), counts, ofRow };
  });
}

/** The places of the tests that get a column. */
function chooseTests(
  { names, counts }: Kinds,
  { test: name = '', commonest = Infinity }: Layout,
  wanted: string[],
): number[] {
  const named = new Set(wanted.map((one) => foldText(one.replace(` (${name})`, ''))));
  const chosen = [...names.keys()]
    .sort((one, other) => counts[other] - counts[one])
    .filter((test, rank) => rank < commonest || named.has(foldText(names[test])))
    .sort((one, other) => one - other);
  if (chosen.length <= LIMITS.columns) return chosen;
  throw new InputError(
    'too-many-tests',
    `${quoted(name)} names ${counted(names.length, 'different test')}, and at most ${wholeNumber(LIMITS.columns)} can each have a column. Keep the commonest, as with --commonest ${OFFERED_TESTS}.`,
  );
}

/** The units of a test's results, the one to use first: that which is `wanted`, or the commonest. */
function unitsOf(rows: Int32Array, results: CodedCells, units: Kinds, wanted?: string): string[] {
  const counts = new Map<number, number>();
  for (const row of rows) {
    const unit = units.ofRow[row];
    if (unit >= 0 && results.codes[row] > 0) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  }
  const found = [...counts]
    .sort(([one, oneCount], [other, otherCount]) => otherCount - oneCount || one - other)
    .map(([unit]) => units.names[unit]);
  return wanted ? [wanted, ...found.filter((unit) => unitKey(unit) !== unitKey(wanted))] : found;
}

/** A result in another unit gets that unit after it if it can be converted, and is dropped if not. */
function testColumn(
  name: string,
  rows: Int32Array,
  value: SourceColumn,
  units: Kinds | undefined,
  wantedUnit: string | undefined,
  notices: Notice[],
): SourceColumn {
  const results = encodeCells(value.cells);
  const [unit, ...others] = units ? unitsOf(rows, results, units, wantedUnit) : [];
  const converts = (other: string) => !Number.isNaN(convert({ value: 1, unit: other }, unit));
  const cells = new CellEncoder();
  cells.reserve(rows.length);
  const { offsets, bytes } = results.pool;
  const view = viewOf(bytes);
  let dropped = 0;
  for (let at = 0; at < rows.length; at++) {
    const entry = results.codes[rows[at]];
    const own = others.length > 0 && entry > 0 ? units!.names[units!.ofRow[rows[at]]] : unit;
    if (!others.includes(own)) cells.setBytes(at, view, offsets[entry], offsets[entry + 1]);
    else if (converts(own)) cells.set(at, `${results.at(rows[at]).trim()} ${own}`);
    else dropped++;
  }
  const [converted, foreign] = [others.filter(converts), others.filter((one) => !converts(one))];
  if (converted.length > 0)
    notices.push(notice('mixed-units/converted', { column: name, unit, others: converted }));
  if (foreign.length > 0)
    notices.push(notice('mixed-units', { column: name, unit, others: foreign, rows: dropped }));
  const { missing, decimal } = value.declared ?? {};
  return {
    name,
    cells: cells.finish(rows.length),
    declared: { missing, decimal },
    rows,
    test: { unit, isConverted: converted.length > 0 },
  };
}

/** A long table with a column for each test after its own. Each holds that test's results alone. */
export function withTests(reader: ColumnReader, layout: Layout): SourceTable {
  const { source, missing, settings } = reader;
  const [name, value, unit] = [layout.test, layout.value, layout.unit].map((part) =>
    part === undefined ? undefined : reader.need(part),
  );
  if (!name || !value) return source;
  const choices = settings.columns;
  const tests = kindsIn(name, reader.given(name.name), missing, foldText);
  const named = [
    ...choices.map((one) => one.name),
    ...(settings.steps ?? []).flatMap(columnsNamed),
  ];
  const chosen = chooseTests(tests, layout, named);
  const units = unit && kindsIn(unit, reader.given(unit.name), missing, unitKey);

  const taken = new Set(source.columns.map((column) => foldText(column.name)));
  const titles = chosen.map((test) => {
    const title = tests.names[test];
    return taken.has(foldText(title)) ? `${title} (${name.name})` : title;
  });
  const withUnits = choices.filter(({ cellUnit }) => cellUnit);
  const wanted = titles.map((title) => namedAlike(withUnits, title)?.cellUnit);
  const spread = () => {
    const { order, starts } = groupRows(tests.ofRow, tests.names.length);
    const notices: Notice[] = [];
    const columns = chosen.map((test, at) => {
      const rows = order.subarray(starts[test], starts[test + 1]);
      return testColumn(titles[at], rows, value, units, wanted[at], notices);
    });
    const [unnamed, rare] = [source.rowCount - order.length, tests.names.length - chosen.length];
    if (unnamed > 0) notices.push(notice('unnamed-tests', { column: name.name, rows: unnamed }));
    if (rare > 0 && layout.commonest)
      notices.push(notice('rare-tests', { column: name.name, kept: chosen.length, rare }));
    return { columns, notices };
  };
  const made = spreadOnce(value, [layout.commonest, titles, wanted], spread, [tests, units]);
  return {
    ...source,
    columns: [...source.columns, ...made.columns],
    notices: [...source.notices, ...made.notices],
  };
}
