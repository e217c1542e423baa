import incompleteGamma from '@stdlib/math-base-special-gammainc';
import { sum } from '../../../maths/arrays';
import { correlate, summed } from '../../../maths/correlation';
import { normalQuantile } from '../../../maths/normal';
import { areTied } from '../../association';
import { spacingOf } from '../features/feature';
import { binIn, columnOf, type Sample } from '../features/sample';
import { RELATED_LEVEL } from './tuning';

/**
 * Whether any features go together: one pair beyond what so many pairs would give, or all pairs
 * taken together (Schott, 2005). A fitted factor cannot tell, since wide noise always has one.
 */
export function areRelated(sample: Sample): boolean {
  const columns = sample.features.flatMap((feature, at) => {
    const { ranks, shares } = feature;
    const indicators = Array.from(shares.slice(1), (_, bin) =>
      shares.map((_, other) => +(other === bin + 1)),
    );
    const isTwoLevel = spacingOf(feature).length === 0 || shares.length === 2;
    const scales = isTwoLevel ? indicators : [ranks.means];
    // A curve or a fan may show in nothing else.
    if (feature.values.length > 0) scales.push(ranks.means.map(Math.abs));
    return scales.map((scores) => ({ at, isTwoLevel, ...summed(columnOf(sample, at, scores)) }));
  });
  const mostPairs = Math.max(1, (columns.length * (columns.length - 1)) / 2);
  const bar = normalQuantile(RELATED_LEVEL / 2 / mostPairs) ** 2;
  let [total, pairs] = [0, 0];
  for (const [index, first] of columns.entries()) {
    for (const second of columns.slice(0, index)) {
      if (first.at === second.at) continue;
      const statistic =
        first.isTwoLevel && second.isTwoLevel
          ? fourfoldStatistic(first.cells, second.cells)
          : trendStatistic(correlate(first, second));
      if (statistic > bar) return true;
      total += statistic;
      pairs++;
    }
  }
  return total > 0 && incompleteGamma(total / 2, pairs / 2, true, true) < RELATED_LEVEL;
}

const trendStatistic = ({ rows, correlation }: ReturnType<typeof correlate>): number =>
  (rows - 1) * correlation ** 2;

/** The lesser of Pearson's statistic and the likelihood ratio's, as rare levels inflate the first. */
function fourfoldStatistic(first: Float64Array, second: Float64Array): number {
  const counts = [0, 0, 0, 0];
  for (let row = 0; row < first.length; row++) {
    const cell = 2 * first[row] + second[row];
    if (cell >= 0) counts[cell]++;
  }
  const rows = sum(counts);
  let [pearson, ratio] = [0, 0];
  for (const [cell, count] of counts.entries()) {
    const expected = ((count + counts[cell ^ 1]) * (count + counts[cell ^ 2])) / rows;
    if (!(expected > 0)) continue;
    pearson += (count - expected) ** 2 / expected;
    ratio += count && 2 * count * Math.log(count / expected);
  }
  return rows && Math.min(pearson, ratio) * (1 - 1 / rows);
}

/** The features less each that is tied to an earlier one. They are one answer, not several that agree. */
export function untiedFeatures(sample: Sample): number[] {
  const answers = sample.features.map(({ shares: { length: k } }, at) => ({
    k,
    labels: new Int16Array(k === 2 ? sample.rows : 0).map((_, row) => binIn(sample, row, at)),
  }));
  return [...answers.keys()].filter(
    (at) => !answers.slice(0, at).some((earlier) => areTied(answers[at], earlier)),
  );
}
