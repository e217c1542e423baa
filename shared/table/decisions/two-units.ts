import { sampleOf } from '../../maths/arrays';
import { observedAscending } from '../../maths/sorted-values';
import { quantile, summariseNumbers } from '../../maths/summarise-numbers';
import { notice, type Notice } from '../../notices/notice';
import { nameInFormula } from '../formula/formula-names';
import type { Column } from '../table';

/** Pounds, inches, and Fahrenheit, which is only for body temperatures. */
const UNITS = [2.2046, 2.54, 1.8].map((factor) => ({ factor, offset: factor < 2 ? 32 : 0 }));
/** Beyond this any factor may be one between units, as it is for most laboratory values. */
const LEAST_FACTOR = 8;
/** How far apart two blocks of rows lie, in SDs: parted by a gap, different, or much alike. */
const APART = { gap: 5, different: 2, alike: 1 };
/** A smaller block is a column's tail, or a few wild values. */
const SMALLEST = { rows: 5, share: 0.03 };
const MOST_ROWS = 1_000;

/** How a column differs between two blocks of rows, and whether a change of unit would do that. */
function contrast(values: Float64Array, isInBlock: (row: number) => boolean) {
  const [own, rest] = [true, false].map((side) =>
    summariseNumbers(observedAscending(values.filter((_, row) => isInBlock(row) === side))),
  );
  if (!own?.standardDeviation || !rest?.standardDeviation) return null;
  const [low, high] = own.mean > rest.mean ? [rest, own] : [own, rest];
  const [lowSd, highSd] = [low.standardDeviation!, high.standardDeviation!];
  const ratio = high.median / low.median;
  const apart = (high.mean - low.mean) / ((lowSd + highSd) / 2);
  const miss = ({ factor, offset }: (typeof UNITS)[0]) =>
    Math.abs(factor * low.mean + offset - high.mean);
  const possible = UNITS.filter(({ offset }) => !offset || Math.abs(low.mean - 37) < 5);
  const [best, next] = possible.sort((one, other) => miss(one) - miss(other));
  const isKnown = miss(best) < highSd * 0.75;
  const factor = isKnown ? best.factor : ratio >= LEAST_FACTOR ? ratio : NaN;
  // A unit stretches the spread as it does the middle. Groups of patients seldom do.
  const isScaled = apart >= APART.different && Math.abs(Math.log(highSd / lowSd / factor)) < 0.5;
  const isClear = isKnown && miss(best) * 3 < miss(next);
  return { apart, isScaled, unit: isClear ? { ...best, isHigher: high === own } : undefined };
}

/** The middle of the widest gap that has enough rows on both sides, on a scale of logarithms. */
function widestGap(values: Float64Array): number {
  const sorted = observedAscending(values).filter((value) => value > 0);
  const ratios = sorted.map((value, at) => value / sorted[at - 1]);
  const fewest = Math.ceil(Math.max(SMALLEST.rows, SMALLEST.share * sorted.length));
  const inner = ratios.subarray(fewest, 1 - fewest);
  const at = inner.indexOf(Math.max(...inner)) + fewest;
  // A long tail has gaps too, but narrower ones than the middle half of the values spans.
  const side = at * 2 > sorted.length ? sorted.subarray(0, at) : sorted.subarray(at);
  const isWide = ratios[at] > Math.max(1.1, quantile(side, 0.75) / quantile(side, 0.25));
  return isWide ? Number(Math.sqrt(sorted[at] * sorted[at - 1]).toPrecision(3)) : NaN;
}

/** A block of rows that differs from the rest by changes of unit, and in nothing else. */
export function twoUnits(columns: Column[]): Notice[] {
  const measured = columns.filter((one) => one.type === 'numeric' && one.distinctCount >= 20);
  const samples = measured.map(({ values }) => sampleOf(values, MOST_ROWS));
  for (const [at, { name: column, values }] of measured.entries()) {
    const cut = widestGap(samples[at]);
    const isInBlock = (row: number) => samples[at][row] > cut;
    const logs = cut > 0 ? contrast(samples[at].map(Math.log), isInBlock) : null;
    if (!(logs && logs.apart >= APART.gap && contrast(samples[at], isInBlock)?.isScaled)) continue;
    const all = samples.map((sample) => contrast(sample, isInBlock));
    if (all.some((one) => one && one.apart > APART.alike && !one.isScaled)) continue;
    const changed = measured.flatMap(({ name }, at) =>
      all[at]?.isScaled ? { name, term: nameInFormula(name), unit: all[at].unit } : [],
    );
    const rows = values.filter((value) => value > cut).length;
    const condition = `${nameInFormula(column)} > ${cut}`;
    return [notice('two-units', { column, cut, condition, rows, changed })];
  }
  return [];
}
