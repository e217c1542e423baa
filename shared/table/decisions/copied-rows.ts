import { sampleOf } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { termsOf } from '../formula/formula-names';
import type { Column } from '../table';
import { countValues } from '../value-counts';

/** With more values than this, a column is a measurement, on which patients seldom agree. */
const MOST_GRADES = 10;
/** So many of the rows that repeat are judged, and stand for the rest. */
const MOST_JUDGED = 20;
const MOST_ROWS = 20_000;
/** The expected number of rows like a given one, below which a second is no accident. */
const ACCIDENT = 0.001;
/** The share of cells, beyond chance, that two blocks of rows have in common if they are copies. */
const LEAST_SHARED = 0.55;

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
  let expected = length;
  const isRare = held.some((one) => (expected *= shareOf(one)) < ACCIDENT);
  return isRare && !columns[0].values.some(isNeighbour);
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
  // Copies have one hash, so a share of the hashes is a sample that keeps them together.
  const copiesIn = (share: number, seen = new Set<number>()) =>
    hashes
      .map((hash, row) =>
        Math.abs(hash * 1e3) % 1 < share && seen.size === seen.add(hash).size ? row : -1,
      )
      .filter((row) => row >= 0);
  const copies = copiesIn(MOST_ROWS / rowCount);
  // A few sets of answers are typical, such as "no" to everything.
  const fewest = columns.filter(isMeasured).length > 1 ? 1 : MOST_GRADES;
  if (new Set(copies.map((row) => hashes[row])).size < fewest) return [];
  const judged = sampleOf(copies, MOST_JUDGED);
  if (judged.filter((row) => isNoAccident(columns, row)).length * 3 < judged.length * 2) return [];
  const found = { column: all[0].name, terms, copies: copiesIn(1).length };
  return [notice('copied-rows', { ...found, rows: rowCount })];
}

/** A column whose values each have the same patients in the same order, as imputations are stacked. */
export function stackedRows(all: Column[], columns: Column[]): Notice[] {
  const rowCount = columns[0].values.length;
  const measured = columns.filter(isMeasured);
  const compared = measured.length > 1 ? measured : columns.length > MOST_GRADES ? columns : [];
  for (const { name, values, levels, distinctCount: copies } of all) {
    const patients = rowCount / copies;
    const ends = [values[0], values[rowCount - 1]];
    const isBlock = (end: number) => countValues(values, (value) => value === end) === patients;
    if (patients < MOST_JUDGED || ends[0] === ends[1] || !ends.every(isBlock)) continue;
    const [one, other] = ends.map((end) => [...values.keys()].filter((row) => values[row] === end));
    let [cells, shared, byChance] = [0, 0, 0];
    for (const { values: own } of compared.filter((column) => column.name !== name))
      for (let at = 1; at < patients; at++) {
        cells += Number(!Number.isNaN(own[one[at]]));
        shared += Number(own[one[at]] === own[other[at]]);
        byChance += Number(own[one[at]] === own[other[at - 1]]);
      }
    if (shared - byChance <= LEAST_SHARED * (cells - byChance)) continue;
    const first = levels[values[0]] ?? String(values[0]);
    const onlyFillGaps = shared === cells;
    return [notice('stacked-rows', { column: name, copies, patients, first, onlyFillGaps })];
  }
  return [];
}
