import { correlation, correlationMatrix } from '../../../maths/correlation';
import { gather, sum } from '../../../maths/arrays';
import { forwardSelection } from '../../../maths/forward-selection';
import { dot } from '../../../maths/leading-axes';
import { solvePositive } from '../../../maths/linear-system';
import { normalQuantile } from '../../../maths/normal';
import { countBelow, tally } from '../../../maths/sorted-values';
import type { Monitor } from '../../../core/monitor';
import type { Column } from '../../../table/table';
import { mixHash } from '../../content-order';
import { evenlySpaced } from '../../stratified-sample';
import {
  CHECKED_BELOW_VARIANCE,
  COMMON_SIZE_SHARE,
  COPY_SHARE,
  DERIVATION_WORK,
  DETERMINED_SHARE,
  FEWEST_DERIVATION_ROWS,
  FEWEST_ROWS,
  MOST_BANDS,
  MOST_SOURCES,
  SHARE_STEPS,
  STRAY_CHANGES,
} from '../tuning';

interface Candidate {
  /** Its position among the table's features. */
  at: number;
  column: Column;
  cells: Float64Array;
  distinct: number;
  missing: number;
  /** The observed rows, in the order of their values. */
  order: Int32Array;
  /** Normal scores of the ranks; null unless it is a number. */
  scores: Float64Array | null;
}

/**
 * The columns that others determine, such as BMI beside weight and height, or a BMI class beside
 * BMI, each with those others. Left in, one measurement would count twice and pass for a class.
 * `unexplained` is the share of each remaining number's variance that a few others leave.
 */
export function findDerived(
  columns: Column[],
  order: number[],
  sampled: Int32Array,
  monitor: Monitor,
) {
  const rows = evenlySpaced(
    sampled,
    Math.max(FEWEST_DERIVATION_ROWS, Math.floor(DERIVATION_WORK / order.length ** 2)),
  );
  // Ties are shuffled, since identical rows come together and would pass for a band.
  const shuffled = [...rows.keys()].sort((a, b) => mixHash(a, 1) - mixHash(b, 1));
  const quantiles = new Map<number, number>();
  const candidates = order.map((at) => ({
    at,
    ...candidateOf(columns[at], gather(columns[at].values, rows), shuffled, quantiles),
  }));
  const numbers = candidates.filter(({ scores }) => scores);
  const correlations = correlationMatrix(numbers.length, (i, j) => {
    if (j === 0) monitor.checkpoint();
    return correlation(numbers[i].scores!, numbers[j].scores!);
  });
  const derived = new Map<number, number[]>();
  const isKept = ({ at }: Candidate) => !derived.has(at);
  /** Sources are chosen on the pairwise correlations, and checked on complete rows. */
  function explain(target: Candidate, without: Candidate[] = []) {
    const isAllowed = (at: number) =>
      isKept(numbers[at]) && ![target, ...without].includes(numbers[at]);
    const sources: Candidate[] = [];
    let share = 0;
    for (const { at, unexplained } of forwardSelection(
      correlations,
      correlations[numbers.indexOf(target)],
      isAllowed,
    )) {
      sources.push(numbers[at]);
      if (unexplained < CHECKED_BELOW_VARIANCE) share = explainedShare(target, sources);
      if (sources.length === MOST_SOURCES || share >= DETERMINED_SHARE) break;
    }
    return { share, sources };
  }
  const drop = (target: Candidate, sources: Candidate[]) =>
    derived.set(
      target.at,
      sources.map(({ at }) => at),
    );

  for (const target of candidates.toReversed()) {
    monitor.checkpoint();
    if (target.distinct > MOST_BANDS) continue;
    const sources = candidates.filter(
      (other) => other !== target && isKept(other) && isBandOf(target, other),
    );
    // What many columns each determine is no derivation, but groups that do not overlap.
    if (sources.length > 0 && sources.length < MOST_SOURCES) drop(target, sources.slice(0, 1));
  }
  // Of numbers that determine each other, the lightest goes, then the best explained or emptiest.
  const suspects = numbers
    .map((target) => ({ target, share: Math.round(SHARE_STEPS * explain(target).share) }))
    .filter(({ share }) => share >= SHARE_STEPS * DETERMINED_SHARE)
    .reverse()
    .sort(
      (a, b) =>
        a.target.column.weight - b.target.column.weight ||
        b.share - a.share ||
        b.target.missing - a.target.missing,
    );
  for (const { target } of suspects) {
    const { share, sources } = explain(target);
    if (share < DETERMINED_SHARE) continue;
    // What other columns explain nearly as well is no derivation, but a common size.
    if (share >= COPY_SHARE || explain(target, sources).share < COMMON_SIZE_SHARE)
      drop(target, sources);
  }
  const unexplained = new Map(
    numbers.filter(isKept).map((number) => [number.at, 1 - explain(number).share]),
  );
  return { derived, unexplained };
}

