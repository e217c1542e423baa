import { ThreadTeam } from '../compute/thread-team';
import { evidenceOfSaved } from '../models/profiles/profiles-model';
import type { Evidence } from '../models/profiles/schema';
import { fittedTable } from './cohort-rows';
import type { FollowUpJob } from './run';

/** The evidence that a run left for later: the very same as if it had not. */
export function deferredEvidence({
  table,
  run,
  platform,
  monitor,
}: Omit<FollowUpJob, 'k'>): Evidence {
  const { model, settings } = run;
  if (model.name !== 'profiles' || !model.untested) throw new Error('Nothing is left to test.');
  const { method } = settings;
  const team = new ThreadTeam(platform, method.threads);
  try {
    return evidenceOfSaved(
      { table: fittedTable(table, run), method, team, monitor },
      model.untested,
    );
  } finally {
    team.close();
  }
}
