import { tally } from '../../maths/sorted-values';
import type { Column } from '../table';

/** So many patients are enough to tell which column is the time, or the site. */
const PATIENTS_SAMPLED = 2_000;

const samples = new WeakMap<Float64Array, { rows: number[]; patients: number }>();

/** All the rows of some of the patients, chosen by their IDs and not by the order of the file. */
export function sampleOf({ values, distinctCount }: Column) {
  const known = samples.get(values);
  if (known) return known;
  const share = PATIENTS_SAMPLED / distinctCount;
  const rows: number[] = [];
  // Multiples of the golden ratio spread evenly, whatever pattern the IDs have.
  for (let row = 0; row < values.length; row++)
    if (Math.abs(values[row] * 0.6180339887498949) % 1 < share) rows.push(row);
  const sample = { rows, patients: new Set(rows.map((row) => values[row])).size };
  samples.set(values, sample);
  return sample;
}

/** How many different pairs of values two columns hold, in the rows that have an ID. */
export function countPairs(id: Column, other: Column, rows: Iterable<number> = id.values.keys()) {
  const seen = new Map<number, Set<number>>();
  for (const row of rows) {
    const value = id.values[row];
    if (!Number.isNaN(value))
      seen.set(value, (seen.get(value) ?? new Set()).add(other.values[row]));
  }
  return [...seen.values()].reduce((total, { size }) => total + size, 0);
}

/** Visits have dates, or start at much the same time for all. The follow-ups of two eyes do neither. */
export function timesVisits(id: Column, { values, notes }: Column): boolean {
  const starts = new Map<number, number>();
  for (const row of sampleOf(id).rows)
    if (!(starts.get(id.values[row])! < values[row])) starts.set(id.values[row], values[row]);
  const { counts } = tally(Float64Array.from(starts.values()));
  return !!notes?.isDate || Math.max(...counts) * 2 >= starts.size;
}

/** How much of the spread of a number's logarithm lies between the levels of a category. */
export function shareBetween({ values }: Column, category: Column): number {
  const levels = category.levels.map(() => ({ rows: 0, sum: 0 }));
  let [rows, sum, squares] = [0, 0, 0];
  values.forEach((value, row) => {
    const level = levels[category.values[row]];
    if (!level || !(value > 0)) return;
    level.rows++;
    level.sum += Math.log(value);
    [rows, sum, squares] = [rows + 1, sum + Math.log(value), squares + Math.log(value) ** 2];
  });
  const fitted = levels.reduce((total, one) => total + (one.rows && one.sum ** 2 / one.rows), 0);
  return (fitted - sum ** 2 / rows) / (squares - sum ** 2 / rows);
}

/** The first column of dates, if within patients it does not run forwards, and how it runs. */
export function disorderedDates(id: Column, columns: Column[]) {
  for (const { name, values, notes } of columns) {
    if (!notes?.isDate) continue;
    const latest = new Map<number, number>();
    let [forwards, backwards] = [0, 0];
    values.forEach((day, row) => {
      if (Number.isNaN(day + id.values[row])) return;
      const before = latest.get(id.values[row]) ?? day;
      forwards += Number(day > before);
      backwards += Number(day < before);
      latest.set(id.values[row], day);
    });
    if (backwards > 0) return { name, isBackwards: forwards === 0 };
    if (forwards > 0) break;
  }
  return undefined;
}
