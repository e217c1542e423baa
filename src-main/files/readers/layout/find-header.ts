import { namesBelowComments, topOfHeader } from './header-rows';
import { countFilled, probeRows, type Grid, type SampleCell } from './grid';

/** Where the table starts, as rows of the grid. Whatever is above is a title. */
export interface TableStart {
  header: number | null;
  firstData: number;
}

const MOST_TITLE_ROWS = 50;
/** A block of titles as wide as the table is short, and a blank line ends it. */
const MOST_WIDE_TITLES = 10;
const SAMPLE_ROWS = 250;
const SAMPLE_CELLS = 6_000;
const COMMENT = /^(# |#$|##|\/\/)/;

/** `headerLine` is the user's choice: a line of the file, or 0 for no header. */
export function findHeader(grid: Grid, headerLine: number | undefined): TableStart {
  if (headerLine) {
    const header = grid.rowAtLine(headerLine);
    return { header, firstData: header + 1 };
  }
  const named = headerLine === undefined ? namesBelowComments(grid) : null;
  if (named !== null) return { header: named, firstData: named + 1 };
  const affordable = Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / grid.columns.length));
  const rows = probeRows(grid, Math.max(MOST_TITLE_ROWS + 10, affordable));
  const filled = rows.map(countFilled).sort((one, other) => one - other);
  const fullRow = filled[Math.floor(rows.length * 0.8)];

  let first = 0;
  while (first < lastTitleRow(rows) && isPlainTitle(rows.slice(first), fullRow)) first++;
  if (headerLine === 0) return { header: null, firstData: first };

  const found =
    laterHeader(grid, rows, first, fullRow) ?? (scoreAt(rows, first) >= 0 ? first : null);
  const header = found === null ? null : topOfHeader(grid, found);
  return { header, firstData: header === null ? first : header + 1 };
}

const lastTitleRow = (rows: SampleCell[][]) => Math.min(MOST_TITLE_ROWS, rows.length - 1);
const scoreAt = (rows: SampleCell[][], row: number) => headerScore(rows[row], rows.slice(row + 1));

/** Titles may fill several cells, as `Exported, 3 May` does. A fuller row of names ends them. */
function laterHeader(grid: Grid, rows: SampleCell[][], first: number, fullRow: number) {
  let header: number | null = null;
  let fullest = countFilled(rows[first]);
  for (let row = first + 1; row < lastTitleRow(rows); row++) {
    const standsApart = row - first < MOST_WIDE_TITLES && grid.followsBlank(row);
    if (fullest >= fullRow && !standsApart) break;
    const filled = countFilled(rows[row]);
    const isFuller = filled > fullest || (standsApart && filled === fullest);
    if (isFuller && isMostlyWords(rows[row])) {
      // A header with gaps, followed by a first row of rare words, keeps its place.
      const rival = standsApart ? 0 : scoreAt(rows, row - 1);
      if (scoreAt(rows, row) > Math.max(0, rival)) header = row;
    }
    fullest = Math.max(fullest, filled);
  }
  return header;
}

/** Whether the first row is a comment, or one cell alone that is not like those below it. */
function isPlainTitle([row, ...below]: SampleCell[][], fullRow: number): boolean {
  const column = row.findIndex(({ kind }) => kind !== 'blank');
  if (column < 0) return true;
  const { text, kind } = row[column];
  const namesFollow = () => isMostlyWords(below[0]) && scoreAt(below, 0) > 0;
  // `# of visits` may well be the first name of a header.
  if (COMMENT.test(text))
    return countFilled(row) < fullRow || COMMENT.test(below[0][0].text) || namesFollow();
  if (fullRow < 2 || countFilled(row) > 1) return false;
  if (kind !== 'word') return namesFollow();
  // Over two columns, one word may be the whole header, the other column being row names.
  const mayBeHeader = fullRow === 2 && countFilled(below[0]) === 2 && !text.includes(' ');
  if (mayBeHeader && !isMostlyWords(below[0])) return false;
  return !below.some((other) => other[column].text === text);
}

function isMostlyWords(row: SampleCell[]): boolean {
  return row.filter(({ kind }) => kind === 'value').length * 4 < countFilled(row);
}

