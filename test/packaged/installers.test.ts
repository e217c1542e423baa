import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { configureBuildCommand, createYargs, normalizeOptions } from 'electron-builder/out/builder';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { projectFolder } from '../../src-main/tooling/project-folder';
import { scratchFolder } from '../support/scratch-folder';

// No installer can be built here, so these hold the configuration to the sources that will read it.

const config = await getConfig(projectFolder, null, null);
const scratch = scratchFolder();
const sourceOf = (path) => readFileSync(`${projectFolder}/node_modules/${path}`, 'utf8');

it('gives each launch of the portable build a folder of its own', () => {
  expect(config.portable.unpackDirName).toBe(true);
  // The typings say the opposite, so an update that follows them must be noticed.
  expect(sourceOf('app-builder-lib/out/targets/nsis/NsisTarget.js')).toMatch(
    /if \(typeof unpackDirName === "string" \|\| !unpackDirName\) \{\s+defines.UNPACK_DIR_NAME =/,
  );
});

it('asks for the systems that Electron needs', () => {
  expect(config.mac.minimumSystemVersion).toBe('13.0');
  expect(sourceOf('electron/README.md')).toMatch(/macOS \(Ventura and up\).*Windows 10 and up/s);
});

it.each(['.github/workflows/build.yml', 'docs/development/releasing.md'])(
  'knows the signing options in %s',
  async (path) => {
    const text = readFileSync(`${projectFolder}/${path}`, 'utf8');
    const words = [...new Set(text.match(/(-c|--config)\.[\w.]+=\S+/g))];
    const { config: signing } = normalizeOptions(configureBuildCommand(createYargs()).parse(words));
    expect(signing.win).toBeDefined();
    await validateConfiguration(await getConfig(projectFolder, null, signing), {
      isEnabled: false,
    });
  },
);

it.skipIf(process.platform === 'win32')('fails a signed Mac build that was not notarised', () => {
  cpSync(`${projectFolder}/.github`, scratch.path('.github'), { recursive: true });
  mkdirSync(scratch.path('release'));
  scratch.write('release/Waggle-1.dmg', '');
  // Stand-ins for Apple's tools. The app that `ditto` installs passes its self-check.
  const tools = `arch() { :; }; hdiutil() { :; }; spctl() { :; }; xcrun() { return "$STAPLER"; }
    ditto() {
      mkdir -p "$2/Contents/MacOS"
      printf '#!/bin/sh\\ntouch "\${1#*=}"' >"$2/Contents/MacOS/Waggle"
      chmod +x "$2/Contents/MacOS/Waggle"
    }`;
  const system = { RUNNER_OS: 'macOS', BASH_ENV: scratch.write('tools.sh', tools) };
  const status = (SIGN_MAC, STAPLER) =>
    spawnSync('bash', [scratch.path('.github/check-installers.sh')], {
      env: { ...process.env, ...system, TMPDIR: scratch.folder, SIGN_MAC, STAPLER },
    }).status;
  expect([status('true', '0'), status('true', '65'), status('false', '65')]).toEqual([0, 65, 0]);
});
