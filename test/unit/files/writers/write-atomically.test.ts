import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Cancelled } from '../../../../shared/core/problems';
import { checkTarget, writeAtomically } from '../../../../src-main/files/writers/write-atomically';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, open: vi.fn(real.open), rename: vi.fn(real.rename) };
});

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn() }));

const onWindows = process.platform === 'win32';
const systemError = (code) => Object.assign(new Error(code), { code, syscall: 'write' });
let folder, source, target, options;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'waggle-write-'));
  [source, target] = [join(folder, 'source.csv'), join(folder, 'out.csv')];
  fs.writeFileSync(source, 'source');
  fs.writeFileSync(target, 'earlier');
  options = { protect: [source] };
});

afterEach(() => {
  vi.resetAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const contents = () =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
  );
const UNTOUCHED = { 'source.csv': 'source', 'out.csv': 'earlier' };

function* failingWith(error) {
  yield 'half';
  throw error;
}

it('keeps the earlier file until the last piece is written', async () => {
  function* pieces() {
    yield 'Ni';
    expect(fs.readFileSync(target, 'utf8')).toBe('earlier');
    yield Buffer.from('š');
  }
  await writeAtomically(target, pieces(), options);
  expect(contents()).toEqual({ ...UNTOUCHED, 'out.csv': 'Niš' });
});

it('never replaces the source, under any name', async () => {
  const aliases = [source, `${folder}/./source.csv`, join(folder, 'hard.csv')];
  fs.linkSync(source, aliases[2]);
  fs.symlinkSync(folder, join(folder, 'again'), 'junction');
  aliases.push(join(folder, 'again', 'source.csv'));
  if (!onWindows) {
    aliases.push(join(folder, 'soft.csv'));
    fs.symlinkSync(source, aliases.at(-1));
  }
  // Only where the file system ignores case is this the same file.
  if (fs.existsSync(join(folder, 'SOURCE.CSV'))) aliases.push(join(folder, 'SOURCE.CSV'));
  for (const alias of aliases) {
    const refusal = { code: 'would-replace-source' };
    await expect(checkTarget(alias, options)).rejects.toMatchObject(refusal);
    await expect(writeAtomically(alias, 'x', options)).rejects.toMatchObject(refusal);
    await expect(writeAtomically(source, 'x', { protect: [alias] })).rejects.toMatchObject(refusal);
  }
  expect(fs.readFileSync(source, 'utf8')).toBe('source');
});

it.skipIf(onWindows)('writes through a link, and keeps a private file private', async () => {
  fs.chmodSync(target, 0o600);
  fs.symlinkSync(target, join(folder, 'link.csv'));
  await writeAtomically(join(folder, 'link.csv'), 'new', options);
  expect(contents()).toMatchObject({ 'out.csv': 'new', 'link.csv': 'new' });
  expect(fs.statSync(target).mode & 0o777).toBe(0o600);
});

it('says that the disk is full, and leaves nothing behind', async () => {
  await expect(
    writeAtomically(target, failingWith(systemError('ENOSPC')), options),
  ).rejects.toThrow('"out.csv" was not saved: the disk is full.');
  expect(contents()).toEqual(UNTOUCHED);
});

it('leaves nothing behind when cancelled', async () => {
  await expect(writeAtomically(target, failingWith(new Cancelled()), options)).rejects.toThrow(
    Cancelled,
  );
  expect(contents()).toEqual(UNTOUCHED);
});

it('says that the target is locked, and leaves nothing behind', async () => {
  vi.mocked(rename).mockRejectedValue(systemError('EBUSY'));
  await expect(writeAtomically(target, 'new', options)).rejects.toThrow('open in another program');
  expect(contents()).toEqual(UNTOUCHED);
});

it('waits out a lock of nine seconds', async () => {
  let waited = 0;
  vi.mocked(delay).mockImplementation(async (pause) => void (waited += pause));
  vi.mocked(rename).mockImplementation(async (from, to) => {
    if (waited < 9_000) throw systemError('EPERM');
    fs.renameSync(from, to);
  });
  await writeAtomically(target, 'new', options);
  expect(contents()['out.csv']).toBe('new');
});

it('says ahead of time that the target is locked', async () => {
  vi.mocked(open).mockRejectedValue(systemError('EBUSY'));
  await expect(checkTarget(target, options)).rejects.toMatchObject({ code: 'file-locked' });
});

it.skipIf(onWindows).each([0o664, 0o666, 0o640])('keeps the permissions %d', async (mode) => {
  fs.chmodSync(target, mode);
  await writeAtomically(target, 'new', options);
  expect(fs.statSync(target).mode & 0o777).toBe(mode);
});

it.runIf(process.getuid?.() === 0)('keeps the owner and the group', async () => {
  fs.chownSync(target, 1234, 5678);
  await writeAtomically(target, 'new', options);
  expect(fs.statSync(target)).toMatchObject({ uid: 1234, gid: 5678 });
});

it('removes its own stale drafts, and nothing else', async () => {
  const [stale, fresh] = [1, 2].map(() => `.waggle-${randomUUID()}.tmp`);
  const yesterday = new Date(Date.now() - 24 * 3_600_000);
  for (const name of [stale, fresh, '.waggle-notes.tmp']) {
    fs.writeFileSync(join(folder, name), 'left');
    if (name !== fresh) fs.utimesSync(join(folder, name), yesterday, yesterday);
  }
  await writeAtomically(target, 'earlier', options);
  expect(contents()).toEqual({ ...UNTOUCHED, [fresh]: 'left', '.waggle-notes.tmp': 'left' });
});

it('says that the folder is read-only', async () => {
  vi.mocked(open).mockRejectedValue(systemError('EROFS'));
  await expect(writeAtomically(target, 'new', options)).rejects.toThrow('read-only');
});

it.each([
  ['a folder', () => folder, 'not-a-file'],
  ['a file in a missing folder', () => join(folder, 'absent', 'out.csv'), 'no-such-folder'],
])('refuses %s, ahead of time too', async (_, path, code) => {
  await expect(checkTarget(path(), options)).rejects.toMatchObject({ code });
  await expect(writeAtomically(path(), 'x', options)).rejects.toMatchObject({ code });
  expect(contents()).toEqual(UNTOUCHED);
});
