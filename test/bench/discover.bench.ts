import { join } from 'node:path';
import { buildFolder } from '../support/platform';
import { referencePath } from '../support/reference-data';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { inScratchFolder, markdownTable, measureProcess } from './measuring';
import { releasedCli } from './released-build';

const BASELINE_LABS =
  'age,num.co,scoma,meanbp,wblc,hrt,resp,temp,pafi,alb,bili,crea,sod,ph,glucose,bun,urine';

const measure = (cli, ...words) => measureProcess(process.execPath, [cli, ...words, '--quiet']);
const today = (...words) => measure(join(buildFolder, 'cli.cjs'), ...words);
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

const middleOfFive = (path) =>
  Array.from({ length: 5 }, () => today('discover', path)).sort((a, b) => a.seconds - b.seconds)[2];

function line(work, ours, against, other) {
  return [
    work,
    shown(ours),
    other ? `${against}: ${shown(other)}` : '',
    other ? (other.seconds / ours.seconds).toFixed(2) : '',
  ];
}

/** Whole processes, from the file to the printed result. */
export default function discoverBench() {
  const released = (...words) => measure(releasedCli(), ...words);
  const support = referencePath('large/support2.csv');
  const inR = (script) => measureProcess('Rscript', ['-e', script]);
  return inScratchFolder((folder) => {
    const labs = join(folder, 'labs.csv');
    const columns = JSON.stringify(BASELINE_LABS);
    inR(
      `write.csv(read.csv(${JSON.stringify(support)})[strsplit(${columns}, ",")[[1]]], ${JSON.stringify(labs)}, row.names = FALSE)`,
    );
    const mclust = inR(
      `suppressMessages(library(mclust)); set.seed(1); x <- read.csv(${JSON.stringify(labs)}); x <- sapply(x, function(v) replace(v, is.na(v), median(v, na.rm = TRUE))); cat(Mclust(x, G = 1:8, verbose = FALSE)$G)`,
    );
    const synthetic = (rows, columns) => {
      const path = join(folder, `${rows}x${columns}.csv`);
      writeSyntheticCsv(path, { rows, columns });
      return path;
    };
    const million = synthetic(1_000_000, 20);
    const large = today('discover', million);
    const sweep = ['--k', '2-8', '--refine'];
    const stability = ['--stability', '100'];
    return markdownTable(
      ['`discover` on', 'Today', 'Against', 'Ratio'],
      [
        line(
          'SUPPORT2’s 17 baseline numbers',
          today('discover', labs),
          '`Mclust(G = 1:8)`',
          mclust,
        ),
        line(
          'SUPPORT2, `--stability 100`',
          today('discover', support, ...stability),
          'released `cluster --k 2-8 --refine`',
          released('cluster', support, ...sweep, ...stability),
        ),
        line('500 x 12, median of five', middleOfFive(synthetic(500, 12))),
        line(
          '1,000,000 x 20',
          large,
          'released `cluster --k 2-8 --refine`',
          released('cluster', million, ...sweep),
        ),
        line(
          '100,000 x 20',
          today('discover', synthetic(100_000, 20)),
          'ten times the rows',
          large,
        ),
        line(
          '2,000 x 100',
          today('discover', synthetic(2_000, 100)),
          'ten times the columns',
          today('discover', synthetic(2_000, 1_000)),
        ),
      ],
    );
  });
}