/** `shuffled` are all rows, in the order that ties take. */
function candidateOf(
  column: Column,
  cells: Float64Array,
  shuffled: number[],
  quantiles: Map<number, number>,
): Omit<Candidate, 'at'> {
  const { values, counts } = tally(cells);
  const starts = new Int32Array(values.length + 1);
  for (let at = 0; at < values.length; at++) starts[at + 1] = starts[at] + counts[at];
  const order = new Int32Array(starts[values.length]);
  const byValue = counts.map((count, at) => {
    const share = (starts[at] + count / 2) / order.length;
    if (!quantiles.has(share)) quantiles.set(share, normalQuantile(share));
    return quantiles.get(share)!;
  });
  const scores = new Float64Array(cells.length).fill(NaN);
  for (const row of shuffled) {
    if (Number.isNaN(cells[row])) continue;
    const at = countBelow(values, cells[row]);
    order[starts[at]++] = row;
    scores[row] = byValue[at];
  }
  const isNumber = column.type !== 'categorical' && values.length > MOST_BANDS;
  return {
    column,
    cells,
    distinct: values.length,
    missing: cells.length - order.length,
    order,
    scores: isNumber ? scores : null,
  };
}

/** Whether the target's value changes, along the source's order, only where a new band starts. */
function isBandOf(target: Candidate, source: Candidate): boolean {
  if (source.distinct < target.distinct || source.column.weight < target.column.weight)
    return false;
  const needed = (source.column.type === 'categorical' ? source.distinct : target.distinct) - 1;
  const allowed = needed + STRAY_CHANGES * source.order.length;
  const counts = new Map<number, number>();
  let [rows, changes, last] = [0, -1, NaN];
  for (const row of source.order) {
    const value = target.cells[row];
    if (Number.isNaN(value)) continue;
    if (value !== last && ++changes > allowed) return false;
    counts.set(value, (counts.get(value) ?? 0) + 1);
    last = value;
    rows++;
  }
  const byChance = rows - sum([...counts.values()].map((count) => (count * count) / rows)) - needed;
  return byChance >= FEWEST_ROWS && changes - needed <= STRAY_CHANGES * byChance;
}

/** The adjusted R² on the rows that have them all. */
function explainedShare(target: Candidate, sources: Candidate[]): number {
  const all = [target, ...sources].map(({ scores }) => scores!);
  const rows = target.order.filter((row) => all.every((scores) => !Number.isNaN(scores[row])));
  if (rows.length < FEWEST_ROWS) return 0;
  const [outcome, ...predictors] = all.map((scores) => gather(scores, rows));
  const withOutcome = Float64Array.from(predictors, (predictor) => correlation(predictor, outcome));
  const slopes = withOutcome.slice();
  solvePositive(
    Float64Array.from(predictors.flatMap((a) => predictors.map((b) => correlation(a, b)))),
    slopes,
  );
  return (
    1 - ((1 - dot(slopes, withOutcome)) * (rows.length - 1)) / (rows.length - 1 - sources.length)
  );
}
