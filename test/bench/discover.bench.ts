import { join } from 'node:path';
import { buildFolder } from '../support/platform';
import { referencePath } from '../support/reference-data';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { inScratchFolder, markdownTable, measureProcess } from './measuring';
import { LAST_RELEASE, releasedCli } from './released-build';

const BASELINE_LABS =
  'age,num.co,scoma,meanbp,wblc,hrt,resp,temp,pafi,alb,bili,crea,sod,ph,glucose,bun,urine';

const discover =
  (cli, ...words) =>
  () =>
    measureProcess(process.execPath, [cli, 'discover', ...words, '--quiet']);
const today = (...words) => discover(join(buildFolder, 'cli.cjs'), ...words);
const inR = (script) => measureProcess('Rscript', ['-e', script]);
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** The two take turns, so that a slow spell of the machine falls on both. */
function compare(work, ours, against, other, repeats = 3) {
  const turns = Array.from({ length: repeats }, () => [ours(), other()]);
  const [own, theirs] = [0, 1].map(
    (side) => turns.map((turn) => turn[side]).sort((a, b) => a.seconds - b.seconds)[repeats >> 1],
  );
  const ratio = (theirs.seconds / own.seconds).toFixed(2);
  return [work, shown(own), `${against}: ${shown(theirs)}`, ratio];
}

const besideRelease = (work, ...words) =>
  compare(work, today(...words), LAST_RELEASE, discover(releasedCli(LAST_RELEASE), ...words));

/** Whole processes, from the file to the printed result. */
export default function discoverBench() {
  const support = referencePath('large/support2.csv');
  return inScratchFolder((folder) => {
    const labs = join(folder, 'labs.csv');
    const columns = JSON.stringify(BASELINE_LABS);
    inR(
      `write.csv(read.csv(${JSON.stringify(support)})[strsplit(${columns}, ",")[[1]]], ${JSON.stringify(labs)}, row.names = FALSE)`,
    );
    const mclust = () =>
      inR(
        `suppressMessages(library(mclust)); set.seed(1); x <- read.csv(${JSON.stringify(labs)}); x <- sapply(x, function(v) replace(v, is.na(v), median(v, na.rm = TRUE))); cat(Mclust(x, G = 1:8, verbose = FALSE)$G)`,
      );
    const synthetic = (rows, columns) => {
      const path = join(folder, `${rows}x${columns}.csv`);
      writeSyntheticCsv(path, { rows, columns });
      return path;
    };
    const million = synthetic(1_000_000, 20);
    const [tenth, narrow] = [synthetic(100_000, 20), synthetic(2_000, 100)];
    const wide = synthetic(2_000, 1_000);
    return markdownTable(
      ['`discover` on', 'Today', 'Against', 'Ratio'],
      [
        compare('SUPPORT2’s 17 baseline numbers', today(labs), '`Mclust(G = 1:8)`', mclust, 1),
        besideRelease('500 x 20', synthetic(500, 20)),
        besideRelease('NHANES adults', referencePath('large/nhanes-adults.csv')),
        besideRelease('SUPPORT2, `--stability 100`', support, '--stability', '100'),
        besideRelease('1,000,000 x 20, to CSV', million, '--out', join(folder, 'out.csv')),
        compare('100,000 x 20', today(tenth), 'ten times the rows', today(million), 1),
        compare('2,000 x 100', today(narrow), 'ten times the columns', today(wide), 1),
      ],
    );
  });
}
