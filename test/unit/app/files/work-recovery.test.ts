import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { workRecovery } from '../../../../src-main/app/files/work-recovery';
import { SECRET, writeSampleTable } from '../../../support/app-session';
import { scratchFolder } from '../../../support/scratch-folder';
import { ENDLESS, failureFrom, startWorkspace, until } from '../../../support/workspace';

const scratch = scratchFolder();
const flipped = (bytes) => Buffer.from(bytes).map((byte) => byte ^ 0x5a);
const KEYCHAIN = {
  isEncryptionAvailable: () => true,
  encryptString: flipped,
  decryptString: (bytes) => flipped(bytes).toString(),
};
const NO_KEYCHAIN = { isEncryptionAvailable: () => false };

/** One start of the app. `answers` are given in turn to the questions after a failure. */
async function launch(folder, keychain, options = {}) {
  const { recover = true, answers = [], found, release = '1', examples = [] } = options;
  const session = startWorkspace();
  const dialogs = {
    offerRecovery: vi.fn(async () => recover),
    askAfterFailedRecovery: vi.fn(async () => answers.shift() ?? 'close'),
    chooseFile: async () => found,
  };
  const messenger = { send: (_event, problem) => session.problems.push(problem) };
  const parts = { workspace: session.workspace, dialogs, messenger, examples };
  const recovery = workRecovery(parts, { folder, release, keychain });
  onTestFinished(() => recovery.finish().catch(() => undefined));
  const carriesOn = await recovery.start();
  await recovery.update();
  return { ...session, recovery, dialogs, carriesOn };
}

/** A start that has run and named a cluster, and is then left as a kill would leave it. */
async function leftUnsaved(keychain, options) {
  const root = fs.mkdtempSync(scratch.path('start-'));
  const [folder, source] = [join(root, 'Recovery'), writeSampleTable(root)];
  const first = await launch(folder, keychain, options);
  await first.workspace.openPath(source);
  await first.run({ robustness: false });
  await first.workspace.renameCluster({ cluster: 1, name: 'Frail' });
  await first.recovery.update();
  const { settings, table, runs, current } = first.workspace.state;
  const work = { settings, table, runs, current, unsaved: true };
  return { ...first, root, folder, source, work, copy: join(folder, 'unsaved-work') };
}

describe.each([
  ['with a keychain', KEYCHAIN],
  ['without a keychain', NO_KEYCHAIN],
])('unsaved work %s', (_title, keychain) => {
  it('comes back whole, with a second cohort, and past a write that was cut short', async () => {
    const { workspace, recovery, root, folder, source } = await leftUnsaved(keychain);
    await workspace.assignPath(writeSampleTable(root, 'second.csv', 60));
    await workspace.compareCohort();
    await recovery.update();
    fs.writeFileSync(join(folder, '.waggle-draft.tmp'), 'half');
    const next = await launch(folder, keychain);
    const { settings, table, runs, current } = workspace.state;
    expect(next.workspace.state).toMatchObject({ settings, table, runs, current, unsaved: true });
    expect(next.workspace.sourcePath).toBe(source);
    await next.recovery.finish();
    expect(fs.existsSync(folder)).toBe(false);
  });

  it('shows only paths, and bytes that differ wholly from one write to the next', async () => {
    const { workspace, recovery, copy } = await leftUnsaved(keychain);
    const read = () => {
      const bytes = fs.readFileSync(copy);
      const end = bytes.indexOf('\n');
      return { header: bytes.toString('utf8', 0, end), body: bytes.subarray(end + 1) };
    };
    const before = read();
    await workspace.setMethod({ ...workspace.state.settings.method });
    await recovery.update();
    const { header, body } = read();
    expect(header).not.toMatch(new RegExp(`${SECRET}|Frail|albumin|[\\da-f]{64}`));
    // A project file is deflated, so searching it for cells would find none even unencrypted.
    expect(body.includes('WAGGLE')).toBe(false);
    expect(body.filter((byte, at) => byte === before.body[at]).length).toBeLessThan(
      body.length / 50,
    );
  });
});

it('needs no source file where there is a keychain, but needs the keychain', async () => {
  const { folder, source, work } = await leftUnsaved(KEYCHAIN);
  const denied = await launch(folder, NO_KEYCHAIN);
  expect(denied.carriesOn).toBe(false);
  await denied.recovery.finish();
  fs.rmSync(source);
  expect((await launch(folder, KEYCHAIN)).workspace.state).toMatchObject(work);
});

