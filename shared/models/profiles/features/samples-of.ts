import { sum } from '../../../maths/arrays';
import { evenlySpaced, positions } from '../../stratified-sample';
import {
  FITTED_CELLS,
  FURTHEST_SCORE,
  MOST_CLASSIC_ITEMS,
  MOST_SEARCHED_ROWS,
  NARROWEST_BIN,
  SEARCHED_CELLS,
} from '../tuning';
import type { CodedColumn } from './code-columns';
import { featureOf } from './feature';
import { numberBins, partOf, sampleOfColumns } from './sample';

/** Bins are numbered in 16 bits, so each of so many columns may have no more than this. */
export const mostBinsOf = (columns: unknown[]): number => Math.floor(2 ** 16 / columns.length) - 1;

export const fittedRowsOf = (columns: unknown[], rows: Int32Array): Int32Array =>
  evenlySpaced(rows, Math.max(MOST_SEARCHED_ROWS, Math.floor(FITTED_CELLS / columns.length)));

/** The columns `members` as bins: in all their rows, and in those that the search runs on. */
export function samplesOf(columns: CodedColumn[], members: number[]) {
  const narrowest = Math.max(NARROWEST_BIN, (2 * FURTHEST_SCORE) / mostBinsOf(columns));
  const binned = members.map((at) =>
    featureOf({ ...columns[at], binWidth: Math.max(narrowest, columns[at].binWidth) }, at),
  );
  const meanWeight = sum(binned.map(({ weight }) => weight)) / binned.length;
  const isClassic =
    binned.length <= MOST_CLASSIC_ITEMS &&
    binned.every(
      ({ isNominal, levels, shares }) => (isNominal || levels <= 3) && levels === shares.length,
    );
  const features = numberBins(
    binned.map((feature) => ({ ...feature, weight: feature.weight / meanWeight, isClassic })),
  );
  const rows = columns[0].values.length;
  const fitted = sampleOfColumns(features, columns);
  const affordable = Math.floor(SEARCHED_CELLS / members.length);
  const searchedRows = evenlySpaced(
    positions(rows),
    Math.max(MOST_SEARCHED_ROWS / 2, Math.min(MOST_SEARCHED_ROWS, affordable)),
  );
  const searched =
    searchedRows.length < rows ? partOf(fitted, [...features.keys()], searchedRows) : fitted;
  return { fitted, searched, searchedRows };
}

export type Samples = ReturnType<typeof samplesOf>;
