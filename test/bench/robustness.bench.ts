import { join } from 'node:path';
import { buildFolder } from '../support/platform';
import { referencePath } from '../support/reference-data';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { inScratchFolder, markdownTable, measureProcess } from './measuring';

const cpuSeconds = (...words) =>
  measureProcess(process.execPath, [join(buildFolder, 'cli.cjs'), 'discover', ...words, '--quiet'])
    .cpuSeconds;

/** What all the checks add to one `discover`, in the CPU time of whole processes. */
export default function robustnessBench() {
  return inScratchFolder((folder) => {
    const small = join(folder, 'small.csv');
    writeSyntheticCsv(small, { rows: 500, columns: 20 });
    const tables = { '500 x 20': small, SUPPORT2: referencePath('large/support2.csv') };
    const lines = Object.entries(tables).map(([name, path]) => {
      const once = cpuSeconds(path);
      const checks = cpuSeconds(path, '--robustness') - once;
      return [name, ...[once, checks, checks / once].map((figure) => figure.toFixed(1))];
    });
    return markdownTable(['Table', '`discover`, seconds', 'The checks, seconds', 'Ratio'], lines);
  });
}
