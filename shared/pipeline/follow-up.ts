import { ThreadTeam } from '../compute/thread-team';
import type { Amendment } from '../models/model';
import { modelNamed, type Findings, type SavedModel } from '../models/registry';
import { fittedTable } from './cohort-rows';
import { clusteringAt, type FollowUpJob, type Run } from './run';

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
  const clusterings = run.clusterings.map((clustering) => {
    const { result } = clustering;
    if (!isForEveryK && result.k !== k) return clustering;
    const model = { ...result.model, ...findings } as Findings;
    return {
      ...clustering,
      result: { ...result, model, notices: [...result.notices, ...notices] },
    };
  });
  return { ...run, model: { ...run.model, ...saved } as SavedModel, clusterings };
}
