import { sampleOf } from '../../maths/gather';
import { observedAscending } from '../../maths/sorted-values';
import { summariseNumbers } from '../../maths/summarise-numbers';
import { notice, type Notice } from '../../notices/notice';
import { nameInFormula } from '../formula/formula-names';
import type { Column } from '../table';

/** Pounds, inches, Fahrenheit and powers of ten: the larger number is `factor` × the other + `offset`. */
const CONVERSIONS = [
  [2.2046, 0],
  [2.54, 0],
  [1.8, 32],
  [10, 0],
  [100, 0],
  [1000, 0],
];
/** Beyond this any factor may be one between units, as it is for most laboratory values. */
const LEAST_FACTOR = 8;
/** How far apart two blocks of rows lie, in SDs: parted by a gap, different, or much alike. */
const APART = { gap: 5, different: 2, alike: 1 };
const FEWEST_ROWS = 5;
const MOST_ROWS = 1_000;

/** How a column differs between two blocks of rows, and whether a change of unit would do that. */
function contrast(values: Float64Array, isInBlock: (row: number) => boolean) {
  const [own, rest] = [true, false].map((side) =>
    summariseNumbers(observedAscending(values.filter((_, row) => isInBlock(row) === side))),
  );
  if (!own?.standardDeviation || !rest?.standardDeviation) return null;
  const [low, high] = own.mean > rest.mean ? [rest, own] : [own, rest];
  const [lowSd, highSd] = [low.standardDeviation!, high.standardDeviation!];
  const apart = (high.mean - low.mean) / ((lowSd + highSd) / 2);
  const ratio = high.median / low.median;
  const known = CONVERSIONS.find(
    ([factor, offset]) => Math.abs(factor * low.mean + offset - high.mean) < highSd * 0.75,
  );
  const [factor, offset] = known ?? [ratio >= LEAST_FACTOR ? ratio : NaN, 0];
  // A unit stretches the spread as it does the middle. Groups of patients seldom do.
  const isScaled = apart >= APART.different && Math.abs(Math.log(highSd / lowSd / factor)) < 0.5;
  return { apart, isScaled, unit: known && { factor, offset, isHigher: high === own } };
}

/** The middle of the widest gap that has enough rows on both sides, on a scale of logarithms. */
function widestGap(values: Float64Array): number {
  const sorted = observedAscending(values).filter((value) => value > 0);
  const ratios = sorted.map((value, at) => value / sorted[at - 1]);
  const inner = ratios.subarray(FEWEST_ROWS, 1 - FEWEST_ROWS);
  const at = inner.indexOf(Math.max(...inner)) + FEWEST_ROWS;
  return ratios[at] > 1.1 ? Number(Math.sqrt(sorted[at] * sorted[at - 1]).toPrecision(3)) : NaN;
}

/** A block of rows that differs from the rest by changes of unit, and in nothing else. */
export function twoUnits(columns: Column[]): Notice[] {
  const measured = columns.filter((one) => one.type === 'numeric' && one.distinctCount >= 20);
  const samples = measured.map(({ values }) => sampleOf(values, MOST_ROWS));
  for (const [at, { name: column, values }] of measured.entries()) {
    const cut = widestGap(samples[at]);
    const isInBlock = (row: number) => samples[at][row] > cut;
    const own = cut > 0 && contrast(samples[at], isInBlock);
    if (!own || !own.isScaled || own.apart < APART.gap) continue;
    const all = samples.map((sample, at) => ({
      name: measured[at].name,
      ...contrast(sample, isInBlock),
    }));
    if (all.some(({ apart = 0, isScaled }) => apart > APART.alike && !isScaled)) continue;
    const changed = all.flatMap(({ name, isScaled, unit }) =>
      isScaled ? { name, term: nameInFormula(name), unit } : [],
    );
    const rows = values.filter((value) => value > cut).length;
    return [notice('two-units', { column, cut, rows, changed })];
  }
  return [];
}
