// npm runs this on install, before packing and before each build. It is plain JavaScript because
// it may start before any dependency is there.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';

const folder = realpathSync(process.cwd());
const isTemporaryClone = basename(folder).startsWith('git-clone');

function npm(...words) {
  const here = ['--global=false', '--location=project', '--prefix', folder];
  execFileSync(process.execPath, [process.env.npm_execpath, ...words, ...here], {
    // Standard output belongs to the outer command, such as `npm pack --json`.
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

/** False in a fresh clone, and after an update of the source that needs other packages. */
function isInstalled() {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const { packages } = read('package-lock.json');
  return Object.keys(packages[''].devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(manifest) && read(manifest).version === packages[`node_modules/${name}`].version
    );
  });
}

/**
 * `npm install -g GIT_URL` passes `-g` on to the install that prepares its temporary clone. That
 * one then fetches no dependencies, and puts a link to the clone where the package should go.
 */
function removeLinkToClone() {
  const prefix = process.env.npm_config_global_prefix ?? '';
  const lib = process.platform === 'win32' ? '' : 'lib';
  const installed = join(prefix, lib, 'node_modules', process.env.npm_package_name);
  if (!existsSync(installed) || realpathSync(installed) !== folder) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!isInstalled()) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit');
if (process.env.npm_lifecycle_event === 'prebuild') process.exit();
// A temporary clone is prepared twice, and `npx waggle` prepares a checkout that `npm ci` has built.
const isRepeat = isTemporaryClone || process.env.npm_command === 'exec';
if (!isRepeat || !existsSync('out/node/cli.cjs')) npm('run', 'build');
if (isTemporaryClone) removeLinkToClone();
