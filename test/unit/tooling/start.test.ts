import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { downloadFailure } from '../../../src-main/tooling/electron-runtime';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();

// Windows and macOS always have a display.
it.runIf(process.platform === 'linux')('with no display, names a command that works', () => {
  const node = (...args) =>
    spawnSync(process.execPath, args, {
      env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' },
      encoding: 'utf8',
    });
  const { status, stderr } = node('--import', 'tsx', 'src-main/tooling/start.ts');
  expect(status).toBe(1);
  expect(stderr).toContain('There is no display');
  const words = /npx waggle (.+)/.exec(stderr)[1].split(' ');
  expect(node('out/node/cli.cjs', ...words).status).toBe(0);
});

it('has commands in the README that are plain words, as PowerShell 5.1, cmd and zsh all take', () => {
  const blocks = [...readFileSync('README.md', 'utf8').matchAll(/```sh\r?\n([^`]*)```/g)];
  const commands = blocks.flatMap(([, block]) => block.trim().split(/\r?\n/));
  expect(commands).toEqual(expect.arrayContaining(['npm start', 'npm test']));
  for (const command of commands) expect(command).toMatch(/^np[mx]( [\w./:-]+)+$/);
});

it('installs before a build, if a package is absent or not the locked version', () => {
  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const name of ['start', 'test']) expect(scripts[name]).toMatch(/^npm run build && /);
  const packages = { '': { devDependencies: { tsx: '^2' } }, 'node_modules/tsx': { version: '2' } };
  scratch.write('package-lock.json', JSON.stringify({ packages }));
  const npm = scratch.write('npm.cjs', 'console.log(process.argv[2])');
  const npmCommands = () =>
    spawnSync(process.execPath, [resolve(scripts.prebuild.replace('node ', ''))], {
      cwd: scratch.folder,
      env: { ...process.env, npm_execpath: npm, npm_lifecycle_event: 'prebuild' },
      encoding: 'utf8',
    }).stderr.trim();
  expect(npmCommands()).toBe('ci');
  mkdirSync(scratch.path('node_modules/tsx'), { recursive: true });
  scratch.write('node_modules/tsx/package.json', '{ "version": "1" }');
  expect(npmCommands()).toBe('ci');
  scratch.write('node_modules/tsx/package.json', '{ "version": "2" }');
  expect(npmCommands()).toBe('');
});

it('names the likely causes of a failed download, and an old Node only if it is one', () => {
  const stderr = '(node:7) ExperimentalWarning: a module\nTypeError: fetch failed\n    at node:13';
  expect(downloadFailure(stderr, '22.9.0')).toMatch(/fetch failed.*USE_PROXY.*22\.12 or later/s);
  expect(downloadFailure(stderr, '22.12.0')).not.toContain('or later');
  expect(readFileSync('node_modules/electron/package.json', 'utf8')).toContain('">= 22.12.0"');
});
