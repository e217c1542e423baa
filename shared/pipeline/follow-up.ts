import { ThreadTeam } from '../compute/thread-team';
import { codingOf, type Amendment } from '../models/model';
import { modelNamed, type Findings, type SavedModel } from '../models/registry';
import type { Stability } from '../analysis/result';
import { bestJaccards, drawResample } from '../analysis/stability';
import { cancelOnly, type Monitor } from '../core/monitor';
import { Random } from '../maths/random';
import { ofKeptRows, keptRows } from '../table/prepare/kept-rows';
import { fitRule } from '../analysis/rule/fit-rule';
import type { Rule, RuleRequest } from '../analysis/rule/schema';
import { InputError } from '../core/problems';
import { featureColumns, type Table } from '../table/table';
import { quoted } from '../core/wording';
import { fittedTable } from './cohort-rows';
import { clusteringAt, selectedClustering, type FollowUpJob, type Run } from './run';
import { withClustering } from './run-changes';

type RunAmendment = Amendment<Findings, SavedModel>;

export const isUnfinished = ({ model }: Run): boolean =>
  modelNamed(model.name).isUnfinished?.(model) ?? false;

/** The work that the run's model can do once the clusters are there. */
export function followUp({ table, run, k, platform, monitor }: FollowUpJob): RunAmendment {
  const { method } = run.settings;
  const team = new ThreadTeam(platform, method.threads);
  try {
    const job = { table: fittedTable(table, run), method, team, monitor };
    const findings = clusteringAt(run, k).result.model;
    return modelNamed(method.model).followUp?.(job, run.model, k, findings) ?? { findings: {} };
  } finally {
    team.close();
  }
}

export function withAmendment(run: Run, k: number, amendment: RunAmendment): Run {
  const { findings, isForEveryK, saved, notices = [] } = amendment;
  const amended = { ...run, model: { ...run.model, ...saved } as SavedModel };
  return withClustering(amended, isForEveryK ? null : k, ({ result }) => {
    const model = { ...result.model, ...findings } as Findings;
    return { result: { ...result, model, notices: [...result.notices, ...notices] } };
  });
}

/** A larger table is resampled with this many draws, and not with one for each row. */
const MOST_DRAWS = 2_000;
/** Apart from the streams of the search and of refining, which have the same seed. */
const RANDOM_STREAM = -2;
/** A pause lets the thread do other work, but takes as long as a small resample. */
const MILLISECONDS_BETWEEN_PAUSES = 30;

/** Hennig's bootstrap: how well each cluster is found again in resamples of the rows. */
export async function assessStability(
  job: FollowUpJob & { resamples: number },
): Promise<Stability> {
  const { table, run, k, resamples, platform, monitor } = job;
  const { method } = run.settings;
  const found = ofKeptRows(table, clusteringAt(run, k).membership.cluster);
  const random = new Random(method.seed, RANDOM_STREAM);
  const team = new ThreadTeam(platform, method.threads);
  try {
    const fitJob = { table: fittedTable(table, run), method, team, monitor: cancelOnly(monitor) };
    const { rows, cluster } = modelNamed(method.model).resampler(fitJob, run.model, k);
    const draws = Math.min(rows.length, MOST_DRAWS);
    const totals = new Array<number>(k).fill(0);
    let nextPause = 0;
    for (let done = 0; done < resamples;) {
      monitor.report({ stage: 'stability', fraction: done / resamples });
      if (Date.now() >= nextPause) {
        await new Promise((resolve) => setTimeout(resolve));
        nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
      }
      monitor.checkpoint();
      const draw = () => drawResample(rows, draws, random);
      for (const resample of cluster(draw, resamples - done, random)) {
        const clusters = resample.rows.map((row) => found[row]);
        const jaccards = bestJaccards(clusters, resample.groups, k);
        jaccards.forEach((jaccard, at) => (totals[at] += jaccard));
        done++;
      }
    }
    return {
      resamples,
      sampleSize: draws < rows.length ? draws : null,
      clusters: totals.map((total) => ({ jaccard: total / resamples })),
    };
  } finally {
    team.close();
  }
}

/** The features that a rule may use. A date would be cut at a day that no new patient is near. */
export function ruleCandidates(table: Table, { barred }: RuleRequest) {
  const features = featureColumns(keptRows(table));
  const unknown = barred.find((name) => !table.columns.some((column) => column.name === name));
  if (unknown !== undefined) {
    throw new InputError(
      'no-such-column',
      `There is no column ${quoted(unknown)} to bar from the bedside rule.`,
    );
  }
  const allowed = features.filter(({ name, notes }) => !barred.includes(name) && !notes?.isDate);
  if (allowed.length === 0)
    throw new InputError('no-rule', 'No feature is left for a bedside rule to use.');
  return allowed;
}

/** For the clusters on show. `table` is the one that was clustered, in its own units. */
export function bedsideRule(run: Run, table: Table, request: RuleRequest, monitor: Monitor): Rule {
  const { result, membership } = selectedClustering(run);
  const features = ruleCandidates(table, request).map((column) => ({
    coding: codingOf(column),
    values: column.values,
  }));
  const cluster = ofKeptRows(table, membership.cluster);
  const job = { features, cluster, k: result.k, size: request.size, monitor };
  return { request, ...fitRule(job, run.settings.method.seed) };
}
