// Run as a process of its own, so that a reader that hangs or fills the memory can be stopped.
import { unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { silentMonitor } from '../../shared/core/monitor';
import { InputError } from '../../shared/core/problems';
import { Random } from '../../shared/maths/random';
import { summariseTable } from '../../shared/table/summary/summarise-table';
import { readMatrix } from '../../src-main/files/readers/read-matrix';
import { fileOf, fixture, readTable } from './read-table';

const SIGNS = Buffer.from('\0\xff\x7f\x80"\',;\n\r{}%@ 09-', 'latin1');

function mutate(original, random) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length);
    const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
    const kind = random.below(10);
    if (kind < 4) bytes[at] = random.below(256);
    else if (kind < 7) bytes[at] = SIGNS[random.below(SIGNS.length)];
    else if (kind < 8) bytes = Buffer.concat([head, tail.subarray(random.below(40))]);
    else if (kind < 9) bytes = Buffer.concat([head, tail.subarray(0, random.below(40)), tail]);
    else bytes = head;
  }
  return bytes;
}

/** A checksum would catch a change to the archive itself, so this changes a part inside. */
function mutatePart(zip, random) {
  const parts = unzipSync(zip);
  const names = Object.keys(parts).filter((name) => /sheet|content|strings|workbook/i.test(name));
  const name = names[random.below(names.length)];
  return zipSync({ ...parts, [name]: mutate(parts[name], random) }, { level: 0 });
}

async function asTable(bytes) {
  const table = await readTable(bytes);
  if (table.columns.some(({ values }) => values.length !== table.rowCount))
    throw new Error('Ragged');
  summariseTable(table);
}
const asMatrix = (bytes) => readMatrix(fileOf(bytes), {}, silentMonitor);
const TEXT = 'Title\n\nid;"a;b";when\n1;"x ""y""\nz";1.2.2020\n2;1.234,5;NA\n3;Niš;\nTotal;3;\n';
const SURVEY = 'ID,性别,SBP,\n,,前,后\n1,男,120,110\n2,女,130,125\n3,女,150,131\n,,,\n,,400,366\n';
const fromFixture = (rounds, change) => (name) => ({ name, bytes: fixture(name), rounds, change });

const SAMPLES = [
  { name: 'text', bytes: TEXT, rounds: 400 },
  { name: 'UTF-16 text', bytes: iconv.encode(TEXT, 'utf-16'), rounds: 100 },
  { name: 'GBK text', bytes: iconv.encode(SURVEY, 'gbk'), rounds: 200 },
  { name: 'matrix', bytes: ',a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n', rounds: 300, read: asMatrix },
  ...['trial.arff', 'clinic.sav', 'clinic-plain.sav', 'clinic.zsav'].map(fromFixture(300, mutate)),
  ...['survey-114.dta', 'survey-118.dta', 'survey.xpt'].map(fromFixture(400, mutate)),
  ...['survey.sas7bdat', 'clinic.rds', 'trial-uncompressed.parquet', 'trial-snappy.parquet'].map(
    fromFixture(300, mutate),
  ),

  ...['ward.xlsx', 'ward.xls'].map(fromFixture(100, mutate)),
  ...['ward.xlsx', 'ward.ods'].map(fromFixture(100, mutatePart)),
];

for (const { name, bytes, rounds, read = asTable, change = mutate } of SAMPLES) {
  const random = new Random(7);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    await read(change(bytes, random)).catch((error) => {
      if (error instanceof InputError && !/undefined|\[object/.test(error.message))
        return refused++;
      throw new Error(`${name}, round ${round}`, { cause: error });
    });
  }
  const megabytes = process.resourceUsage().maxRSS / 1024;
  process.stdout.write(`${JSON.stringify({ name, rounds, refused, megabytes })}\n`);
}