/** What the rows below a candidate header hold in one column. */
interface ColumnSample {
  observed: number;
  holdsValues: boolean;
  texts: Set<string>;
  /** The words with their digits blurred, so that `P01` and `P27` are alike. */
  shapes: Set<string>;
  numbers: number[];
}

/**
 * Above 0 when a row reads as names for the rows below it, below 0 when it reads as one of them.
 */
function headerScore(row: SampleCell[], below: SampleCell[][]): number {
  // Files that were joined end to end repeat their header, which must not pass for data.
  const unlike = below.filter((other) => other.some(({ text }, at) => text !== row[at].text));
  let columns = sampleColumns(row.length, unlike);
  const namesValues = row.some((cell, column) => isNameOfValues(cell, columns[column]));
  if (!namesValues && unlike.length < below.length) columns = sampleColumns(row.length, below);

  const valueScore = valuesAreNames(row, columns, namesValues) ? 0.5 : -2;
  return row.reduce(
    (score, cell, column) =>
      score + (cell.kind === 'value' ? valueScore : textScore(cell, columns[column])),
    0,
  );
}

function textScore(cell: SampleCell, column: ColumnSample): number {
  const { kind, text } = cell;
  if (kind === 'blank' || text === 'NA') return 0;
  if (kind === 'missing') return -2;
  if (isNameOfValues(cell, column)) return 2;
  if (column.texts.has(text.toLowerCase()) || column.shapes.has(shapeOf(text))) return -1;
  return column.texts.size * 2 <= column.observed ? 1 : 0;
}

function isNameOfValues({ kind, text }: SampleCell, column: ColumnSample): boolean {
  return kind === 'word' && column.holdsValues && !column.texts.has(text.toLowerCase());
}

function sampleColumns(width: number, rows: SampleCell[][]): ColumnSample[] {
  return Array.from({ length: width }, (_, column) => {
    const words: string[] = [];
    const values: string[] = [];
    for (const cell of new Set(rows.map((row) => row[column]))) {
      if (cell.kind === 'word') words.push(cell.text);
      else if (cell.kind === 'value') values.push(cell.text);
    }
    const count = (kind: SampleCell['kind']) =>
      rows.filter((row) => row[column].kind === kind).length;
    const [wordCount, valueCount] = [count('word'), count('value')];
    return {
      observed: wordCount + valueCount,
      holdsValues: valueCount > wordCount,
      texts: new Set([...words, ...values].map((text) => text.toLowerCase())),
      shapes: new Set(words.map(shapeOf)),
      numbers: values.map(Number).filter(Number.isFinite),
    };
  });
}

function shapeOf(text: string): string {
  return text.replace(/\d+/g, '0');
}

/** Whether a row's values name their columns: dates, years, minutes, or pandas' 0, 1, 2. */
function valuesAreNames(row: SampleCell[], columns: ColumnSample[], namesValues: boolean): boolean {
  const values = row.flatMap(({ kind, text }, column) =>
    kind === 'value' ? [{ text, number: Number(text), below: columns[column].numbers }] : [],
  );
  if (values.length < 2) return false;
  const isDateOverNumbers = ({ text, below }: (typeof values)[number]) =>
    /^\d+([-/.])\w+\1\d+$/.test(text) && below.length > 0;
  if (values.every(isDateOverNumbers)) return true;

  const numbers = values.map(({ number }) => number);
  const rises = numbers.every(
    (number, index) => Number.isInteger(number) && (index === 0 || number > numbers[index - 1]),
  );
  if (!rises) return false;
  const isRun = numbers[numbers.length - 1] - numbers[0] === numbers.length - 1;
  const mostStandOut = values.filter(standsOut).length * 2 > values.length;
  if (namesValues) return isRun || mostStandOut;
  return mostStandOut && (isRun || row[0].kind !== 'value');
}

function standsOut({ number, below }: { number: number; below: number[] }): boolean {
  if (below.length < 2) return false;
  return (
    below.every((other) => other < number / 2) ||
    below.every((other) => other > number * 2 + 10) ||
    !below.some(Number.isInteger)
  );
}
