import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeIf } from '../../support/requirements';

/** Every name that leads to a file or its folders: an import may leave out a module's ending. */
function namesOf(path) {
  const parts = path.split('/');
  const folders = parts.map((_, index) => parts.slice(0, index + 1).join('/'));
  return [...folders, path.replace(/\.[mc]?[jt]s$/, '')];
}

/** Windows and macOS ignore case, and macOS also how an accent is encoded. */
function collisions(paths) {
  const spellings = new Map();
  for (const name of new Set(paths.flatMap(namesOf))) {
    const folded = name.normalize().toLowerCase();
    spellings.set(folded, [...(spellings.get(folded) ?? []), name]);
  }
  return [...spellings.values()].filter((names) => names.length > 1);
}

it.each([
  ['a/Tabs.svelte', 'a/tabs.svelte.ts'],
  ['README.md', 'readme.md'],
  ['Docs/a.md', 'docs/b.md'],
  ['Table.ts', 'table/cells.ts'],
  ['\u00e9.csv', 'e\u0301.csv'],
])('sees that %s and %s collide', (...paths) => {
  expect(collisions(paths)).not.toEqual([]);
});

describeIf(existsSync('.git'), 'a git checkout', 'the tracked files', () => {
  it('have no names that Windows or macOS would take for one', () => {
    const paths = execFileSync('git', ['ls-files', '-z'], { encoding: 'utf8' }).split('\0');
    expect(paths).toContain('package.json');
    expect(collisions(paths)).toEqual([]);
  });
});
