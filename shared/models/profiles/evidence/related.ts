import incompleteGamma from '@stdlib/math-base-special-gammainc';
import { correlation } from '../../../maths/correlation';
import { normalQuantile } from '../../../maths/normal';
import { spacingOf } from '../features/feature';
import { columnOf, type Sample } from '../features/sample';
import { BINS_FOR_SPREAD, EXPECTED_IN_EMPTY_CELL, RELATED_LEVEL } from './tuning';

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
    if (!feature.isNominal && feature.levels >= BINS_FOR_SPREAD)
      scales.push(ranks.means.map(Math.abs));
    return scales.map((scores) => ({ at, isTwoLevel, values: columnOf(sample, at, scores) }));
  });
  const mostPairs = Math.max(1, (columns.length * (columns.length - 1)) / 2);
  const bar = normalQuantile(RELATED_LEVEL / 2 / mostPairs) ** 2;
  let [total, pairs] = [0, 0];
  for (const [index, first] of columns.entries()) {
    for (const second of columns.slice(0, index)) {
      if (first.at === second.at) continue;
      const statistic =
        first.isTwoLevel && second.isTwoLevel
          ? fourfoldStatistic(first.values, second.values)
          : (sharedRows(first.values, second.values) - 1) *
            correlation(first.values, second.values) ** 2;
      if (statistic > bar) return true;
      total += statistic;
      pairs++;
    }
  }
  return total > 0 && incompleteGamma(total / 2, pairs / 2, true, true) < RELATED_LEVEL;
}

function sharedRows(first: Float64Array, second: Float64Array): number {
  let count = 0;
  for (let row = 0; row < first.length; row++) count += +!Number.isNaN(first[row] + second[row]);
  return count;
}

/** The four cells of two columns of 0 and 1, with what chance would put in each. */
function fourfold(first: Float64Array, second: Float64Array) {
  const counts = [0, 0, 0, 0];
  for (let row = 0; row < first.length; row++) {
    const cell = 2 * first[row] + second[row];
    if (cell >= 0) counts[cell]++;
  }
  const rows = counts[0] + counts[1] + counts[2] + counts[3];
  const cells = counts.map((count, cell) => ({
    count,
    expected: ((count + counts[cell ^ 1]) * (count + counts[cell ^ 2])) / rows,
  }));
  return { rows, cells: cells.filter(({ expected }) => expected > 0) };
}

/** The lesser of Pearson's statistic and the likelihood ratio's, as rare levels inflate the first. */
function fourfoldStatistic(first: Float64Array, second: Float64Array): number {
  const { rows, cells } = fourfold(first, second);
  let [pearson, ratio] = [0, 0];
  for (const { count, expected } of cells) {
    pearson += (count - expected) ** 2 / expected;
    ratio += count && 2 * count * Math.log(count / expected);
  }
  return rows && Math.min(pearson, ratio) * (1 - 1 / rows);
}

/**
 * The features less each yes/no one that an earlier one rules out or implies, as the dummy columns
 * of one category do. Such columns are one answer, not several that agree.
 */
export function untiedFeatures(sample: Sample): number[] {
  const answers = sample.features.map(({ shares }, at) =>
    shares.length === 2 ? columnOf(sample, at, Float64Array.of(0, 1)) : null,
  );
  const areTied = (first: Float64Array, second: Float64Array) =>
    fourfold(first, second).cells.some(
      ({ count, expected }) => count === 0 && expected >= EXPECTED_IN_EMPTY_CELL,
    );
  return [...answers.keys()].filter((at) => {
    const own = answers[at];
    return !own || !answers.slice(0, at).some((earlier) => earlier && areTied(own, earlier));
  });
}
