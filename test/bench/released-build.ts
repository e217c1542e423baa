import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

const project = join(import.meta.dirname, '../..');

export const LAST_RELEASE = 'eaceb0e';

/** A released CLI as a baseline, built once from git with today's libraries. */
export function releasedCli(commit = 'e7c8438') {
  const folder = join(project, '.cache', `release-${commit}`);
  const cli = join(folder, 'out/node/cli.cjs');
  if (existsSync(cli)) return cli;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', commit], { cwd: project, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['x'], { cwd: folder, input });
  const libraries = join(folder, 'node_modules');
  if (!existsSync(libraries)) symlinkSync(join(project, 'node_modules'), libraries, 'junction');
  execFileSync('npm', ['run', 'build'], { cwd: folder });
  return cli;
}
