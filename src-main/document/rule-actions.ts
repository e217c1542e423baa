import type { Rule, RuleRequest } from '../../shared/analysis/rule/schema';
import { selectedClustering } from '../../shared/pipeline/run';
import { withResult } from '../../shared/pipeline/run-changes';
import { Cancelled } from '../../shared/core/problems';
import type { KeptRun } from '../files/project/project';
import type { CallWorker, JobBoard } from '../worker/job-board';
import type { DocumentStore } from './document-store';

/** Making and removing the bedside rule of the clusters on show. */
export function ruleActions(store: DocumentStore, board: JobBoard) {
  async function setRule(call: CallWorker, kept: KeptRun, rule?: Rule): Promise<void> {
    const { membership } = selectedClustering(kept.run);
    await store.changeRun(call, kept.id, (run) => {
      // Other clusters may have been put on show meanwhile, and the rule is not theirs.
      if (selectedClustering(run).membership !== membership) throw new Cancelled();
      return withResult(run, run.selectedK, { rule });
    });
    if (store.open.assigned?.choices.byRule) store.change({ assigned: null });
  }

  return {
    async fitRule(request: RuleRequest): Promise<void> {
      const kept = store.shown;
      board.refuseDuringLongJob();
      await board.start('rule', async (call) =>
        setRule(call, kept, await call('fitRule', { kept, request })),
      );
    },

    removeRule: async () => board.start('describing', (call) => setRule(call, store.shown)),
  };
}
