import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../shared/maths/random';
import { buildFolder } from '../support/platform';
import { inScratchFolder, markdownTable, measureProcess, median } from './measuring';

const [PATIENTS, VISITS, TESTS] = [20_000, 5, 20];

function writeMeasurements(path) {
  const random = new Random(1);
  appendFileSync(path, 'patient_id,day,test,value\n');
  for (let visit = VISITS - 1; visit >= 0; visit--) {
    const lines = Array.from({ length: PATIENTS * TESTS }, (_, at) => {
      const [patient, test] = [Math.floor(at / TESTS), at % TESTS];
      const value = (10 * (test + 1) * (1 + random.next())).toFixed(1);
      return `P${patient},${30 * visit + (patient % 30)},lab${test},${value}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
}

/** `inspect` on two million synthetic measurements, as they are and made into patients. */
export default function visitsBench() {
  return inScratchFolder((folder) => {
    const path = join(folder, 'long.csv');
    writeMeasurements(path);
    const long = ['--long', 'test,value', '--visits', 'patient_id,day'];
    const ways = {
      'Read only': [],
      'First values': long,
      Slopes: [...long, '--per-patient', 'value=slope'],
    };
    const measured = Object.entries(ways).map(([name, flags]) => {
      const words = [join(buildFolder, 'cli.cjs'), 'inspect', path, '--json', ...flags];
      const runs = Array.from({ length: 3 }, () => measureProcess(process.execPath, words));
      return [name, ...['seconds', 'megabytes'].map((key) => median(runs.map((run) => run[key])))];
    });
    return markdownTable(
      ['Work', 'Seconds', 'Against reading', 'Peak MB'],
      measured.map(([name, seconds, megabytes]) => [
        name,
        seconds.toFixed(1),
        (seconds / measured[0][1]).toFixed(2),
        megabytes.toFixed(0),
      ]),
    );
  });
}
