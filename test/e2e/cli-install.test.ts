import { exec } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { describeIf } from '../support/requirements';
import { TWO_GROUPS } from '../support/sample-files';
import { scratchFolder } from '../support/scratch-folder';

const SLOW = 900_000;
const checkout = join(import.meta.dirname, '../..');
const scratch = scratchFolder();
scratch.write('table.csv', TWO_GROUPS);

// What `npm test` leaves in the environment would point the inner npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package_|config_(local_)?prefix)|NODE_ENV)/i.test(name),
  ),
);
const shell = async (command, cwd = scratch.folder) =>
  (await promisify(exec)(command, { cwd, env })).stdout;

/** Installs into a fresh folder, and uses the command there. */
async function expectToInstall(name, source, { globally }) {
  const folder = scratch.path(name);
  mkdirSync(folder);
  await shell(
    `npm install ${globally ? '--global' : ''} --no-audit --prefix "${folder}" "${source}"`,
  );
  const globalBin = process.platform === 'win32' ? '' : 'bin';
  const waggle = `"${join(folder, globally ? globalBin : 'node_modules/.bin', 'waggle')}"`;
  const clustersOf = async (words) =>
    JSON.parse(await shell(`${waggle} ${words} --json`, folder)).clusters;

  const outputs = '--out rows.xlsx --out report.html --out study.waggle';
  const clusters = await clustersOf(`cluster ../table.csv --k 2 --label outcome ${outputs}`);
  expect(new Set(clusters)).toEqual(new Set([1, 2, null]));
  expect(await clustersOf('assign study.waggle rows.xlsx')).toEqual(clusters);
}

/** Side by side, since each takes up to a minute. */
const expectToInstallBothWays = (name, source) =>
  Promise.all(
    [false, true].map((globally) => expectToInstall(`${name}-${globally}`, source, { globally })),
  );

describe("the README's commands", () => {
  const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
  const builtAt = () => statSync(join(checkout, 'out/node/cli.cjs')).mtimeMs;

  /** With a cache of their own, and their files written elsewhere. */
  async function runNpxCommands() {
    const commands = readme.match(/^npx waggle .*/gm);
    for (const command of commands) {
      const elsewhere = command
        .replace('npx', `npx --cache "${scratch.path('npm-cache')}"`)
        .replace(/(?<=--out )\S+/g, (name) => `"${scratch.path(name)}"`);
      expect(await shell(elsewhere, checkout)).toMatch(/Studied: 699/);
    }
  }

  // `npm ci`, `npm start` and `npm test` each build, and do nothing else to the command.
  it('work in any order, and npx builds nothing', { timeout: SLOW }, async () => {
    const before = builtAt();
    await runNpxCommands();
    expect(builtAt()).toBe(before);
    await shell('npm run build', checkout);
    await runNpxCommands();
  });
});

describe('the command, packed', () => {
  it('installs and runs outside the checkout', { timeout: SLOW }, async () => {
    await shell(`npm pack --pack-destination "${scratch.folder}"`, checkout);
    const packed = scratch.path(readdirSync(scratch.folder).find((name) => name.endsWith('.tgz')));
    await expectToInstallBothWays('packed', packed);
  });
});

describeIf(
  process.env.WAGGLE_REQUIRE_ALL && existsSync(join(checkout, '.git')),
  'a git checkout, and WAGGLE_REQUIRE_ALL=1 since it downloads the build tools',
  'the command, from a git URL',
  () => {
    it('installs and runs, locally and globally', { timeout: SLOW }, async () => {
      await expectToInstallBothWays('git', `git+${pathToFileURL(checkout)}`);
    });
  },
);
