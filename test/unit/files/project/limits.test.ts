import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import * as z from 'zod';
import { silentMonitor as monitor } from '../../../../shared/core/monitor';
import {
  checkInnerArchives,
  packArchive,
  unpackArchive,
  joinParts,
  splitParts,
  unpackPart,
  ARCHIVE_LIMITS,
} from '../../../../src-main/files/project/archive';
import { seal, unseal } from '../../../../src-main/files/project/envelope';
import { startWaggle, waggleJson } from '../../../support/cli';
import { cohortPath } from '../../../support/sample-files';
import { scratchFolder } from '../../../support/scratch-folder';

const MEGABYTE = 2 ** 20;
const scratch = scratchFolder();
const lines = readFileSync(cohortPath, 'utf8').split('\n');
const table = scratch.write('table.csv', lines.slice(0, 61).join('\n'));
const projectOf = (command) => scratch.path(`${command}.waggle`);

beforeAll(async () => {
  await waggleJson('cluster', table, '--k', '2-3', '--refine', '--out', projectOf('cluster'));
  await waggleJson('discover', table, '--k', '2-3', '--out', projectOf('discover'));
});

const part = (content) => ({ packed: deflateSync(content), size: Buffer.byteLength(content) });
const zeros = (megabytes) => part(Buffer.alloc(megabytes * MEGABYTE));
const list = (item, length) => `[${`${item},`.repeat(length)}${item}]`;
const arrayIn = (number) => `{"$array":"uint8","part":${number}}`;
/** Brings a file to a size that earns it more memory. */
const ballast = (kilobytes) => ({ packed: Buffer.alloc(kilobytes * 1_024), size: 0 });

/** The parts of a real project, with its index changed. */
function realParts(change) {
  const { body } = unseal({ name: '', bytes: readFileSync(projectOf('cluster')) });
  const [index, ...arrays] = splitParts(body);
  return [part(change(unpackPart(index).toString())), ...arrays];
}

describe('a small project that would take much memory', () => {
  const reportMemory = scratch.write(
    'memory.cjs',
    `process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));`,
  );
  const TOO_MUCH = /would unpack to far more/;

  it.each([
    ['one part, used often', /one part twice/, () => [part(list(arrayIn(1), 300)), zeros(30)]],
    ['a long index', TOO_MUCH, () => [part(list(0, 50e6))]],
    ['a short index of many objects', TOO_MUCH, () => [part(list('{}', 3e6))]],
    ['as many objects as it may have', /damaged/, () => [part(list('{}', 7e5)), ballast(250)]],
    ['a deep index', /nested too deeply/, () => [part('['.repeat(1e5) + ']'.repeat(1e5))]],
    ['many large parts', TOO_MUCH, () => [part('{}'), ...Array(40).fill(zeros(30))]],
    ['a part that claims 4 GB', TOO_MUCH, () => [part('{}'), { ...zeros(1), size: 2 ** 32 - 1 }]],
    ['a part larger than it claims', /cannot be unpacked/, () => [{ ...zeros(200), size: 10 }]],
    [
      'large parts, and the size to earn them, but no project',
      /damaged/,
      () => [
        part(`[${Array.from({ length: 40 }, (_, at) => arrayIn(at + 1))}]`),
        ...Array(40).fill(zeros(30)),
        ballast(5_000),
      ],
    ],
    [
      'millions of wrong values',
      /missing or wrong/,
      () => [
        ...realParts((index) =>
          index.replace(/"mappedRows":\[.*?\]/, `"mappedRows":${list(-1, 2e6)}`),
        ),
        ballast(250),
      ],
    ],
    [
      'cells that are packed twice',
      TOO_MUCH,
      () => {
        let cells;
        const parts = realParts((index) => {
          cells = JSON.parse(index).file.storedCells[0].packed.part;
          return index;
        });
        const inner = joinParts([part('{}'), ...Array(100).fill(zeros(30))]);
        return parts.with(cells, part(Buffer.concat(inner)));
      },
    ],
  ])('is refused within 300 MB: %s', async (_, cause, parts) => {
    const path = scratch.write('large.waggle', Buffer.concat(seal(joinParts(parts()))));
    const nodeOptions = ['--require', reportMemory];
    const { code, stdout, stderr } = await startWaggle(['assign', path, table], { nodeOptions })
      .ended;
    expect(stderr).toMatch(cause);
    expect(code).toBe(2);
    expect(Number(stdout)).toBeLessThan(300);
  });
});

describe('what can be saved', () => {
  const pack = async (value, inner) => Buffer.concat(await packArchive(value, monitor, inner));

  it('opens, however well it packs', async () => {
    const value = { codes: new Uint8Array(60 * MEGABYTE), counts: Array(3e6).fill(0) };
    const { codes, counts } = unpackArchive(await pack(value), z.any(), monitor);
    expect([codes.length, counts.length]).toEqual([60 * MEGABYTE, 3e6]);
  });

  it('opens when it is packed twice', async () => {
    const inner = await pack({ codes: new Uint8Array(100 * MEGABYTE) });
    const outer = await pack({ inner }, [inner]);
    expect(() => checkInnerArchives([inner], outer)).not.toThrow();
  });

  it.each(['unpackedBytes', 'partBytes', 'parts', 'indexBytes'])(
    'ends where opening does, at the limit on %s',
    async (limit) => {
      const value = [new Uint8Array(9), new Uint8Array(9)];
      const archive = await pack(value);
      const usual = ARCHIVE_LIMITS[limit];
      onTestFinished(() => void (ARCHIVE_LIMITS[limit] = usual));
      ARCHIVE_LIMITS[limit] = 2;
      await expect(pack(value)).rejects.toMatchObject({ code: 'project-too-large' });
      expect(() => unpackArchive(archive, z.any(), monitor)).toThrow(/damaged/);
    },
  );
});

it.each(['cluster', 'discover'])(
  'a project from `waggle %s`, changed at random, works or is refused in plain words',
  (command) => {
    const script = ['--import', 'tsx', 'test/support/mutate-project.ts'];
    const printed = execFileSync(
      process.execPath,
      ['--max-old-space-size=256', ...script, projectOf(command), '1', '400'],
      { timeout: 100_000, encoding: 'utf8' },
    );
    const { opened, refused, faults, megabytes } = JSON.parse(printed);
    expect(faults).toEqual([]);
    expect(Math.min(opened, refused)).toBeGreaterThan(40);
    expect(megabytes).toBeLessThan(500);
  },
);
