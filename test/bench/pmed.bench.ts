import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../shared/maths/random';
import { readPmed } from '../support/pmed';
import { reorderRows, seeds } from '../support/random-tables';
import { numbersFromR } from '../support/run-r';
import { solve } from '../support/solve';
import { inScratchFolder, markdownTable, mean, sum, timed } from './measuring';

const SEEDS = seeds(5);

/** The OR-Library's 40 instances, from a matrix in memory to medoids, beside R's FasterPAM. */
export default function pmedBench() {
  const instances = seeds(40).map(readPmed);
  const line = (name, rounds) => {
    const gaps = rounds.map((runs) =>
      runs.map(({ objective }, index) => objective / instances[index].optimum - 1),
    );
    const fewest = (counts) => Math.min(...counts.map((each) => each.filter(Boolean).length));
    return [
      name,
      fewest(gaps.map((each) => each.map((gap) => gap < 1e-9))),
      `${(100 * Math.max(...gaps.map(mean))).toFixed(3)}%`,
      fewest(rounds.map((runs) => runs.map(({ bound }) => bound?.proven))),
      Math.max(...rounds.map((runs) => sum(runs.map(({ seconds }) => seconds)))).toFixed(1),
    ];
  };
  const waggle = (method) =>
    SEEDS.map((seed) => instances.map((each) => solveShuffled(each, method, seed)));
  return markdownTable(
    ['Solver', 'Optima of 40', 'Mean gap', 'Proven', 'Total seconds'],
    [
      line('Waggle, default effort', waggle({})),
      line('Waggle, `thorough`', waggle({ effort: 'thorough' })),
      line('R, best of 100 starts', [instances.map(solveInR)]),
    ],
  );
}

function solveShuffled({ table, k }, method, seed) {
  const shuffled = reorderRows(table, new Random(seed).sample(table.rowCount, table.rowCount));
  const { value, seconds } = timed(() => solve(shuffled, k, { ...method, seed }));
  return { ...value, seconds };
}

function solveInR({ table, k }) {
  return inScratchFolder((folder) => {
    const path = join(folder, 'matrix');
    writeFileSync(path, table.matrix);
    const [objective, seconds] = numbersFromR(`
      library(cluster)
      n <- ${table.rowCount}
      d <- as.dist(matrix(readBin(${JSON.stringify(path)}, "double", n * n), n))
      set.seed(1)
      start <- function() pam(d, ${k}, variant = "faster", medoids = sample(n, ${k}))$objective[["swap"]]
      seconds <- system.time(best <- min(replicate(100, start())))[["elapsed"]]
      cat(round(best * n), seconds)`);
    return { objective, seconds };
  });
}
