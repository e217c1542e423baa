import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildFolder } from '../../support/platform';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();

it('gives the same result with a cache that is cut short or gone, and writes none', () => {
  const build = scratch.path('build');
  cpSync(buildFolder, build, { recursive: true });
  const words = [join(build, 'cli.cjs'), 'cluster', cohortPath, '--k', '2', '--json', '--quiet'];
  const run = () => execFileSync(process.execPath, words, { encoding: 'utf8' });
  const cached = run();

  const cache = join(build, 'code-cache');
  const files = readdirSync(cache, { recursive: true }).filter((name) => name.endsWith('.cjs'));
  expect(files.length).toBeGreaterThan(3);
  for (const name of files) truncateSync(join(cache, name), statSync(join(cache, name)).size >> 1);
  expect(run()).toBe(cached);

  rmSync(cache, { recursive: true });
  expect(run()).toBe(cached);
  expect(readdirSync(build)).not.toContain('code-cache');
});
