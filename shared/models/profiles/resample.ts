import { SearchWatch } from '../../colony/search-watch';
import { serially, type MapJob, type ParallelExecutor } from '../../compute/map-job';
import { silentMonitor } from '../../monitor';
import { Random } from '../../random';
import type { Column } from '../../table/table';
import type { FitJob, Resampler } from '../model';
import { evenlySpaced } from '../stratified-sample';
import { chooseFeatures, fittedRowsOf } from './features/choose-features';
import type { Form } from './features/feature';
import { partOf, sampleOfRows, type Sample, type SampleFeature } from './features/sample';
import { fitClasses, sizeOfFits } from './fit/fit-classes';
import { lineLayout } from './fit/line-layout';
import type { SavedProfiles } from './schema';
import { factorSpaceOf, fitOneClass, type Factors } from './search/factor-space';
import { searchClasses } from './search/search-classes';
import { RESAMPLE_SEARCH } from './tuning';
import { adjustColumns } from './views/adjust';
import { atRows, positions } from './views/cohort';

/** Enough to keep every thread busy, and few enough to report progress often. */
const AT_A_TIME = 8;
/** Resamples of a longer table are drawn from so many of its rows, and share few of them. */
const POOLED_ROWS = 50_000;

export const resampleJob: MapJob<
  { features: SampleFeature[]; form: Form; shared: Factors; k: number; searchedRows: number },
  Omit<Sample, 'features'> & { seed: number },
  Int16Array
> = {
  name: 'resample',
  prepare:
    (executor, { features, form, shared, k, searchedRows }) =>
    ({ seed, ...cells }) => {
      const all = { ...cells, features };
      if (k === 1 || k > all.rows) return new Int16Array(all.rows);
      // As for the table itself, classes are sought in some of the rows and then fitted to all.
      const some = evenlySpaced(positions(all.rows), searchedRows);
      const sample = some.length < all.rows ? partOf(all, [...features.keys()], some) : all;
      const { classes } = searchClasses(
        serially(executor),
        { sample, form, space: factorSpaceOf(sample, shared) },
        k,
        [],
        RESAMPLE_SEARCH,
        new Random(seed),
        new SearchWatch(silentMonitor, k),
      );
      const fitted =
        classes && sample !== all ? fitClasses(executor, all, classes).classes : classes;
      return fitted ? new Int16Array(fitted.labels) : new Int16Array(all.rows);
    },
};

/** Searches resamples of `rows` afresh, on the columns and in the form of a saved view. */
export function resamplerOf(
  executor: ParallelExecutor,
  columns: Column[],
  rows: Int32Array,
  { form, adjustment, features: saved }: SavedProfiles,
  k: number,
  { method, monitor }: FitJob,
): Resampler {
  const viewOf = (some: Int32Array) =>
    adjustColumns(adjustment, atRows(columns, some), executor.checkpoint).filter(
      (_, at) => saved[at].firstBin > 0,
    );
  const fitted = fittedRowsOf(columns, rows);
  const adjusted = viewOf(fitted);
  const { features, searchedRows } = chooseFeatures(adjusted, positions(fitted.length), monitor);
  // These only guide the starts and know nothing of the classes, so all resamples share them.
  const shared =
    form === 'correlated'
      ? fitOneClass(
          executor,
          sampleOfRows(features, adjusted, searchedRows),
          new Random(method.seed),
        )
      : { factors: 0, loadings: new Float64Array() };
  const context = { features, form, shared, k, searchedRows: searchedRows.length };
  const pool = evenlySpaced(rows, POOLED_ROWS);
  const binned = sampleOfRows(features, viewOf(pool), positions(pool.length));
  const placeOf = new Map(Array.from(pool, (row, at) => [row, at]));
  return {
    rows: pool,
    cluster(draw, most, random) {
      const drawn = Array.from({ length: Math.min(most, AT_A_TIME) }, draw);
      const inputs = drawn.map((own) => {
        const { cells, patterns } = partOf(
          binned,
          [...features.keys()],
          own.map((row) => placeOf.get(row)!),
        );
        return { rows: own.length, cells, patterns, seed: random.below(2 ** 31) };
      });
      const longest = Math.max(...drawn.map(({ length }) => length));
      const { bees, passes } = RESAMPLE_SEARCH;
      const size = {
        work: sizeOfFits({ features, ...inputs[0] }, lineLayout(k, 0), drawn.length * bees * passes)
          .work,
        outputBytes: 2 * longest + 64,
      };
      return executor
        .map(resampleJob, context, inputs, size)
        .map((groups, at) => ({ rows: drawn[at], groups }));
    },
  };
}
