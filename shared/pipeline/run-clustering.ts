import { wasCutShort } from '../colony/colony';
import type { Platform } from '../compute/platform';
import { ThreadTeam } from '../compute/thread-team';
import { checkTable } from '../models/check-table';
import { modelNamed } from '../models/registry';
import { usesScales, hasOption } from '../models/setups';
import { checkRange } from '../models/sweep-k';
import { cancelOnly, monitorPart, type Monitor } from '../core/monitor';
import { InputError } from '../core/problems';
import type { MethodSettings, Settings } from '../settings/settings';
import { keptRows } from '../table/prepare/kept-rows';
import { fitScalings, scaledTable } from '../table/prepare/scaling';
import { checkSteps } from '../table/steps/step-summary';
import { featureColumns, type Table } from '../table/table';
import { quotedList } from '../core/wording';
import { tagsOfRun } from './cell-rules';
import { checkSelection, clusteringOfFile } from './cohort-rows';
import { withContinuum } from './continuum';
import { describe, ownPlan } from './describe';
import { outlineSweep } from './outline-sweep';
import { selectedClustering, sweepPointOf, type Provenance, type Run, type Grouping } from './run';

/** The part of the progress bar at which the search ends. */
const SEARCH_END = 0.9;

export interface ClusteringJob {
  table: Table;
  settings: Settings;
  provenance: Provenance;
  platform: Platform;
  monitor: Monitor;
}

/** From a table to its clusters, for every K that was asked for. */
export const runClustering = (job: ClusteringJob): Run =>
  withContinuum(findClusters(job), job.table, cancelOnly(job.monitor));

/** The same without the axes, which no cluster depends on. */
export function findClusters(job: ClusteringJob): Run {
  const { table, settings, provenance, monitor } = job;
  const { method } = settings;
  checkRange(method);
  checkSteps(table);
  checkSelection(table);
  checkTable(keptRows(table));
  checkBackground(table, method);
  const inputs = { provenance, settings, reading: table.reading, ...tagsOfRun(table, settings) };
  const first = { ...inputs, ...fit(job, method) };
  const cautions = () =>
    describe(first, table, { ...ownPlan(first, table), outcomes: [] }, cancelOnly(monitor))
      .cautions;
  const other =
    !wasCutShort(selectedClustering(first).result.search.stopReason) &&
    !monitor.shouldWrapUp() &&
    modelNamed(method.model).reconsider?.(method, first.model, (fault) =>
      cautions().some(({ code }) => code === fault),
    );
  return other ? { ...inputs, ...fit(job, other) } : first;
}

function checkBackground(table: Table, { model, beyond = [] }: MethodSettings): void {
  const features = featureColumns(table).map(({ name }) => name);
  const strays = beyond.filter((name) => !features.includes(name));
  if (strays.length === 0 || !hasOption(model, 'beyond')) return;
  throw new InputError(
    'background-not-a-feature',
    `To look beyond ${quotedList(strays)}, the model must see ${strays.length > 1 ? 'them' : 'it'}. Give the role Feature, or take ${strays.length > 1 ? 'them' : 'it'} off the list under “Look beyond”.`,
  );
}

function fit({ table, platform, monitor }: ClusteringJob, method: MethodSettings) {
  const model = modelNamed(method.model);
  const cohort = keptRows(table);
  const scalings = usesScales(method) ? fitScalings(cohort) : [];
  const team = new ThreadTeam(platform, method.threads);
  try {
    const sweep = model.fit({
      table: scaledTable(cohort, scalings),
      method,
      team,
      monitor: monitorPart(monitor, 0, SEARCH_END),
    });
    const sweeps = [sweep, ...(sweep.others ?? [])];
    const outlining = monitorPart(monitor, SEARCH_END, 1);
    const [first, ...others] = sweeps.map((one, at): Grouping => {
      const part = monitorPart(outlining, at / sweeps.length, (at + 1) / sweeps.length);
      const clusterings = outlineSweep(cohort, one, part).map((clustering) =>
        clusteringOfFile(table, clustering),
      );
      const suggestedK = model.suggestK(clusterings.map(sweepPointOf));
      return { model: one.saved, clusterings, suggestedK, selectedK: suggestedK };
    });
    return {
      ...(scalings.length > 0 && { scalings }),
      ...first,
      ...(others.length > 0 && { others }),
    };
  } finally {
    team.close();
  }
}
