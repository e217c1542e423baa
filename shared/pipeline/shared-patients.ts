import { foldText } from '../table/cells/cell-text';
import { matchLevels } from '../table/columns/match-levels';
import { featureColumns, type Column, type Table } from '../table/table';

/** Rows are the same patients once chance would give their likeness less often than this. */
const BY_CHANCE = 1e-3;

/** So many IDs show where a numbering starts, though row rules leave some out. */
const LOWEST_IDS = 10;

/** The kept rows of a table, and the cluster of each or 0. */
export interface ClusteredRows {
  table: Table;
  cluster: Uint16Array;
}

type Pair = [first: number, second: number];
/** A feature in both cohorts, coded alike. */
type Feature = [first: Float64Array, second: Float64Array];

/** Whether so many successes are beyond chance, by Chernoff's bound on the binomial tail. */
function isBeyondChance(successes: number, trials: number, chance: number): boolean {
  const term = (count: number, share: number) => count && count * Math.log(count / trials / share);
  const exponent = term(successes, chance) + term(trials - successes, 1 - chance);
  return successes > trials * chance && exponent > -Math.log(BY_CHANCE);
}

function frequenciesOf(keys: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function codedAlike(first: Column, second: Column): Feature {
  // Files of another format may keep other last digits.
  if (first.type === 'numeric')
    return [first.values.map(Math.fround), second.values.map(Math.fround)];
  const places = matchLevels(second.levels, first.levels);
  return [first.values, second.values.map((level) => places[level] ?? NaN)];
}

/** A number that rows share only if they share every value. */
const fingerprint = (features: Feature[], side: number, row: number) =>
  features.reduce((total, feature, at) => {
    const value = feature[side][row];
    return total + Math.sin(at + 1) * (Number.isNaN(value) ? Math.PI : value);
  }, 0);

/** The sign test of whether rows are more like their partners than like the next row's partner. */
function areAlike(features: Feature[], pairs: Pair[]): boolean {
  const margins = pairs.map(([own, row], at) => {
    const [next] = pairs[(at + 1) % pairs.length];
    return features.reduce((total, [first, second]) => {
      const gain = Math.abs(first[next] - second[row]) - Math.abs(first[own] - second[row]);
      return total + (Math.sign(gain) || 0);
    }, 0);
  });
  const wins = margins.filter((margin) => margin > 0).length;
  return isBeyondChance(wins, margins.filter(Boolean).length, 0.5);
}

/** Two cohorts may number their patients from one start, and such IDs count only if the rows agree. */
function countById(ids: [Column, Column], rows: number[][], features: Feature[]): number {
  const [first, second] = ids.map(
    ({ cells }, side) =>
      new Map(rows[side].map((row) => [foldText(cells.at(row)).replace(/^0+(?=\d)/, ''), row])),
  );
  // A column that mostly repeats tells sites or families apart.
  if (first.size < rows[0].length / 2) return 0;
  const pairs = [...second].flatMap(([id, row]): Pair[] =>
    id && first.has(id) ? [[first.get(id)!, row]] : [],
  );
  const [start, otherStart] = [first, second].map((own) =>
    [...own.keys()]
      .filter(Boolean)
      .sort((one, other) => one.length - other.length || (one < other ? -1 : 1))
      .slice(0, LOWEST_IDS),
  );
  const startAlike = start.some((id) => otherStart.includes(id));
  return startAlike && !areAlike(features, pairs) ? 0 : pairs.length;
}

/** The second cohort's rows that repeat one of the first in every feature, beyond chance. */
function countByValues(rows: number[][], features: Feature[]): number {
  const [first, second] = rows.map((own, side) =>
    own.map((row) => fingerprint(features, side, row)),
  );
  const inPlace = [...second.keys()].filter((at) => first[at] === second[at]);
  if (inPlace.length === second.length && second.length === first.length) return second.length;

  const counts = frequenciesOf(first);
  const repeats = rows[1].filter((_, at) => counts.has(second[at]));
  if (repeats.length === 0) return 0;
  // A new patient repeats one of the first cohort about as often as one of its own does.
  const twins = first.filter((key) => counts.get(key)! > 1).length;
  const chance = twins / first.length;
  if (isBeyondChance(repeats.length, second.length, (twins + 1) / (first.length + 1)))
    return Math.round((repeats.length - chance * second.length) / (1 - chance));
  if (twins > 0) return 0;
  // Too few to tell by their number, but each may be too peculiar to have come twice.
  const frequencies = features.map(([values]) => frequenciesOf(rows[0].map((row) => values[row])));
  const share = (row: number) =>
    features.reduce(
      (product, [, values], at) => (product * frequencies[at].get(values[row])!) / first.length,
      1,
    );
  return repeats.filter((row) => share(row) * first.length * second.length < BY_CHANCE).length;
}

/** How many patients of the second cohort are in the first too, and the ID that shows it, if any. */
export function sharedPatients(first: ClusteredRows, second: ClusteredRows) {
  const rows = [first, second].map(({ cluster }) =>
    [...cluster.keys()].filter((row) => cluster[row] > 0),
  );
  const inBoth = (columns: Column[]) =>
    columns.flatMap((column): [Column, Column][] => {
      const other = second.table.columns.find(({ name }) => name === column.name);
      return other ? [[column, other]] : [];
    });
  const features = inBoth(featureColumns(first.table)).map((both) => codedAlike(...both));
  const found = inBoth(first.table.columns.filter(({ role }) => role === 'id')).map((ids) => ({
    patients: countById(ids, rows, features),
    id: ids[0].name as string | undefined,
  }));
  return [...found, { patients: countByValues(rows, features), id: undefined }].reduce(
    (most, one) => (one.patients > most.patients ? one : most),
  );
}
