import type { LeftOutCode } from '../../../../shared/notices/line-notices';
import { cleanText } from '../../../../shared/table/cells/cell-text';
import type { Declaration } from '../../../../shared/table/source-table';
import { rowAt, cellsFrom, type Grid } from './grid';
import {
  distinctNames,
  completesNames,
  isLabelsRow,
  isUnitsRow,
  isUnitsRowBetween,
  joinNames,
} from './second-row';

/** What the rows of a header say, and which of the rows below the names are no data. */
export interface Header {
  names: string[];
  declared: Declaration[];
  /** One for each such row, in order: the code of its notice. */
  below: LeftOutCode[];
}

const MOST_NAME_ROWS = 3;
/** Qualtrics' third row. */
const IMPORT_ID = /^\{["']+ImportId["']+:/;

/**
 * `skipRows` overrules how many rows follow the names. Those that it covers are still understood.
 */
export function readHeader(grid: Grid, row: number | null, skipRows: number | undefined): Header {
  const none: Header = { names: [], declared: [], below: [] };
  const header = row === null ? none : interpretHeader(grid, row, skipRows ?? Infinity);
  const length = Math.min(skipRows ?? header.below.length, grid.rowCount);
  const below = Array.from({ length }, (_, index) => header.below[index] ?? 'skipped-rows');
  return { ...header, below };
}

function interpretHeader(grid: Grid, row: number, most: number): Header {
  let names = grid.cellsOf(row).map((name) => name.trim());
  const commented = commentedLabels(grid, row);
  if (commented) return { names, declared: commented, below: [] };
  if (most === 0) return { names, declared: [], below: [] };
  const labelsOn = (line: number) =>
    rowAt(grid, line).map(({ text: label }, column) =>
      label && label !== names[column] ? { label } : {},
    );
  const holdsImportIds = (line: number) => grid.cellsOf(line).some((cell) => IMPORT_ID.test(cell));

  const settings = 'header-rows/settings' as const;
  if (holdsImportIds(row + 1)) return { names, declared: [], below: [settings] };
  if (holdsImportIds(row + 2))
    return { names, declared: labelsOn(row + 1), below: ['header-rows/labels', settings] };
  const orange = orangeHeader(grid, row);
  if (orange) return { names, declared: orange.declared, below: Array(orange.rows).fill(settings) };

  const below: Header['below'] = [];
  const next = () => row + 1 + below.length;
  if (isUnitsRowBetween(grid, next(), names)) below.push('units-row');
  while (below.length < Math.min(most, MOST_NAME_ROWS - 1) && completesNames(grid, next(), names)) {
    names = joinNames(names, rowAt(grid, next()));
    below.push('header-rows/names');
  }
  const hasLabels =
    !below.includes('header-rows/names') &&
    !isUnitsRow(grid, next(), names) &&
    isLabelsRow(grid, next(), names);
  const declared = hasLabels ? labelsOn(next()) : [];
  if (hasLabels) below.push('header-rows/labels');
  if (isUnitsRow(grid, next(), names)) below.push('units-row');
  return { names, declared, below };
}

/**
 * The fuller row of a two-row header is found first. If it needs the row above, that is the top.
 */
export function topOfHeader(grid: Grid, found: number): number {
  const namesOn = (row: number) => grid.cellsOf(row).map((name) => name.trim());
  let [top, best] = [found, distinctNames(namesOn(found))];
  const highest = Math.max(0, found - MOST_NAME_ROWS + 1);
  for (let row = found - 1; row >= highest && !grid.followsBlank(row + 1); row--) {
    // One cell alone is a title.
    if (distinctNames(namesOn(row)) < 2) break;
    const { names, below } = interpretHeader(grid, row, Infinity);
    if (below[found - row - 1] === 'header-rows/names' && distinctNames(names) > best)
      [top, best] = [row, distinctNames(names)];
  }
  return top;
}

const TYPE = /^(c|continuous|numeric|d|discrete|categorical|s|string|text|t|time)$/;
const FLAGS = /^((class|meta|ignore|weight|[cmiw]|\S+=(\\ |\S)*)( +|$))*$/;

/** Orange's .tab has a row of types and a row of flags below its names. The flags may be blank. */
function orangeHeader(grid: Grid, header: number) {
  if (header + 3 >= grid.rowCount) return null;
  const types = rowAt(grid, header + 1).map(({ text }) => text);
  // A categorical column may list its values in place of a type.
  if (!types.every((type) => type === '' || TYPE.test(type) || type.includes(' '))) return null;
  const hasFlags = !grid.followsBlank(header + 2);
  const flags = rowAt(grid, header + 2).map(({ text }) => (hasFlags ? text : ''));
  if (!flags.every((flag) => FLAGS.test(flag))) return null;

  const rows = hasFlags ? 2 : 1;
  const isDeclaration = (type: string, column: number) => {
    const below = cellsFrom(grid, column, header + 1 + rows).map(({ text }) => text);
    return TYPE.test(type)
      ? !below.includes(type)
      : type.split(' ').some((level) => below.includes(level));
  };
  if (types.filter(isDeclaration).length * 2 <= types.filter(Boolean).length) return null;
  return {
    rows,
    declared: types.map((type, column) => ({ ...typeOf(type), ...roleOf(flags[column]) })),
  };
}

function typeOf(type: string): Declaration {
  if (/^(c|continuous|numeric)$/.test(type)) return { type: 'numeric' };
  if (/^(t|time)$/.test(type)) return { date: true };
  return /^(d|discrete|categorical)$| /.test(type) ? { type: 'categorical' } : {};
}

function roleOf(flags: string): Declaration {
  const has = (flag: RegExp) => flags.split(' ').some((each) => flag.test(each));
  if (has(/^(c|class)$/)) return { role: 'label' };
  return has(/^([miw]|meta|ignore|weight)$/) ? { role: 'ignore' } : {};
}

// cBioPortal puts a label, a description, a type and a priority over each name, on lines that
// start with #.

const MOST_LINES = 10;
const COMMENTED_TYPE = /^#?(string|number|boolean)$/i;

/** The row of names below such lines, or null. */
export function namesBelowComments(grid: Grid): number | null {
  const most = Math.min(MOST_LINES, grid.rowCount - 1);
  let [row, hasTypes] = [0, false];
  for (; row < most && grid.cellsOf(row)[0]?.startsWith('#'); row++) {
    const cells = grid.cellsOf(row).map(cleanText).filter(Boolean);
    hasTypes ||= cells.length > 1 && cells.every((cell) => COMMENTED_TYPE.test(cell));
  }
  return hasTypes && row < most ? row : null;
}

/** The labels on the first such line, if `row` holds the names below them. */
function commentedLabels(grid: Grid, row: number): Declaration[] | null {
  if (row !== namesBelowComments(grid)) return null;
  return grid.cellsOf(0).map((cell) => {
    const label = cleanText(cell).replace(/^# ?/, '');
    return label && !COMMENTED_TYPE.test(label) ? { label } : {};
  });
}
