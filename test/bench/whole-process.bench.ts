import { seeds } from '../support/random-tables';
import { referencePath } from '../support/reference-data';
import { markdownTable, mean, measureCluster, measureProcess, median } from './measuring';
import { LAST_RELEASE, releasedCli } from './released-build';

const [WAGGLE_SEEDS, R_SEEDS] = [21, 3];

// The flags give both programs the same features, of the same types.
const TABLES = [
  {
    name: 'Mushroom',
    file: 'large/agaricus-lepiota.data',
    flags: ['--ignore', 'V1'],
    readInR: 'read.csv(path, header = FALSE, na.strings = "?", colClasses = "factor")[, -1]',
  },
  {
    name: 'SUPPORT2',
    file: 'large/support2.csv',
    flags: ['--categorical', 'income'],
    readInR: 'read.csv(path, na.strings = "", stringsAsFactors = TRUE)',
  },
];

/**
 * From file to labels under `gower` with K = 5, beside the released build and beside `daisy` and
 * `pam(variant = "faster")`.
 */
export default function wholeProcessBench() {
  const lines = TABLES.flatMap(({ name, file, flags, readInR }) => {
    const path = referencePath(file);
    const words = (seed) => ['--k', '5', '--distance', 'gower', '--seed', `${seed}`, ...flags];
    const rounds = seeds(WAGGLE_SEEDS).map((seed) => ({
      today: measureCluster(path, words(seed)),
      released: measureCluster(path, words(seed), releasedCli(LAST_RELEASE)),
    }));
    const programs = {
      Today: summarise(rounds.map(({ today }) => today)),
      [LAST_RELEASE]: summarise(rounds.map(({ released }) => released)),
      R: summarise(seeds(R_SEEDS).map((seed) => measureInR(path, readInR, seed))),
    };
    return Object.entries(programs).map(([program, { seconds, megabytes, objectives }]) => [
      name,
      program,
      seconds.toFixed(2),
      (seconds / programs.Today.seconds).toFixed(2),
      megabytes.toFixed(0),
      objectives,
    ]);
  });
  const header = [
    'Table',
    'Program',
    'Seconds',
    'Times today’s',
    'Peak MB',
    'Objective: mean, worst',
  ];
  return markdownTable(header, lines);
}

const summarise = (runs) => ({
  seconds: median(runs.map(({ seconds }) => seconds)),
  megabytes: median(runs.map(({ megabytes }) => megabytes)),
  objectives: [mean, (all) => Math.max(...all)]
    .map((of) => of(runs.map(({ objective }) => objective)).toFixed(1))
    .join(', '),
});

function measureInR(path, read, seed) {
  const run = measureProcess('Rscript', [
    '-e',
    `library(cluster); path <- ${JSON.stringify(path)}; table <- ${read}; set.seed(${seed}); ` +
      'fit <- pam(daisy(table, metric = "gower"), 5, variant = "faster"); ' +
      'cat(format(fit$objective[["swap"]] * nrow(table), digits = 12), fit$clustering)',
  ]);
  return { ...run, objective: parseFloat(run.stdout) };
}
