import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RELEASED } from '../../contract/observe';
import { waggleJson } from '../../support/cli';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace, until } from '../../support/workspace';

const scratch = scratchFolder();

async function discovered(changes = {}) {
  const started = startWorkspace();
  const { workspace } = started;
  await workspace.openPath(cohortPath);
  await started.run({ model: 'profiles', kMin: 1, kMax: 4, ...changes });
  return {
    ...started,
    result: () => workspace.state.current.view.result,
    settled: () => until(() => workspace.state.job === null),
    async exported() {
      const path = scratch.path('app.json');
      await workspace.exportResult(path, { format: 'json', includeRecords: false });
      return { ...JSON.parse(readFileSync(path, 'utf8')), version: expect.any(String) };
    },
  };
}

const fromCommand = (...flags) => waggleJson('discover', cohortPath, '--k', '1-4', ...flags);

describe('the evidence', () => {
  it('comes with the clusters, stability follows, and all ends as the command does', async () => {
    const { workspace, result, settled, exported, mirror } = await discovered({ stability: 3 });
    expect(result().model.evidence.kind).toBe('groups');
    await workspace.renameCluster({ cluster: 1, name: 'First' });
    await until(() => result().stability !== null);
    await settled();
    expect(await fromCommand('--stability', '3', '--cluster-name', '1=First')).toEqual(
      await exported(),
    );
    expect(mirror).toEqual(workspace.state);
  });

  it('is not claimed for a project that was saved without it, and can be asked for', async () => {
    const { workspace, result, exported, problems } = await discovered();
    await workspace.openPath(join(RELEASED, 'eaceb0e', 'untested.waggle'));
    const before = await exported();
    expect(before.evidence.kind).toBeNull();
    const report = await workspace.reportHtml({ includeRecords: false });
    expect(report).toContain('Until the test for distinct groups has been made');
    expect(report).toContain('were not tested for being distinct groups');
    expect(result().model.evidence.isUntested).toBe(true);
    await workspace.testForGroups();
    const { evidence, clusters } = await exported();
    expect([evidence.kind, evidence.testedK, clusters]).toEqual(['groups', 3, before.clusters]);
    expect(problems).toEqual([]);
  });
});

describe('another K', () => {
  it('is described when it is chosen, in a saved project too', async () => {
    const { workspace, settled, exported } = await discovered();
    await settled();
    await workspace.saveProject(scratch.path('outlines.waggle'));
    await workspace.openPath(scratch.path('outlines.waggle'));
    await workspace.selectK(2);
    expect(await fromCommand('--select-k', '2')).toEqual(await exported());
  });

  it('follows the columns, whichever is asked for first', async () => {
    const { workspace, result, settled } = await discovered();
    await settled();
    const first = result().k;
    const outcomes = () => result().outcomes.map(({ name }) => name);
    const outcome = [{ name: 'simulated_group', role: 'outcome' }];
    await workspace.setColumns([{ name: 'simulated_group', role: 'ignore' }]);
    await workspace.run();
    await settled();
    await Promise.all([workspace.selectK(2), workspace.setColumns(outcome)]);
    expect([result().k, outcomes()]).toEqual([2, ['simulated_group']]);
    await workspace.selectK(first);
    expect(outcomes()).toEqual(['simulated_group']);
    await Promise.all([workspace.undo(), workspace.selectK(2)]);
    expect([result().k, outcomes()]).toEqual([2, []]);
    expect(result().variables).not.toEqual([]);
  });

  it('is not shown if describing it is cancelled', async () => {
    const { workspace, result, settled } = await discovered();
    await settled();
    const before = result();
    const choosing = workspace.selectK(2);
    await Promise.resolve();
    await workspace.cancel();
    await expect(choosing).rejects.toMatchObject({ name: 'Cancelled' });
    expect(result()).toEqual(before);
  });
});
