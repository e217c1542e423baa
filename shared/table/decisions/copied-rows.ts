import { sampleOf } from '../../maths/gather';
import { notice, type Notice } from '../../notices/notice';
import { termsOf } from '../formula/formula-names';
import type { Column } from '../table';
import { countValues } from '../value-counts';

/** With more values than this, a column is a measurement, on which patients seldom agree. */
const MOST_GRADES = 10;
/** So many of the rows that repeat are judged, and stand for the rest. */
const MOST_JUDGED = 20;
/** The expected number of rows like a given one, below which a second is no accident. */
const ACCIDENT = 0.001;
/** The share of cells, beyond chance, that two blocks of rows have in common if they are copies. */
const LEAST_SHARED = 0.7;

const isMeasured = ({ distinctCount }: Column) => distinctCount > MOST_GRADES;

/** Where rows agree by chance, more of them agree in all columns but one or two. Copies have no such neighbours. */
function isNoAccident(columns: Column[], row: number): boolean {
  const held = columns.filter(({ values }) => !Number.isNaN(values[row]));
  const { length } = columns[0].values;
  const shareOf = ({ values }: Column) =>
    countValues(values, (one) => one === values[row]) / length;
  const isNeighbour = (_: number, other: number) => {
    let differing = 0;
    held.some(({ values }) => values[other] !== values[row] && ++differing > 2);
    return differing === 1 || differing === 2;
  };
  const expected = held.reduce(
    (rows, one) => (rows < ACCIDENT ? rows : rows * shareOf(one)),
    length,
  );
  return expected < ACCIDENT && !columns[0].values.some(isNeighbour);
}

/** Rows that repeat another in every column, or in as many as a formula can name. */
export function copiedRows(all: Column[]): Notice[] {
  const terms = termsOf(all);
  const columns = all.slice(0, terms.length);
  const rowCount = columns[0].values.length;
  const hashes = new Float64Array(rowCount);
  columns.forEach(({ values }, at) => {
    const weight = Math.sin(at + 1);
    for (let row = 0; row < rowCount; row++)
      hashes[row] += weight * (values[row] + Math.E || Math.PI);
  });
  const seen = new Set<number>();
  const copies = hashes
    .map((_, row) => row)
    .filter((row) => seen.size === seen.add(hashes[row]).size);
  // A few sets of answers are typical, such as "no" to everything.
  const fewest = columns.filter(isMeasured).length > 1 ? 1 : MOST_GRADES;
  if (new Set(copies.map((row) => hashes[row])).size < fewest) return [];
  const judged = sampleOf(copies, MOST_JUDGED);
  if (judged.filter((row) => isNoAccident(columns, row)).length * 3 < judged.length * 2) return [];
  const found = { column: all[0].name, terms, copies: copies.length };
  return [notice('copied-rows', { ...found, rows: rowCount })];
}

/** A column whose values each have the same patients in the same order, as imputations are stacked. */
export function stackedRows(all: Column[], columns: Column[]): Notice[] {
  const rowCount = columns[0].values.length;
  const measured = columns.filter(isMeasured);
  const compared = measured.length > 1 ? measured : columns.length > MOST_GRADES ? columns : [];
  for (const { name, values, levels, distinctCount: copies } of all) {
    const patients = rowCount / copies;
    if (copies < 2 || patients < MOST_JUDGED || !Number.isInteger(patients)) continue;
    const [one, other] = [values[0], values[rowCount - 1]].map((value) =>
      [...values.keys()].filter((row) => values[row] === value),
    );
    if (one[0] === other[0] || one.length !== patients || other.length !== patients) continue;
    let [cells, shared, byChance] = [0, 0, 0];
    for (const { values: own } of compared.filter((column) => column.name !== name))
      for (let at = 1; at < patients; at++) {
        cells += Number(!Number.isNaN(own[one[at]]));
        shared += Number(own[one[at]] === own[other[at]]);
        byChance += Number(own[one[at]] === own[other[at - 1]]);
      }
    if (shared - byChance <= LEAST_SHARED * (cells - byChance)) continue;
    const first = levels[values[0]] ?? String(values[0]);
    return [notice('stacked-rows', { column: name, copies, patients, first })];
  }
  return [];
}
