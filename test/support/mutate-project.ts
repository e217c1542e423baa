// Run as `mutate-project.ts PROJECT SEED TRIALS`, in a process of its own so that it can be capped.
// It changes the project at random, seals it again, and tries to open and use it.
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { silentMonitor as monitor } from '../../shared/core/monitor';
import { assignRows } from '../../shared/pipeline/assign-rows';
import { viewOfRun } from '../../shared/pipeline/run';
import { InputError } from '../../shared/core/problems';
import { Random } from '../../shared/maths/random';
import { packArchive, unpackArchive } from '../../src-main/files/project/archive';
import { decodeProject } from '../../src-main/files/project/project-file';
import { describeKept } from '../../src-main/files/project/describe-kept';
import { seal, unseal } from '../../src-main/files/project/envelope';
import { interpretRecipe, sourceOfRecipe } from '../../src-main/files/project/recipe-table';
import { exportContent } from '../../src-main/files/writers/export-content';
import { platform } from './platform';

const [path, seed, trials] = process.argv.slice(2);
const random = new Random(Number(seed));
const pick = (items) => items[random.below(items.length)];
const { body } = unseal({ name: path, bytes: readFileSync(path) });

const NUMBERS = [0, -1, 1, 0.5, 255, 65_535, 2 ** 31, 2 ** 32 - 1, 2 ** 53, 1e308, NaN, Infinity];
const OTHERS = [undefined, null, true, '', '__proto__', [], {}, new Uint8Array(), [[[]]]];

function changeBytes(original) {
  const bytes = Buffer.from(original);
  const at = random.below(2) ? random.below(bytes.length - 4) : 4 * random.below(2);
  if (random.below(4) === 0) return bytes.subarray(0, at);
  bytes.writeUInt32LE(pick([...NUMBERS, random.below(2 ** 30)]) >>> 0, at);
  return bytes;
}

/** Each step down is equally likely, so that long lists do not take all of the changes. */
function changeValue(holder) {
  const key = pick(Object.keys(holder));
  const value = holder[key];
  const hasParts = typeof value === 'object' && value !== null && Object.keys(value).length > 0;
  if (hasParts && random.below(8) > 0) changeValue(value);
  else if (typeof value === 'number') holder[key] = pick(NUMBERS);
  else if (value?.slice && random.below(2)) holder[key] = value.slice(1);
  else holder[key] = pick(OTHERS);
}

async function rewritten(archive, change) {
  const contents = unpackArchive(archive, z.any(), monitor);
  await change(contents);
  return Buffer.concat(await packArchive(contents, monitor));
}

const changeCells = (change) =>
  rewritten(body, async ({ file: { storedCells } }) => {
    storedCells[0].packed = await change(storedCells[0].packed);
  });

const MUTATIONS = [
  () => changeBytes(body),
  () => rewritten(body, changeValue),
  () => rewritten(body, ({ runs }) => changeValue(runs[0].run.model)),
  () => rewritten(body, ({ runs }) => changeValue(runs[0].run.clusterings)),
  () => changeCells(changeBytes),
  () => changeCells((cells) => rewritten(cells, changeValue)),
];

async function openAndUse(bytes) {
  const { recipe, runs } = decodeProject({ name: path, bytes }, monitor);
  const sourceOf = (of) => sourceOfRecipe(of, monitor);
  const source = await sourceOf(recipe);
  const { table } = interpretRecipe(source, recipe, monitor);
  for (const kept of runs) {
    const { run } = kept;
    const view = viewOfRun(run, await describeKept({ kept, sourceOf, platform, monitor }, table));
    for (const format of ['csv', 'json', 'html']) {
      const content = await exportContent(format, {
        table,
        run,
        view,
        includeRecords: true,
        monitor,
      });
      if (typeof content !== 'string') Array.from(content);
    }
    assignRows(run, source, platform, monitor);
  }
}

const tally = { opened: 0, refused: 0, faults: [] };
for (let trial = 0; trial < Number(trials); trial++) {
  const bytes = Buffer.concat(seal([await pick(MUTATIONS)()]));
  try {
    await openAndUse(bytes);
    tally.opened++;
  } catch (error) {
    if (error instanceof InputError) tally.refused++;
    else tally.faults.push(`Trial ${trial}: ${error.stack.split('\n').slice(0, 3).join(' ')}`);
  }
}
console.log(JSON.stringify({ ...tally, megabytes: process.resourceUsage().maxRSS / 1024 }));
