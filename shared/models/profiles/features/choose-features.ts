import { sum } from '../../../maths/cross-table';
import type { Monitor } from '../../../monitor';
import { InputError } from '../../../problems';
import type { Column } from '../../../table/table';
import { evenlySpaced } from '../../stratified-sample';
import {
  BIN_WIDTH,
  BIN_WIDTH_IN_RESIDUALS,
  FEWEST_SEARCHED_ROWS,
  FITTED_CELLS,
  FURTHEST_SCORE,
  MOST_CLASSIC_ITEMS,
  MOST_SEARCHED_ROWS,
  NARROWEST_BIN,
  SEARCHED_CELLS,
} from '../tuning';
import { findDerived } from './derived-columns';
import { featureOf, scalesUnder } from './feature';
import { numberBins, sampleOfRows } from './sample';

export const fittedRowsOf = (columns: Column[], rows: Int32Array): Int32Array =>
  evenlySpaced(rows, Math.max(MOST_SEARCHED_ROWS, Math.floor(FITTED_CELLS / columns.length)));

/**
 * The features that the model may use, and for each column that others determine, those others.
 * Columns that `arePicked` for a grouping show it in fewer rows.
 */
export function chooseFeatures(
  columns: Column[],
  rows: Int32Array,
  monitor: Monitor,
  arePicked = false,
) {
  const fittedRows = fittedRowsOf(columns, rows);
  const affordable = arePicked ? 0 : Math.floor(SEARCHED_CELLS / columns.length);
  const searchedRows = evenlySpaced(
    fittedRows,
    Math.max(FEWEST_SEARCHED_ROWS, Math.min(MOST_SEARCHED_ROWS, affordable)),
  );
  const varying = columns.flatMap((_, position) => {
    monitor.checkpoint();
    const feature = featureOf(columns, position, fittedRows);
    return feature.shares.length > 1 ? feature : [];
  });
  if (varying.length === 0) {
    throw new InputError(
      'no-features',
      'There is no usable feature to cluster on: in each, nearly every row holds the same value.',
    );
  }
  const { derived, unexplained } = findDerived(varying, columns, searchedRows, monitor);
  // Bins are numbered in 16 bits.
  const narrowest = Math.max(NARROWEST_BIN, (2 * FURTHEST_SCORE * columns.length) / 2 ** 16);
  const kept = varying
    .filter(({ column }) => !derived.has(column))
    .map((feature) => {
      const width = BIN_WIDTH_IN_RESIDUALS * Math.sqrt(unexplained.get(feature.column) ?? 1);
      return width < BIN_WIDTH
        ? featureOf(columns, feature.column, fittedRows, Math.max(narrowest, width))
        : feature;
    });
  const meanWeight = sum(kept.map(({ weight }) => weight)) / kept.length;
  const isClassic =
    kept.length <= MOST_CLASSIC_ITEMS &&
    kept.every((feature) => scalesUnder('independent', feature).length === 0);
  const features = numberBins(
    kept.map((feature) => ({ ...feature, weight: feature.weight / meanWeight, isClassic })),
  );
  return { features, derived, fittedRows, searchedRows };
}

/** The rows that the search runs on, and those that its classes are then fitted to. */
export function samplesOf(
  columns: Column[],
  { features, fittedRows, searchedRows }: ReturnType<typeof chooseFeatures>,
) {
  const searched = sampleOfRows(features, columns, searchedRows);
  const isAll = fittedRows.length === searchedRows.length;
  return { searched, fitted: isAll ? searched : sampleOfRows(features, columns, fittedRows) };
}
