import type { MemberQuery, RequestOf } from '../../shared/ipc/channels';
import { withComparison } from '../../shared/pipeline/compare-runs';
import { selectedClustering } from '../../shared/pipeline/run';
import type { WorkerClient } from '../worker/worker-client';
import type { DocumentStore } from './document-store';

/** Questions about rows, which only the worker can answer. */
export function rowPages(store: DocumentStore, worker: WorkerClient) {
  const serials = new WeakMap<object, number>();
  let lastSerial = 0;

  return {
    previewRows: async (page: RequestOf<'previewRows'>) =>
      worker.query('previewRows', { recipe: store.open.project.recipe, page }),

    async memberRows(query: MemberQuery) {
      const isAssigned = query.source === 'assignment';
      const { recipe } = isAssigned ? store.assigned : store.shown;
      const rows = isAssigned
        ? store.assigned.assignment
        : selectedClustering(store.shown.run).membership;
      const serial = serials.get(rows) ?? ++lastSerial;
      serials.set(rows, serial);
      const places = isAssigned
        ? store.assigned.assignment.places
        : store.shown.run.continuum?.places;
      return worker.query('memberPage', { recipe, members: { ...rows, places, serial }, query });
    },

    async compareRuns(id: number) {
      const [{ recipe, run: first }, other] = [store.shown, store.runWithId(id)];
      const found = await worker.query('compare', { recipe, first, second: other.run });
      // Other clusters may have been put on show meanwhile.
      const now = store.shown;
      const [was, is] = [first, now.run].map((run) => selectedClustering(run).membership.cluster);
      if (was !== is) return found;
      const run = withComparison(now.run, other.run, other.name ?? `Run ${id}`, found);
      const runs = store.open.project.runs.map((kept) => (kept === now ? { ...kept, run } : kept));
      if (run !== now.run) store.changeProject({ runs });
      return found;
    },
  };
}
