import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import * as z from 'zod';
import { silentMonitor } from '../../../../shared/core/monitor';
import { packArchive, unpackArchive } from '../../../../src-main/files/project/archive';
import { decodeProject } from '../../../../src-main/files/project/project-file';
import { seal, unseal } from '../../../../src-main/files/project/envelope';
import { expectRefusal, waggleJson } from '../../../support/cli';
import { TWO_GROUPS } from '../../../support/sample-files';
import { scratchFolder } from '../../../support/scratch-folder';
import { ALL_MEMBERS, startWorkspace } from '../../../support/workspace';

const scratch = scratchFolder();
const table = scratch.write('table.csv', TWO_GROUPS);
const decode = (bytes) => decodeProject({ name: 'study.waggle', bytes }, silentMonitor);
const withChecksum = (bytes) => Buffer.concat([bytes, createHash('sha256').update(bytes).digest()]);
let whole;

beforeAll(async () => {
  await waggleJson('cluster', table, '--k', '2', '--out', scratch.path('study.waggle'));
  whole = readFileSync(scratch.path('study.waggle'));
});

/** A well-formed file with other contents. */
async function rewritten(change) {
  const contents = unpackArchive(unseal({ name: '', bytes: whole }).body, z.any(), silentMonitor);
  change(contents);
  return Buffer.concat(seal(await packArchive(contents, silentMonitor)));
}

describe('a project from a release that read otherwise', () => {
  it('shows the cells that were saved, whatever the readers make of the source now', async () => {
    const { workspace } = startWorkspace();
    const bytes = await rewritten(({ file }) => (file.bytes = Buffer.from('other\nrows\n')));
    await workspace.openPath(scratch.write('readers.waggle', bytes));
    expect((await workspace.memberRows(ALL_MEMBERS)).rows[0].cells).toEqual([
      'p1',
      '21',
      'mild',
      'no',
      'well',
    ]);
  });

  it('takes the default of a setting that it lacks', async () => {
    const bytes = await rewritten(({ method, runs }) => {
      delete method.effort;
      delete runs[0].run.settings.method.effort;
    });
    expect(decode(bytes)).toEqual(decode(whole));
  });

  it('keeps the guesses that were saved, also through later edits', async () => {
    const { workspace } = startWorkspace();
    const bytes = await rewritten(({ table, runs }) => {
      for (const { pinned } of [table, runs[0].table]) {
        pinned.columns[1].role = 'ignore';
        pinned.reading.missing = ['mild'];
      }
    });
    await workspace.openPath(scratch.write('guesses.waggle', bytes));
    expect(workspace.state).toMatchObject({ outdated: false, unsaved: false });
    await workspace.setColumns([
      ...workspace.state.settings.columns,
      { name: 'smoker', weight: 2 },
    ]);
    const [, age, pain] = workspace.state.table.columns;
    expect([age.role, pain.missing]).toEqual(['ignore', 5]);
  });
});

describe('a project that cannot be opened', () => {
  it('is noticed wherever it is cut short or changed', () => {
    for (let at = 0; at < whole.length; at += at < 40 ? 1 : 7) {
      const changed = Buffer.from(whole);
      changed[at] ^= 0x04;
      expect(() => decode(changed)).toThrow(/damaged/);
      expect(() => decode(whole.subarray(0, at))).toThrow(/damaged/);
    }
  });

  it.each([
    [(contents) => delete contents.table, /table/],
    [(contents) => (contents.shownRunId = 9), /shownRunId/],
    [({ runs }) => runs[0].run.clusterings[0].membership.cluster.fill(3), /does not exist/],
    [({ runs }) => (runs[0].run.selectedK = 5), /clusterings/],
    [
      ({ runs }) => (runs[0].run.clusterings[0].membership.cluster = new Uint16Array(2)),
      /clusterings/,
    ],
    [({ runs }) => (runs[0].run.clusterings[0].result.model.objective = '<b>'), /objective/],
  ])('names the part that is wrong (%#)', async (change, place) => {
    const bytes = await rewritten(change);
    expect(() => decode(bytes)).toThrow(place);
  });

  it('says so if it is newer, and what was open stays open', async () => {
    const newer = scratch.write(
      'newer.waggle',
      withChecksum(Buffer.from('WAGGLE PROJECT 99\nanything')),
    );
    await expectRefusal(['assign', newer, table], /newer release of Waggle/);
    const { workspace } = startWorkspace();
    await workspace.openPath(table);
    const before = workspace.state;
    await expect(workspace.openPath(newer)).rejects.toMatchObject({ code: 'project-newer' });
    expect(workspace.state).toEqual(before);
  });
});
