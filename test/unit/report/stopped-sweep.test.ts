import { describe, expect, it } from 'vitest';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { hasOption } from '../../../shared/models/setups';
import { silentMonitor } from '../../../shared/core/monitor';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import { disclose } from '../../../shared/report/disclose/disclose';
import { reproduceAdvice, reproduceCommand } from '../../../shared/report/reproduce-command';
import { verdict } from '../../../shared/report/verdict';
import { MODEL_NAMES } from '../../../shared/settings/vocabulary';
import { platform } from '../../support/platform';
import { viewOf } from '../../support/run-clustering';
import { syntheticTable } from '../../support/synthetic-table';

const STOPPED_AT = 6;

/** K = 2 of a sweep that the user stopped at a later K. */
function earlierK(model, kMax) {
  let reached = 0;
  const monitor = {
    ...silentMonitor,
    // The pilot of the latent classes reports no objective.
    report: ({ k, objective }) => (reached = objective === undefined ? reached : k),
    shouldWrapUp: () => reached === STOPPED_AT,
  };
  const method = { ...DEFAULT_METHOD, model, kMin: 2, kMax, threads: 1 };
  const table = syntheticTable({ rows: 200, columns: 8 });
  const run = runClustering({
    table,
    settings: { reading: {}, columns: [], method: { ...method, search: 'paper', iterations: 2 } },
    provenance: { fileName: 'table.csv' },
    platform,
    monitor,
  });
  return viewOf({ ...run, selectedK: 2 }, table);
}

describe.each(MODEL_NAMES.filter((model) => hasOption(model, 'bees')))(
  'a stopped sweep of the %s model',
  (model) => {
    it.each([STOPPED_AT, 12])('keeps its caveat at a K that was finished (up to %i)', (kMax) => {
      const view = earlierK(model, kMax);
      expect(view.result.search.stopReason).not.toBe('stopped');
      expect(verdict(view).at(-1)).toContain('cut short');
      expect(verdict(disclose(view, { hideBelow: 3 })).at(-1)).toContain('cut short');
      expect(reproduceAdvice(view)).toContain('may end elsewhere');
      expect(reproduceCommand(view)).toContain(`--k 2-${view.sweep.at(-1).k} `);
      expect(reproduceCommand(view)).toContain('--select-k 2');
    });
  },
);
