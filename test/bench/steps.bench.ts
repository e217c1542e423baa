import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../shared/maths/random';
import { buildFolder } from '../support/platform';
import { seeds } from '../support/random-tables';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { inScratchFolder, markdownTable, measureProcess, median } from './measuring';

const ROWS = 1_000_000;
/** As much work as CKD-EPI 2021, with an answer that hardly ever repeats. */
const RATIO = 'measure_1 / if(kind_2 = "blue", 140, 180)';
const FORMULA = `142 * min(${RATIO}, 1)^if(kind_2 = "blue", -0.241, -0.302) * max(${RATIO}, 1)^-1.2 * 0.9938^measure_3 * if(kind_2 = "blue", 1.012, 1)`;

/** Twenty synthetic columns, after IDs in an order of the file's own. */
function writePatients(path, seed, zeros) {
  writeSyntheticCsv(path, { rows: ROWS, seed });
  const [header, ...lines] = readFileSync(path, 'latin1').trim().split('\n');
  const ids = new Random(seed).sample(ROWS, ROWS);
  const names = seed === 1 ? header : header.replaceAll('_', '_b');
  const rows = lines.map((line, row) => `${zeros}${ids[row] + 1},${line}\n`);
  writeFileSync(path, `patient_id,${names}\n${rows.join('')}`);
}

/** `inspect` on two files of a million rows: alone, merged by a guessed key, and with a formula. */
export default function stepsBench() {
  return inScratchFolder((folder) => {
    const [first, second] = ['first.csv', 'second.csv'].map((name) => join(folder, name));
    writePatients(first, 1, '');
    writePatients(second, 2, '00');
    const ways = [
      [first],
      [second],
      [first, '--merge', second],
      [first, '--compute', `egfr=${FORMULA}`],
    ];
    const inspect = (words) =>
      measureProcess(process.execPath, [
        join(buildFolder, 'cli.cjs'),
        'inspect',
        ...words,
        '--json',
      ]);
    const rounds = seeds(5).map(() => ways.map(inspect));
    const [one, other, merged, computed] = ways.map((_, at) =>
      median(rounds.map((round) => round[at].cpuSeconds)),
    );
    const peak = (at) => Math.max(...rounds.map((round) => round[at].megabytes)).toFixed(0);
    return markdownTable(
      ['Work', 'CPU seconds', 'Against reading', 'Peak MB'],
      [
        ['Reading both', (one + other).toFixed(1), '', peak(1)],
        [
          'Reading and merging them',
          merged.toFixed(1),
          (merged / (one + other)).toFixed(2),
          peak(2),
        ],
        [
          'The formula, beyond reading',
          (computed - one).toFixed(1),
          (computed / one - 1).toFixed(2),
          peak(3),
        ],
      ],
    );
  });
}
