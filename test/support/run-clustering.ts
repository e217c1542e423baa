import { DEFAULT_METHOD } from '../../shared/settings/defaults';
import { silentMonitor } from '../../shared/core/monitor';
import { describe, ownPlan, outlineGroupings } from '../../shared/pipeline/describe';
import { selectedClustering, viewOfRun } from '../../shared/pipeline/run';
import { runClustering } from '../../shared/pipeline/run-clustering';
import { Random } from '../../shared/maths/random';
import { platform } from './platform';
import { valuesOf } from './read-table';
import { makeColumn, makeTable } from './tables';

const PROVENANCE = {
  fileName: 'test.csv',
  sha256: '0',
  version: '0',
  createdAt: '2000-01-01T00:00:00Z',
};

/** `method` may give one `k` for `kMin` and `kMax`. */
export function runOn(table, { k, ...method }, monitor = silentMonitor) {
  const range = k ? { kMin: k, kMax: k } : {};
  const settings = {
    reading: {},
    columns: [],
    method: { ...DEFAULT_METHOD, threads: 1, ...method, ...range },
  };
  return runClustering({ table, settings, provenance: PROVENANCE, platform, monitor });
}

export function viewOf(run, table) {
  const shown = describe(run, table, ownPlan(run, table), silentMonitor);
  return viewOfRun(run, {
    ...shown,
    groupings: outlineGroupings(run, shown, table, silentMonitor),
  });
}

/** The selected K's rows, and its result with all that is derived from it. */
export function clusteringOf(table, method) {
  const run = runOn(table, method);
  return { ...selectedClustering(run), result: viewOf(run, table).result };
}

/** Synthetic bell-shaped groups whose centres are `gap` standard deviations apart in each column. */
export function blobTable({ sizes, columns = 4, gap = 6, missing = 0, seed = 1 }) {
  const random = new Random(seed);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const groups = sizes.flatMap((size, group) => new Array(size).fill(group));
  const features = Array.from({ length: columns }, (_, column) => {
    const draw = (group) => gap * ((group + column) % sizes.length) + normal();
    const cells = groups.map((group) => (random.next() < missing ? null : draw(group)));
    return makeColumn(`x${column + 1}`, cells);
  });
  return makeTable([...features, makeColumn('group', groups.map(String), { role: 'label' })]);
}

export function csvOf({ columns, rowCount }) {
  const cells = columns.map(valuesOf);
  const lines = Array.from({ length: rowCount }, (_, row) =>
    cells.map((column) => column[row] ?? 'NA'),
  );
  return [columns.map(({ name }) => name), ...lines].map((line) => line.join()).join('\n');
}
