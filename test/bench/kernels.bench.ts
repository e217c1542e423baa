import { SearchWatch } from '../../shared/colony/search-watch';
import { weightedPointsOf } from '../../shared/models/medoids/distance/point-space';
import { StoredMatrix } from '../../shared/models/medoids/distance/stored-matrix';
import { paperSearch } from '../../shared/models/medoids/search/paper-search';
import { colonySize } from '../../shared/models/setups';
import { silentMonitor } from '../../shared/core/monitor';
import { Random } from '../../shared/maths/random';
import { plainMatrix, plainRows } from '../support/plain-engine';
import { seeds } from '../support/random-tables';
import { readUciTables } from '../support/reference-tables';
import { spaceOf } from '../support/stored-matrix';
import { markdownTable, median, sum, timed } from './measuring';

/** The published search under `logic`, distances included, on one thread: plain against tuned. */
export default async function kernelsBench() {
  const results = (await readUciTables()).map(({ name, table, k }) => {
    const { team, space } = spaceOf(table, 'logic', false);
    const clients = weightedPointsOf(space, space.rows);
    const search = (matrix, seed) => {
      const size = colonySize({ model: 'medoids', search: 'paper' });
      return paperSearch(matrix, k, size, new Random(seed), new SearchWatch(silentMonitor, k));
    };
    const rounds = seeds(5).map((seed) => ({
      plain: timed(() => search(plainMatrix(plainRows(space)), seed)),
      tuned: timed(() =>
        search(new StoredMatrix(team, space, clients.points, clients, silentMonitor), seed),
      ),
    }));
    const same = rounds.every(
      ({ plain, tuned }) =>
        `${plain.value.medoids}` === `${tuned.value.medoids}` &&
        plain.value.cost === tuned.value.cost * space.storage.unit,
    );
    const seconds = (path) => median(rounds.map((round) => round[path].seconds));
    return { name, rows: table.rowCount, plain: seconds('plain'), tuned: seconds('tuned'), same };
  });
  const total = (field) => sum(results.map((result) => result[field]));
  const all = { name: '**All nine**', rows: '', plain: total('plain'), tuned: total('tuned') };
  return markdownTable(
    ['Table', 'Rows', 'Plain ms', 'Tuned ms', 'Times faster', 'Same result'],
    [...results, { ...all, same: results.every(({ same }) => same) }].map((result) => [
      result.name,
      result.rows,
      (1_000 * result.plain).toFixed(0),
      (1_000 * result.tuned).toFixed(0),
      (result.plain / result.tuned).toFixed(1),
      result.same ? 'yes' : 'no',
    ]),
  );
}