it('without a keychain, refuses a changed table and takes a moved one', async () => {
  const { root, folder, source, work } = await leftUnsaved(NO_KEYCHAIN);
  const found = join(root, 'moved.csv');
  fs.copyFileSync(source, found);
  fs.appendFileSync(source, '\n');
  const next = await launch(folder, NO_KEYCHAIN, { answers: ['retry'], found });
  expect(next.dialogs.askAfterFailedRecovery.mock.calls).toEqual([
    ['"clinic.csv" is not the same as when the work was done.', true],
  ]);
  expect(next.workspace.state).toMatchObject(work);
});

it("never locks the user's file with an example, which everybody has", async () => {
  const examples = [{ path: 'clinic.csv' }];
  const { workspace, recovery, root, copy, problems } = await leftUnsaved(NO_KEYCHAIN, {
    examples,
  });
  await workspace.assignPath(writeSampleTable(root, 'second.csv', 60));
  await recovery.update();
  const before = fs.readFileSync(copy);
  await workspace.compareCohort();
  await recovery.update();
  expect(fs.readFileSync(copy)).toEqual(before);
  expect(problems).toMatchObject([{ code: 'no-recovery-copy' }]);
});

it('brings back the steps, and the further files that they name', async () => {
  const { workspace, recovery, root, folder } = await leftUnsaved(NO_KEYCHAIN);
  const further = writeSampleTable(root, 'further.csv', 60);
  const [source] = await workspace.addSources([further]);
  await workspace.setChoices({ steps: [{ kind: 'append', source }] });
  await recovery.update();
  fs.rmSync(further);
  const { state } = (await launch(folder, NO_KEYCHAIN)).workspace;
  expect(state.settings.steps).toHaveLength(1);
  expect(state.table).toEqual(workspace.state.table);
  expect(state.table.rows).toBe(150);
});

it('erases the copy when the offer is declined', async () => {
  const { folder } = await leftUnsaved(KEYCHAIN);
  const { workspace, dialogs } = await launch(folder, KEYCHAIN, { recover: false, release: '2' });
  expect(dialogs.offerRecovery).toHaveBeenCalledWith('clinic.csv', expect.any(Number), true);
  expect(workspace.state.file).toBeNull();
  expect(fs.existsSync(folder)).toBe(false);
});

it.each([0, -100])('says that a copy is damaged at byte %i, and can discard it', async (at) => {
  const { folder, copy } = await leftUnsaved(KEYCHAIN);
  const bytes = fs.readFileSync(copy);
  bytes.subarray(at)[0] ^= 1;
  fs.writeFileSync(copy, bytes);
  const { dialogs } = await launch(folder, KEYCHAIN, { answers: ['discard'] });
  expect(dialogs.askAfterFailedRecovery.mock.calls[0][0]).toContain('damaged');
  expect(fs.existsSync(folder)).toBe(false);
});

it('erases the copy on saving, and saves back only to a project that is unchanged', async () => {
  const { workspace, recovery, root, folder, source } = await leftUnsaved(NO_KEYCHAIN);
  const project = join(root, 'study.waggle');
  await workspace.saveProject(project);
  await recovery.update();
  expect(fs.existsSync(folder)).toBe(false);

  await workspace.renameCluster({ cluster: 2, name: 'Fit' });
  await recovery.update();
  fs.rmSync(source);
  fs.utimesSync(project, 1, 1);
  expect((await launch(folder, NO_KEYCHAIN)).workspace.projectPath).toBe(project);
  fs.utimesSync(project, 1, Date.now() / 1_000 + 60);
  const { state } = (await launch(folder, NO_KEYCHAIN)).workspace;
  expect(state).toMatchObject({ projectName: null, runs: { length: 1 } });
});

it('keeps a copy while a search holds the worker', async () => {
  const { workspace, recovery, folder, run } = await leftUnsaved(KEYCHAIN);
  void failureFrom(run(ENDLESS));
  await until(() => workspace.state.job === 'clustering');
  await recovery.update();
  expect(workspace.state.job).toBe('clustering');
  await workspace.cancel();
  expect((await launch(folder, KEYCHAIN)).workspace.state.settings.method).toMatchObject(ENDLESS);
});

it('says once that no copy can be kept', async () => {
  const { workspace, recovery, folder, problems } = await leftUnsaved(KEYCHAIN);
  fs.rmSync(folder, { recursive: true });
  fs.writeFileSync(folder, 'a file in the way');
  for (const name of ['Fit', 'Fitter']) {
    await workspace.renameCluster({ cluster: 2, name });
    await recovery.update();
  }
  expect(problems).toMatchObject([{ message: expect.stringContaining('Save your project') }]);
});
