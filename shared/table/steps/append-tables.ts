import { silentMonitor } from '../../core/monitor';
import { notice, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { InputError } from '../../core/problems';
import { quoted } from '../../core/wording';
import { observedAscending } from '../../maths/sorted-values';
import { CodedCells, encodeCells, entryText, rewriteCells } from '../cells/coded-cells';
import { cleanText } from '../cells/cell-text';
import { codesForColumn, missingCodes } from '../cells/missing-codes';
import { formatDate } from '../cells/parse-date';
import { readNumber } from '../cells/parse-number';
import { scanNumbers } from '../cells/scan-numbers';
import { interpretColumn, type InterpretedColumn } from '../columns/interpret-column';
import { matchLevels } from '../columns/match-levels';
import { uniqueNames } from '../columns/unique-names';
import { isNamedAsPerson } from '../guesses/guess-identifier';
import type { Declaration, SourceColumn, SourceTable } from '../source-table';
import { checkResultSize, columnNamed, markOf, missingOf } from './two-tables';

/** With more levels than this, two files are bound to differ in some. */
const MOST_COMPARED_LEVELS = 20;
/** Fewer numbers than this may miss each other by chance. */
const LEAST_COMPARED_NUMBERS = 10;

/** Puts the other table's rows below the first's, column by name, with a column for their source. */
export function appendTables(
  first: SourceTable,
  other: SourceTable,
  options: { labels: [string, string]; sourceColumn?: string },
) {
  const { labels } = options;
  const earlier = first.columns.find(({ declared }) => declared?.role === 'describe');
  const ours = first.columns.filter((column) => column !== earlier);
  // A name that matches exactly is not taken by one that differs in case.
  const unclaimed = new Set(
    other.columns.filter(({ name }) => !ours.some((one) => one.name === name)),
  );
  const partners = ours.map(({ name }) => {
    const partner =
      other.columns.find((one) => one.name === name) ?? columnNamed([...unclaimed], name);
    unclaimed.delete(partner!);
    return partner;
  });
  if (!partners.some(Boolean))
    throw new InputError(
      'no-shared-columns',
      `${quoted(labels[1])} has no column of the same name as the table. Check its header row, or merge it instead.`,
    );
  const rowCount = first.rowCount + other.rowCount;
  checkResultSize(labels[1], rowCount, ours.length + unclaimed.size + 1);

  const notices: Notice[] = [];
  const blank = (rows: number) => new CodedCells(encodeCells([]).pool, new Uint8Array(rows));
  const columns = [
    ...ours.map((column, at) => {
      const partner = partners[at];
      return partner
        ? joined([column, partner], [first, other], labels[1], notices)
        : {
            name: column.name,
            declared: column.declared,
            cells: stacked(encodeCells(column.cells), blank(other.rowCount)),
          };
    }),
    ...[...unclaimed].map((column) => ({
      name: column.name,
      declared: {
        ...column.declared,
        missing: missingOf(column, other),
        decimal: markOf(column, other),
      },
      cells: stacked(blank(first.rowCount), encodeCells(column.cells)),
    })),
  ];
  const filled = (rows: number, text: string) =>
    new CodedCells(encodeCells([text]).pool, new Uint8Array(rows).fill(1));
  const sources = earlier?.declared?.levels ?? [labels[0]];
  const levels = uniqueNames([...sources, labels[1]], []);
  const source: SourceColumn = {
    name: earlier?.name ?? options.sourceColumn ?? 'source',
    cells: stacked(
      earlier ? encodeCells(earlier.cells) : filled(first.rowCount, levels[0]),
      filled(other.rowCount, levels.at(-1)!),
    ),
    declared: { role: 'describe', type: 'categorical', date: false, levels },
  };
  // The source gives way to a file's own column of its name, but never changes once it has one.
  const all = earlier
    ? [...columns.slice(0, ours.length), source, ...columns.slice(ours.length)]
    : [...columns, source];
  const names = uniqueNames(
    all.map(({ name }) => name),
    [],
  );

  const report = {
    sourceColumn: names[all.indexOf(source)],
    rows: first.rowCount,
    addedRows: other.rowCount,
    shared: ours.filter((_, at) => partners[at]).map(({ name }) => name),
    onlyFirst: ours.filter((_, at) => !partners[at]).map(({ name }) => name),
    onlyOther: [...unclaimed].map(({ name }) => name),
  };
  [report.onlyOther, report.onlyFirst].forEach((absent, side) => {
    if (absent.length > 0)
      notices.push(notice('unshared-columns', { file: labels[side], names: absent }));
  });
  const table = {
    ...first,
    rowCount,
    columns: all.map((column, at) => ({ ...column, name: names[at] })),
    notices: [...first.notices, ...other.notices, ...notices],
  };
  return { table, report };
}

function stacked(top: CodedCells, bottom: CodedCells): CodedCells {
  const [entries, end] = [top.counts.length, top.pool.offsets[top.counts.length]];
  const bytes = new Uint8Array(end + bottom.pool.bytes.length);
  bytes.set(top.pool.bytes.subarray(0, end));
  bytes.set(bottom.pool.bytes, end);
  const offsets = new Uint32Array(entries + bottom.counts.length);
  offsets.set(top.pool.offsets);
  const shifted = bottom.pool.offsets.subarray(1).map((offset) => offset + end);
  offsets.set(shifted, entries);
  const Codes = offsets.length > 2 ** 16 ? Uint32Array : Uint16Array;
  const codes = new Codes(top.length + bottom.length);
  codes.set(top.codes);
  bottom.codes.forEach((code, row) => (codes[top.length + row] = code && code + entries - 1));
  return new CodedCells({ bytes, offsets }, codes);
}

/** One column of two, in which each cell means what it meant in its own file. */
function joined(
  pair: SourceColumn[],
  tables: SourceTable[],
  file: string,
  notices: Notice[],
): SourceColumn {
  const { name } = pair[0];
  const marks = pair.map((column, side) => markOf(column, tables[side]));
  const codes = pair.map((column, side) => missingOf(column, tables[side]));
  // A million IDs are slow to interpret, and are meant to differ.
  const read = (isNamedAsPerson(name) ? [] : pair).map((column, side) => {
    const missing = codesForColumn(column.declared, codes[side]);
    const decimal = { mark: marks[side], basis: 'given' as const };
    const how = { choice: { name }, missing, decimal, isFirst: false };
    return interpretColumn(column, encodeCells(column.cells), how, silentMonitor);
  });
  const areDates = read.map(
    ({ notes, notices: said }) =>
      notes.isDate && !said.some(({ code }) => code === 'ambiguous-date'),
  );
  const orders = read.map(({ notes }, side) => areDates[side] && notes.dateOrder);
  const ordersDiffer = orders[0] && orders[1] && orders[0] !== orders[1];
  if (ordersDiffer) notices.push(notice('date-orders-disagree', { column: name, file }));
  notices.push(...disagreement(read, { column: name, file }));

  const [top, bottom] = pair.map((column, side) => {
    const cells = encodeCells(column.cells);
    // One day must be one value, however each file writes it.
    if (areDates[side] && areDates[1 - side]) return asIsoDates(cells, read[side].numbers());
    // What is missing in one file only may be a real value in the other.
    const own = codes[side].filter((code) => !codes[1 - side].includes(code));
    if (own.length === 0 && marks[side] === marks[0]) return cells;
    const { hasText, numbers } = missingCodes(own, marks[side]);
    const { values } = scanNumbers(cells);
    return rewriteCells(cells, (entry) => {
      const text = entryText(cells.pool, entry);
      if (hasText(cleanText(text)) || numbers.has(readNumber(text, marks[side]))) return '';
      const isSwapped = marks[side] !== marks[0] && !Number.isNaN(values[entry]);
      return isSwapped ? text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.')) : text;
    });
  });
  const declared = sharedDeclaration(pair[0].declared ?? {}, pair[1].declared ?? {});
  if (marks[0] !== marks[1]) declared.decimal = marks[0];
  return { name, cells: stacked(top, bottom), declared };
}

function asIsoDates(cells: CodedCells, days: Float64Array): CodedCells {
  const dayOf = new Float64Array(cells.counts.length).fill(NaN);
  cells.codes.forEach((entry, row) => (dayOf[entry] = days[row]));
  return rewriteCells(cells, (entry) => formatDate(dayOf[entry]) ?? entryText(cells.pool, entry));
}

/** The words of either file, and of all else only what holds for both. */
function sharedDeclaration(one: Declaration, other: Declaration): Declaration {
  const agreed = Object.entries(one).filter(
    ([field, value]) => JSON.stringify(value) === JSON.stringify(other[field as keyof Declaration]),
  );
  const declared: Declaration = {
    ...Object.fromEntries(agreed),
    ...{ label: one.label ?? other.label, unit: one.unit ?? other.unit, decimal: one.decimal },
    missing: one.missing?.filter((code) => other.missing?.includes(code)),
  };
  if (!one.levels && !other.levels && !(one.valueLabels && other.valueLabels))
    declared.valueLabels = one.valueLabels ?? other.valueLabels;
  if (!one.levels || !other.levels) return declared;
  const coded = [one, other].flatMap(({ levels, codes }) =>
    levels!.map((level, at) => ({ level, code: codes?.[at] ?? NaN })),
  );
  const codeOf = new Map(coded.map(({ level, code }) => [level, code]));
  const levels = [...codeOf.keys()];
  const codesAgree =
    coded.every(({ level, code }) => codeOf.get(level) === code) &&
    new Set(codeOf.values()).size === codeOf.size;
  if (codesAgree) levels.sort((first, second) => codeOf.get(first)! - codeOf.get(second)!);
  return {
    ...declared,
    levels,
    codes: codesAgree ? levels.map((level) => codeOf.get(level)!) : undefined,
  };
}

function disagreement(
  read: InterpretedColumn[],
  about: { column: string; file: string },
): Notice[] {
  if (read.length === 0 || read.some(({ column }) => column.distinctCount === 0)) return [];
  const [kind, otherKind] = read.map(({ column, notes }) =>
    notes.isDate
      ? 'dates'
      : column.levels.some((level) => Number.isNaN(readNumber(level, notes.decimal)))
        ? 'text'
        : 'numbers',
  );
  if (kind !== otherKind) return [notice('types-disagree', { ...about, kind, otherKind })];
  if (kind === 'dates' || read.some(({ guess }) => guess.role === 'id')) return [];

  if (read.some(({ column }) => column.type !== 'numeric')) {
    if (read.some(({ column }) => column.distinctCount > MOST_COMPARED_LEVELS)) return [];
    const held = read.map(({ column, distinct }) =>
      distinct ? Array.from(distinct, String) : column.levels,
    );
    const [onlyFirst, onlyOther] = held.map((levels, side) => {
      const places = matchLevels(levels, held[1 - side]);
      return excerptOf(levels.filter((_, at) => places[at] < 0));
    });
    return onlyFirst.total + onlyOther.total > 0
      ? [notice('levels-disagree', { ...about, onlyFirst, onlyOther })]
      : [];
  }
  const sorted = read.map(({ column }) => observedAscending(column.values));
  const quantile = (side: number, share: number) =>
    sorted[side][Math.floor(share * sorted[side].length)];
  const areApart = [0, 1].some((side) => quantile(side, 0.9) < quantile(1 - side, 0.1));
  return areApart && sorted.every(({ length }) => length >= LEAST_COMPARED_NUMBERS)
    ? [notice('scales-disagree', about)]
    : [];
}
