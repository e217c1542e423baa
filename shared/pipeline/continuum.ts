import { fitAxes } from '../analysis/continuum/fit-axes';
import { scalePlaces, unscaledPlaces } from '../analysis/continuum/place-rows';
import type { Places } from '../analysis/continuum/schema';
import { modelNamed } from '../models/registry';
import type { Monitor } from '../core/monitor';
import { featureColumns, type Table } from '../table/table';
import { fittedTable, inFileRows } from './cohort-rows';
import { groupingsOf, type Run } from './run';

/** The axes are the same for every K and grouping. A project from before format 4 has none saved. */
export function withContinuum(run: Run, table: Table, monitor: Monitor): Run {
  if (run.continuum) return run;
  const [{ model, suggestedK }] = groupingsOf(run);
  const reliance = modelNamed(model.name).reliance(model, suggestedK);
  const relied = new Map(model.features.map(({ name }, at) => [name, reliance[at]]));
  // What comes first is kept: of too many features, and of two that are the same in other units.
  const { beyond = [] } = run.settings.method;
  const features = featureColumns(fittedTable(table, run))
    .filter(({ name }) => !beyond.includes(name))
    .sort(
      (first, second) =>
        relied.get(second.name)! - relied.get(first.name)! ||
        first.missingCount - second.missingCount,
    );
  const fit = fitAxes(features, monitor);
  const places = fit.places.map((own) => inFileRows(table, own));
  return { ...run, continuum: { ...fit, places } };
}

/** `columns` are new rows' values of the model's features. No row's place depends on another row. */
export function placeNewRows(
  { continuum, model }: Run,
  columns: Float64Array[],
  monitor: Monitor,
): Places[] {
  if (!continuum) return [];
  const names = model.features.map(({ name }) => name);
  const cells = continuum.terms.map(({ name }) => columns[names.indexOf(name)]);
  return scalePlaces(unscaledPlaces(continuum, cells, monitor), continuum.axes);
}
