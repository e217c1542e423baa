import { dot } from '../../../maths/leading-axes';
import type { Monitor } from '../../../core/monitor';
import type { Division } from '../../association';
import { binOfValue, countCutsBelow } from '../features/bins';
import type { CodedColumn } from '../features/code-columns';
import { binTable, type BinnedTable } from '../place-rows';
import type { SavedFeature } from '../schema';
import { FURTHEST_SCORE } from '../tuning';
import type { Adjustment, Covariate, Response } from './schema';

/** So that no adjusted copy of a long table is ever held. */
const ROWS_AT_A_TIME = 16_384;

/** The stretch between two knots that is nearest to `value`. */
const stretchOf = (knots: Float64Array, value: number) =>
  Math.max(0, Math.min(knots.length - 2, countCutsBelow(knots, value) - 1));

export function straighten(
  { knots, scores }: Pick<Response, 'knots' | 'scores'>,
  values: Float64Array,
) {
  const straight = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const at = stretchOf(knots, values[row]);
    const along = (values[row] - knots[at]) / (knots[at + 1] - knots[at]);
    const score = scores[at] + along * (scores[at + 1] - scores[at]);
    straight[row] = Math.max(-FURTHEST_SCORE, Math.min(FURTHEST_SCORE, score));
  }
  return straight;
}

/** For each row its level, or -1 if that is unknown, and how far towards the next it lies. */
export function levelsOf({ knots, placeOfLevel }: Omit<Covariate, 'shares'>, values: Float64Array) {
  const levels = new Int32Array(values.length).fill(-1);
  const towardsNext = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const at = (levels[row] = placeOfLevel ? (placeOfLevel[value] ?? -1) : stretchOf(knots, value));
    if (!placeOfLevel)
      towardsNext[row] = Math.max(
        0,
        Math.min(1, (value - knots[at]) / (knots[at + 1] - knots[at])),
      );
  }
  return { levels, towardsNext };
}

/** Each row's nearest level of a covariate, from 1, or 0 where that is unknown. */
export function nearestLevels(covariate: Covariate, values: Float64Array) {
  const { levels, towardsNext } = levelsOf(covariate, values);
  const labels = Int16Array.from(levels, (level, row) => 1 + level + Math.round(towardsNext[row]));
  return { k: 1 + covariate.shares[0].length, labels };
}

/** A number for each row's combination of such levels. */
export const combinationsOf = (divisions: Division[]): Int32Array =>
  divisions.reduce(
    (before, { k, labels }) => before.map((own, row) => own * k + labels[row]),
    new Int32Array(divisions[0].labels.length),
  );

/** Takes a covariate out of one row that lacks it: each level by its probability given the rest. */
function takeOutUnknown(
  { classShares, covariates, responses }: Adjustment,
  rest: Float64Array[],
  covariate: number,
) {
  const { shares } = covariates[covariate];
  const odds = new Float64Array(shares[0].length);
  // By class, then level.
  const priors = Float64Array.from(
    shares.flatMap((own, group) =>
      Array.from(own, (share) => Math.log(classShares[group] * share)),
    ),
  );
  const logs = priors.slice();
  return (row: number) => {
    logs.set(priors);
    for (let at = 0; at < rest.length; at++) {
      const score = rest[at][row];
      if (Number.isNaN(score)) continue;
      const { effects, means, variance } = responses[at];
      const own = effects[covariate];
      for (let group = 0, cell = 0; group < means.length; group++) {
        for (let level = 0; level < own.length; level++, cell++) {
          const step = score - means[group] - own[level];
          logs[cell] -= (step * step) / (2 * variance);
        }
      }
    }
    let [top, total] = [-Infinity, 0];
    for (let cell = 0; cell < logs.length; cell++) top = Math.max(top, logs[cell]);
    odds.fill(0);
    for (let cell = 0; cell < logs.length; cell++) {
      const part = Math.exp(logs[cell] - top);
      odds[cell % odds.length] += part;
      total += part;
    }
    for (let at = 0; at < rest.length; at++)
      rest[at][row] -= dot(odds, responses[at].effects[covariate]) / total;
  };
}

/**
 * The columns with the background's effects taken out of those that it acts on. No row depends on
 * another.
 */
function adjust(
  adjustment: Adjustment,
  columns: Float64Array[],
  checkpoint: () => void,
): Float64Array[] {
  const { covariates, responses, stratified = [] } = adjustment;
  const coded = covariates.map((covariate) => levelsOf(covariate, columns[covariate.column]));
  const adjusted = [...columns];
  const rest = responses.map((response) => {
    checkpoint();
    const scores = (adjusted[response.column] = straighten(response, columns[response.column]));
    coded.forEach(({ levels, towardsNext }, covariate) => {
      const effects = response.effects[covariate];
      for (let row = 0; row < scores.length; row++) {
        const level = levels[row];
        if (level < 0) continue;
        scores[row] -= effects[level];
        if (towardsNext[row] > 0)
          scores[row] -= towardsNext[row] * (effects[level + 1] - effects[level]);
      }
    });
    return scores;
  });
  coded.forEach(({ levels }, covariate) => {
    checkpoint();
    const takeOut = takeOutUnknown(adjustment, rest, covariate);
    for (let row = 0; row < levels.length; row++) if (levels[row] < 0) takeOut(row);
  });
  const nearest = covariates.map((covariate) =>
    nearestLevels(covariate, columns[covariate.column]),
  );
  for (const { column, levels, by, strata, ...binning } of stratified) {
    checkpoint();
    const combinations = combinationsOf(by.map((at) => nearest[at]));
    adjusted[column] = columns[column].map((value, row) => {
      const [level, stratum] = [binOfValue(value, binning), strata[combinations[row]] ?? -1];
      return (level | stratum) < 0 ? NaN : stratum * levels + level;
    });
  }
  return adjusted;
}

export function adjustColumns(
  adjustment: Adjustment | undefined,
  columns: CodedColumn[],
  checkpoint: () => void,
): CodedColumn[] {
  if (!adjustment) return columns;
  const adjusted = adjust(
    adjustment,
    columns.map(({ values }) => values),
    checkpoint,
  );
  const coded = columns.map((column, at) => ({ ...column, values: adjusted[at] }));
  for (const { column } of adjustment.responses) coded[column].discrete = null;
  for (const { column, levels, isNominal, strata: all } of adjustment.stratified ?? []) {
    const strata = 1 + Math.max(...all);
    const cuts = Float64Array.from({ length: levels * strata - 1 }, (_, bin) => bin + 0.5);
    coded[column].discrete = { cuts, binOfLevel: null, levels, strata, isNominal };
  }
  return coded;
}

export function binAdjusted(
  features: SavedFeature[],
  adjustment: Adjustment | undefined,
  columns: Float64Array[],
  monitor: Monitor,
): BinnedTable {
  if (!adjustment) return binTable(features, columns, monitor);
  const rows = columns[0].length;
  const modelled = features.filter(({ firstBin }) => firstBin > 0);
  const [cells, takesPart] = [new Uint16Array(rows * modelled.length), new Uint8Array(rows)];
  for (let start = 0; start < rows; start += ROWS_AT_A_TIME) {
    const some = columns.map((values) => values.subarray(start, start + ROWS_AT_A_TIME));
    const part = binTable(features, adjust(adjustment, some, monitor.checkpoint), monitor);
    cells.set(part.cells, start * modelled.length);
    takesPart.set(part.takesPart, start);
  }
  return { rows, features: modelled, cells, takesPart };
}
