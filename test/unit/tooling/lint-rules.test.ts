import { ESLint } from 'eslint';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectFolder } from '../../../src-main/tooling/project-folder';

const eslint = new ESLint({ cwd: projectFolder });

async function objections(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

it.each([
  ...readdirSync(join(projectFolder, 'src-main')).map((folder) => `${folder}/any.ts`),
  'a-new-folder/any.ts',
  'app/preload.ts',
  'app/ipc-bridge.ts',
])('keeps src-main/%s offline', async (path) => {
  const about = (code) => objections(`src-main/${path}`, code);
  expect(await about("import 'node:https';")).toMatch(/never goes online/);
  expect(await about("await import('node:dns/promises');")).toMatch(/never goes online/);
  expect(await about("export { net } from 'electron';")).toMatch(/never goes online/);
  expect(await about("fetch('');")).toMatch(/Unexpected use of 'fetch'/);
  expect(await about("import 'node:fs';")).toBe('');
});

it.each([
  ['files', 'worker'],
  ['worker', 'document'],
  ['document', 'cli'],
  ['document', 'app'],
  ['cli', 'app'],
  ['app', 'tooling'],
])('lets no import run up from %s to %s', async (lower, higher) => {
  const importing = (from, to) =>
    objections(`src-main/${from}/any.ts`, `export type { Any } from '../${to}/any';`);
  expect(await importing(lower, higher)).toMatch(/import only lower/);
  expect(await importing(higher, lower)).toBe('');
});

it.each([
  ['core', 'settings'],
  ['settings', 'notices'],
  ['notices', 'table'],
  ['notices', 'analysis'],
  ['table', 'models'],
  ['pipeline', 'report'],
  ['report', 'ipc'],
])('lets no import run from shared/%s to the later %s', async (earlier, later) => {
  const importing = (from, to) =>
    objections(`shared/${from}/any.ts`, `export type { Any } from '../${to}/deep/any';`);
  expect(await importing(earlier, later)).toMatch(/import only earlier/);
  expect(await importing(later, earlier)).toBe('');
});
