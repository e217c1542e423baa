import { groupBy, sum } from '../../maths/arrays';
import { toDigits } from '../../maths/rounding';
import type { Partition } from '../../models/partition';
import type { Table } from '../../table/table';
import { levelTitles } from '../../table/titles';
import { countValues } from '../../table/value-counts';
import type { VariableProfile } from '../result';
import type { Continuum, Cut, DescribedContinuum, Places } from './schema';

const FEWEST_ITEMS = 4;
/** From yes or no to a scale of 0 to 10. */
const MOST_ANSWERS = 11;

/** The largest set of features that are answered on one short scale, and the steps of that scale. */
export function questionnaireOf(variables: VariableProfile[]) {
  const features = variables.filter(({ role }) => role === 'feature');
  const offered = features.filter(
    ({ type, bins }) =>
      bins.length > 1 &&
      bins.length <= (type === 'categorical' ? 2 : MOST_ANSWERS) &&
      bins.every((bin) => (type === 'numeric' ? /^-?\d+$/.test(bin) : bin)),
  );
  const scales = groupBy(offered, ({ bins }) => bins.join('\n'));
  const [same = []] = [...scales.values()].sort((first, second) => second.length - first.length);
  const answers = same[0]?.bins ?? [];
  // Nobody may have given an item its rarest answer, but a yes or no is not on a longer scale.
  const items = offered.filter(
    ({ bins }) => 2 * bins.length > answers.length && bins.every((bin) => answers.includes(bin)),
  );
  // Most tables have a few yes/no columns, which are then no questionnaire.
  const isChance = answers.length === 2 && 2 * items.length <= features.length;
  return items.length < FEWEST_ITEMS || isChance ? null : { answers, items };
}

/** How finely a score may be cut, in parts of an SD. */
const STEPS = 50;

/** For each whole number, its rows in each cluster. */
function tabulate(valueOf: (row: number) => number, { cluster, sizes }: Partition) {
  const lines = new Map<number, Float64Array>();
  for (let row = 0; row < cluster.length; row++) {
    const value = cluster[row] ? Math.round(valueOf(row)) : NaN;
    if (Number.isNaN(value)) continue;
    const line = lines.get(value) ?? lines.set(value, new Float64Array(sizes.length)).get(value)!;
    line[cluster[row] - 1]++;
  }
  return lines;
}

/** How well cut-offs on a whole number could stand for the clusters, by dynamic programming. */
function bestCut(valueOf: (row: number) => number, partition: Partition): Cut {
  const lines = [...tabulate(valueOf, partition)].sort(([first], [second]) => first - second);
  const counts = partition.sizes.map((_, at) => sum(lines.map(([, line]) => line[at])));
  const means = counts.map(
    (count, at) => sum(lines.map(([value, line]) => value * line[at])) / count || 0,
  );
  const order = [...counts.keys()].sort((first, second) => means[first] - means[second]);
  // The most rows that can be right so far, if the latest value falls in each band.
  let right = order.map(() => 0);
  for (const [, line] of lines) {
    let most = 0;
    right = right.map((rows, band) => (most = Math.max(most, rows)) + line[order[band]]);
  }
  const [best, largest, rows] = [Math.max(...right), Math.max(...counts), sum(counts)];
  return { order, agreement: best / rows, gain: (best - largest) / (rows - largest) || 0 };
}

/** A row's total is its mean answer times the number of items, so that a gap does not lower it. */
function cutOfTotal({ columns }: Table, variables: VariableProfile[], partition: Partition) {
  const { answers = [], items = [] } = questionnaireOf(variables) ?? {};
  if (items.length === 0) return null;
  const scored = items.map(({ name, type }) => {
    const column = columns.find((one) => one.name === name)!;
    const steps = levelTitles(column, column.levels).map((level) => answers.indexOf(level));
    return { values: column.values, steps: type === 'numeric' ? null : steps };
  });
  const totalOf = (row: number) => {
    let [total, answered] = [0, 0];
    for (const { values, steps } of scored) {
      if (Number.isNaN(values[row])) continue;
      total += steps ? steps[values[row]] : values[row];
      answered++;
    }
    return (total / answered) * items.length;
  };
  return { ...bestCut(totalOf, partition), items: items.length };
}

function rootMeanSquare(values: Float32Array): number {
  let [squares, count] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    squares += values[row] ** 2;
    count++;
  }
  return toDigits(Math.sqrt(squares / count), 6);
}

/** What the axes are made of, and how the clusters lie on them. `places` are of the table's rows. */
export function describeAxes(
  { terms, axes, fittedRows }: Continuum,
  places: Places[],
  table: Table,
  variables: VariableProfile[],
  partition: Partition,
): DescribedContinuum {
  const named = terms.map(({ name, level }) => {
    const column = table.columns.find((one) => one.name === name);
    if (level === null || !column) return { name, level: null, rows: 0 };
    const rows = countValues(column.values, (cell) => cell === level);
    return { name, level: levelTitles(column, column.levels)[level], rows };
  });
  const isCut = partition.sizes.length > 1;
  const [byAxis = null] = (isCut ? places : [])
    .map(({ scores }, axis) => ({ ...bestCut((row) => STEPS * scores[row], partition), axis }))
    .sort((first, second) => second.gain - first.gain);
  return {
    axes: axes.map(({ share }, axis) => ({
      name: `Axis ${axis + 1}`,
      share,
      error: rootMeanSquare(places[axis].errors),
      loadings: terms
        .map(({ loadings }, at) => ({ ...named[at], loading: loadings[axis] }))
        .sort((first, second) => Math.abs(second.loading) - Math.abs(first.loading)),
    })),
    fittedRows,
    byAxis,
    byTotal: isCut ? cutOfTotal(table, variables, partition) : null,
  };
}
