import { correlation } from '../../../maths/correlation';
import { sum } from '../../../maths/arrays';
import { dot } from '../../../maths/leading-axes';
import type { Division } from '../../association';
import { resolvedShare } from '../features/feature';
import { columnOf, type Sample } from '../features/sample';
import { COMMON_CAUSE, SPLIT_COLUMNS } from '../tuning';
import type { View } from './fit-view';

/** A column is judged on so many of those that go with it most. */
const MOST_EFFECTS = 8;

/** Takes out each class's mean, in place. */
function centre(values: Float64Array, { k, labels }: Division): Float64Array {
  const [sizes, sums] = [new Float64Array(k), new Float64Array(k)];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sizes[labels[row]]++;
    sums[labels[row]] += values[row];
  }
  for (let row = 0; row < values.length; row++)
    values[row] -= sums[labels[row]] / sizes[labels[row]];
  return values;
}

/** A column for each level of a category, and the weight by which their correlations add up to its own. */
function indicatorsOf(sample: Sample, at: number, classes: Division) {
  const { shares, levels } = sample.features[at];
  return Array.from({ length: levels }, (_, level) => {
    const isLevel = shares.map((_, bin) => +(bin % levels === level));
    const values = centre(columnOf(sample, at, isLevel), classes);
    return { values, weight: Math.sqrt(1 - dot(shares, isLevel)) };
  });
}

/**
 * Those of the features `tried` that act on several others within the classes. A mere sign of a
 * cause goes with the others too, but accounts for only part of their correlations: no more than
 * its bins resolve.
 */
function causesAmong(sample: Sample, tried: number[], classes: Division): number[] {
  const { features, rows } = sample;
  if (tried.length === 0) return [];
  const scores = features.map(({ values, ranks }, at) =>
    centre(columnOf(sample, at, (values.at(0) ?? ranks).means), classes),
  );
  const causes = tried.filter((own) => {
    const { isNominal, levels, observed } = features[own];
    const contrasts = isNominal
      ? indicatorsOf(sample, own, classes)
      : [{ values: scores[own], weight: 1 }];
    const effects = scores
      .map((values, at) => {
        const slopes = Float64Array.from(
          contrasts,
          (one) => one.weight * correlation(one.values, values),
        );
        const byChance = (isNominal ? levels - 1 : 1) / (rows * observed * features[at].observed);
        return { at, slopes, explained: dot(slopes, slopes) - 3 * byChance };
      })
      .filter(({ at, explained }) => at !== own && explained > 0)
      .sort((first, second) => second.explained - first.explained)
      .slice(0, MOST_EFFECTS);
    // The strongest is left out: with one effect alone, either column could be the cause.
    const strength = sum(effects.slice(1).map(({ explained }) => explained));
    if (strength < COMMON_CAUSE.strength || effects[0].explained > COMMON_CAUSE.copy) return false;
    const pairs = effects.flatMap((a, place) =>
      effects.slice(0, place).map((b) => ({
        implied: dot(a.slopes, b.slopes),
        found: correlation(scores[a.at], scores[b.at]),
      })),
    );
    const accounted =
      sum(pairs.map(({ implied }) => implied ** 2)) /
      sum(pairs.map(({ implied, found }) => implied * found));
    const bar = (1 + COMMON_CAUSE.reliability * resolvedShare(features[own])) / 2;
    return accounted >= bar && accounted <= 1 / bar ** 2;
  });
  // Two that go together are signs of one cause, such as a group.
  return causes.filter((own) =>
    causes.every(
      (other) =>
        other === own || correlation(scores[own], scores[other]) ** 2 < COMMON_CAUSE.strength,
    ),
  );
}

/**
 * Those of `columns` that act on others within a view's richest classes as sex, site or age do, told by their
 * values alone.
 */
export function commonCausesIn(view: View, columns: number[]): number[] {
  const { survey, members, background } = view;
  const { searched: sample } = survey.samples;
  // A scale is a sign of something. In a wide table, there is time to try only the categories.
  const isWide = members.length > 2 * SPLIT_COLUMNS;
  const tried = [...members.keys()].filter((at) => {
    const { column, observed, isNominal, levels, values } = sample.features[at];
    return (
      columns.includes(members[at]) &&
      !background.includes(column) &&
      observed >= 0.5 &&
      (isNominal || levels === 2 || (values.length > 0 && !isWide))
    );
  });
  return causesAmong(sample, tried, survey.richest).map((at) => members[at]);
}
