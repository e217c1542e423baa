import { correlate, correlation, correlationMatrix, summed } from '../../../maths/correlation';
import { gather, sum } from '../../../maths/arrays';
import { forwardSelection } from '../../../maths/forward-selection';
import { dot } from '../../../maths/leading-axes';
import { solvePositive } from '../../../maths/linear-system';
import { normalQuantile } from '../../../maths/normal';
import { byLabel, Distribution, rank, type Ranked } from '../../../maths/ranks';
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

interface Candidate extends Ranked {
  /** Its position among the table's features. */
  at: number;
  column: Column;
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
  const candidates = order.map((at) => ({ at, ...candidateOf(columns[at], rows, shuffled) }));
  const numbers = candidates.filter(({ scores }) => scores);
  const sums = numbers.map(({ scores }) => summed(scores!));
  const correlations = correlationMatrix(numbers.length, (i, j) => {
    if (j === 0) monitor.checkpoint();
    return correlate(sums[i], sums[j]).correlation;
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
    if (target.k > MOST_BANDS) continue;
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
        a.target.order.length - b.target.order.length,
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

/** `shuffled` are places among the `rows`, in the order that ties take. */
function candidateOf(column: Column, rows: Int32Array, shuffled: number[]): Omit<Candidate, 'at'> {
  const ranked = rank(column.values, rows);
  const { starts, length } = new Distribution(ranked.values, ranked.counts);
  const isNumber = column.type !== 'categorical' && ranked.k > MOST_BANDS;
  const scoreOf = (count: number, at: number) => normalQuantile((starts[at] + count / 2) / length);
  const scores = isNumber ? byLabel(ranked, ranked.counts.map(scoreOf)) : null;
  const order = new Int32Array(length);
  for (const row of shuffled)
    if (ranked.labels[row] >= 0) order[starts[ranked.labels[row]]++] = row;
  return { column, ...ranked, order, scores };
}

/** Whether the target's value changes, along the source's order, only where a new band starts. */
function isBandOf(target: Candidate, source: Candidate): boolean {
  if (source.k < target.k || source.column.weight < target.column.weight) return false;
  const needed = (source.column.type === 'categorical' ? source.k : target.k) - 1;
  const allowed = needed + STRAY_CHANGES * source.order.length;
  const counts = new Map<number, number>();
  let [rows, changes, last] = [0, -1, NaN];
  for (const row of source.order) {
    const value = target.labels[row];
    if (value < 0) continue;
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
