// `npm run contract` holds the built CLI to the outputs of every release; words after `--`
// choose the cases whose names hold one of them.
// `npm run contract -- --freeze COMMIT PATH/cli.cjs` records those of a new release.
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildFolder } from '../support/platform';
import { CASES, COMMANDS } from './cases';
import { DECLINED, differences, isBreak } from './differences';
import { observeCase, observeFlags, RELEASED } from './observe';

const outFolder = mkdtempSync(join(tmpdir(), 'waggle-contract-'));

function freeze(release, cli) {
  const folder = join(RELEASED, release);
  // Fails if it exists: what a release printed is never recorded again.
  mkdirSync(folder);
  const cases = Object.entries(CASES).map(([name, how]) => {
    const outputs = observeCase(cli, name, how, { outFolder, projectFolder: outFolder });
    const project = `${name}.waggle`;
    if (outputs.waggle) copyFileSync(join(outFolder, project), join(folder, project));
    return { name, how, outputs };
  });
  writeFileSync(
    join(folder, 'outputs.json'),
    JSON.stringify({ flags: observeFlags(cli, COMMANDS), cases }),
  );
}

function* checks(release, cli) {
  const folder = join(RELEASED, release);
  const { flags, cases } = JSON.parse(readFileSync(join(folder, 'outputs.json'), 'utf8'));
  yield ['flags', differences(flags, observeFlags(cli, Object.keys(flags)))];
  for (const { name, how: released, outputs } of cases) {
    const how = { ...released, words: released.words + (DECLINED[name] ?? '') };
    const against = (projectFolder, fresh) =>
      differences(outputs, observeCase(cli, name, how, { outFolder, projectFolder }), fresh).filter(
        isBreak(name),
      );
    if (chosen.length > 0 && !chosen.some((word) => name.includes(word))) continue;
    yield [name, against(outFolder, how.freshProject ? '' : how.fresh)];
    if (how.words.includes('PROJECT:'))
      yield [`${name}, from the release's project`, against(folder, how.fresh)];
  }
}

function checkAll(cli) {
  const tally = { passed: 0, failed: 0 };
  for (const release of readdirSync(RELEASED).filter((name) => !name.includes('.'))) {
    for (const [name, faults] of checks(release, cli)) {
      tally[faults.length > 0 ? 'failed' : 'passed']++;
      console.log(`${faults.length > 0 ? 'FAILED' : 'ok'} ${release} ${name}`);
      for (const fault of faults.slice(0, 10)) console.log(`  ${fault.slice(0, 200)}`);
    }
  }
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  if (tally.failed > 0 || tally.passed === 0) process.exitCode = 1;
}

const chosen = process.argv.slice(2);
const [mode, release, cli] = chosen;
try {
  if (mode === '--freeze') freeze(release, resolve(cli));
  else checkAll(join(buildFolder, 'cli.cjs'));
} finally {
  rmSync(outFolder, { recursive: true });
}
