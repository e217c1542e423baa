import { SearchWatch } from '../../shared/colony/search-watch';
import { swapSearch } from '../../shared/models/medoids/search/swap-search';
import { silentMonitor } from '../../shared/core/monitor';
import { Random } from '../../shared/maths/random';
import { plainTerrain } from '../support/plain-engine';
import { seeds } from '../support/random-tables';
import { readReferenceTable } from '../support/reference-tables';
import { solve, withSolver } from '../support/solve';
import { markdownTable } from './measuring';

const K = 5;

/** What the search loses by doing without a full matrix, on 32,561 rows. Needs 5 GB. */
export default async function adultBench() {
  const table = await readReferenceTable('large/adult.data', [{ name: 'V15', role: 'label' }]);
  const references = {
    logic: () => solve(table, K, { distance: 'logic', memoryBudget: 1_900 }).objective,
    graded: () => searchPlainMatrix(table, 'graded'),
  };
  const lines = Object.entries(references).map(([distance, searchFullMatrix]) => {
    const full = searchFullMatrix();
    const runs = seeds(10).map((seed) => solve(table, K, { distance, seed }).objective);
    const worst = Math.max(...runs);
    return [
      `\`${distance}\``,
      full.toFixed(1),
      worst.toFixed(1),
      `${(100 * (worst / full - 1)).toFixed(2)}%`,
    ];
  });
  return markdownTable(
    ['Distance', 'Full matrix', 'Without, worst of 10 seeds', 'Difference'],
    lines,
  );
}

/** Four bytes a distance make more than the kernels can address, so the plain version runs it. */
function searchPlainMatrix(table, distance) {
  return withSolver(table, { distance }, ({ distances }) => {
    const rows = [];
    distances.scan(distances.rows, distances.rows, (_, toAll) => rows.push(toAll.slice()));
    const terrain = plainTerrain(rows, new Float32Array(rows.length).fill(1));
    const plan = { bees: 8, passes: 1, iterations: 1, work: Infinity, patience: Infinity };
    return swapSearch(terrain, K, plan, new Random(1), new SearchWatch(silentMonitor, K)).cost;
  });
}
