import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { JobBoard } from '../../../src-main/worker/job-board';
import { WorkerClient } from '../../../src-main/worker/worker-client';
import { buildFolder } from '../../support/platform';
import { waggleJson } from '../../support/cli';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { ALL_MEMBERS, ENDLESS, failureFrom, startWorkspace, until } from '../../support/workspace';

const scratch = scratchFolder();
const LONG_STABILITY = { kMax: 3, stability: 10_000 };

async function openCohort() {
  const started = startWorkspace();
  await started.workspace.openPath(cohortPath);
  return started;
}

describe('a run', () => {
  it('gives the same result as the command, stability included', async () => {
    const { workspace, run, mirror } = await openCohort();
    await run({ kMax: 4, stability: 5 });
    expect(workspace.state).toMatchObject({
      job: 'stability',
      current: { view: { result: { stability: null } } },
    });
    await until(() => workspace.state.job === null);
    await workspace.exportResult(scratch.path('app.json'), {
      format: 'json',
      includeRecords: false,
    });
    const fromCommand = await waggleJson('cluster', cohortPath, '--k', '2-4', '--stability', '5');
    expect(JSON.parse(readFileSync(scratch.path('app.json'), 'utf8'))).toEqual({
      ...fromCommand,
      version: '0.0.0-test',
    });
    expect(mirror).toEqual(workspace.state);
  });

  it('can be cancelled and run again', async () => {
    const { workspace, run, untilStage } = await openCohort();
    const failure = failureFrom(run(ENDLESS));
    await untilStage('search');
    await workspace.cancel();
    expect(await failure).toMatchObject({ name: 'Cancelled' });
    expect(workspace.state).toMatchObject({ job: null, runs: [] });
    await run();
    expect(workspace.state.runs).toHaveLength(1);
  });

  it('can be stopped with the best so far kept, and proven afterwards', async () => {
    const { workspace, run, untilStage } = await openCohort();
    const running = run(ENDLESS);
    await untilStage('search');
    await workspace.stopAndKeepBest();
    await running;
    expect(workspace.state.current.view.result.search.stopReason).toBe('stopped');
    await workspace.prove();
    const { lowerBound, objective } = workspace.state.current.view.result.model;
    expect(lowerBound).toBeGreaterThan(0);
    expect(lowerBound).toBeLessThanOrEqual(objective);
    expect(workspace.state.outdated).toBe(false);
  });

  it('does not hold up a save that began before it', async () => {
    const { workspace, run } = await openCohort();
    const saving = workspace.saveProject(scratch.path('first.waggle'));
    void failureFrom(run(ENDLESS));
    await saving;
    expect(workspace.state).toMatchObject({ projectName: 'first.waggle', job: 'clustering' });
  });

  it('leaves pages, exports and saving working, and refuses retagging', async () => {
    const { workspace, run, untilStage } = await openCohort();
    await run();
    const failure = failureFrom(run(ENDLESS));
    await untilStage('search');
    expect((await workspace.memberRows(ALL_MEMBERS)).total).toBe(480);
    expect(await workspace.reportHtml({ includeRecords: false })).toContain('<html');
    await workspace.saveProject(scratch.path('busy.waggle'));
    await expect(workspace.setColumns([{ name: 'age', weight: 2 }])).rejects.toMatchObject({
      code: 'busy',
    });
    await expect(workspace.run()).rejects.toMatchObject({ code: 'busy' });
    await expect(workspace.openPath(scratch.path('absent.csv'))).rejects.toThrow(/not found/);
    expect(workspace.state.job).toBe('clustering');
    await workspace.openPath(scratch.path('busy.waggle'));
    expect(await failure).toMatchObject({ name: 'Cancelled' });
    expect(workspace.state.runs).toHaveLength(1);
  });
});

describe('stability', () => {
  it('lets the result be used meanwhile, and follows the K on show', async () => {
    const { workspace, run, problems } = await openCohort();
    await run(LONG_STABILITY);
    const otherK = 5 - workspace.state.current.view.result.k;
    await workspace.selectK(otherK);
    await workspace.renameCluster({ cluster: 1, name: ' Frail ' });
    expect((await workspace.memberRows(ALL_MEMBERS)).total).toBe(480);
    await workspace.exportResult(scratch.path('meanwhile.csv'), {
      format: 'csv',
      includeRecords: false,
    });
    expect(readFileSync(scratch.path('meanwhile.csv'), 'utf8')).toContain(',1,Frail,');
    expect(workspace.state.job).toBe('stability');
    await workspace.cancel();
    expect(workspace.state).toMatchObject({
      job: null,
      current: { view: { result: { k: otherK, stability: null } } },
    });
    expect(problems).toEqual([]);
  });

  it('keeps a name that was given while it ran', async () => {
    const { workspace, run } = await openCohort();
    await run({ stability: 5 });
    await workspace.renameCluster({ cluster: 2, name: 'Fit' });
    await until(() => workspace.state.job === null);
    const { clusters, stability } = workspace.state.current.view.result;
    expect([clusters[1].name, stability.resamples]).toEqual(['Fit', 5]);
  });

  it('gives way to retagging and to a new run', async () => {
    const { workspace, run, problems } = await openCohort();
    await run(LONG_STABILITY);
    await workspace.setColumns([{ name: 'age', weight: 2 }]);
    expect(workspace.state).toMatchObject({ job: null, outdated: true });
    await run(LONG_STABILITY);
    await run();
    expect(workspace.state).toMatchObject({ job: null, outdated: false, current: { id: 3 } });
    expect(problems).toEqual([]);
  });
});

describe('robustness', () => {
  it('follows a run, lets an export pass, and ends as the command does', async () => {
    const { workspace, run, problems } = await openCohort();
    const path = scratch.path('checked.json');
    const exported = async () => {
      await workspace.exportResult(path, { format: 'json', includeRecords: false });
      return JSON.parse(readFileSync(path, 'utf8'));
    };
    await run({ robustness: true });
    expect(workspace.state.job).toBe('robustness');
    expect(await exported()).toMatchObject({ k: 2 });
    await until(() => workspace.state.job === null);
    const { robustness, rowAgreements } = await waggleJson(
      'cluster',
      cohortPath,
      '--k',
      '2',
      '--robustness',
    );
    expect(robustness.checks.length).toBeGreaterThan(10);
    expect(await exported()).toMatchObject({ robustness, rowAgreements });
    expect(problems).toEqual([]);
  });

  it('rests for as long as the user waits for another job', async () => {
    const worker = new WorkerClient(buildFolder);
    const board = new JobBoard({ buildFolder, worker, onChange() {}, onProgress() {} });
    const quick = (call) => call('keepOnly', { recipes: [], collect: false });
    const ended = [];
    let checking;
    await board.start('exporting', async (call) => {
      checking = board.start('robustness', quick).then(() => ended.push('robustness'));
      // Time enough for two threads to start, one after the other.
      await quick(call);
      await board.start('clustering', () => board.start('saving', quick));
      ended.push('export');
    });
    await checking;
    await worker.close();
    expect(ended).toEqual(['export', 'robustness']);
  });

  it('can be cancelled, and starts afresh for another K', async () => {
    const { workspace, run, problems } = await openCohort();
    await run({ kMax: 3, robustness: true });
    await workspace.cancel();
    expect(workspace.state.job).toBeNull();
    const { k } = workspace.state.current.view.result;
    await workspace.selectK(5 - k);
    await until(() => workspace.state.job === null);
    expect(workspace.state.current.view.result.robustness.isKGiven).toBe(true);
    await workspace.selectK(k);
    expect(workspace.state.current.view.result.robustness).toBeUndefined();
    expect(problems).toEqual([]);
  });

  it('reports each run that was compared by hand once, and quotes none of its cells', async () => {
    const { workspace, run } = await openCohort();
    await workspace.setColumns([{ name: 'age', role: 'describe', missing: ['secret'] }]);
    await run({ seed: 5 });
    await workspace.setColumns([]);
    await run();
    await workspace.compareRuns(1);
    await workspace.compareRuns(1);
    const html = await workspace.reportHtml({ includeRecords: false });
    expect(html.match(/How columns were read or weighted; without “age”/g)).toHaveLength(1);
    expect(html).not.toContain('secret');
  });
});

describe('earlier runs', () => {
  it('keep their own settings and rows after the reading options change', async () => {
    const { workspace, run } = await openCohort();
    const exported = async (name) => {
      await workspace.exportResult(scratch.path(name), { format: 'csv', includeRecords: false });
      return readFileSync(scratch.path(name), 'utf8');
    };
    await run({ seed: 5 });
    const first = await exported('first.csv');
    await run();
    expect(await workspace.compareRuns(1)).toMatchObject({ adjustedRand: 1 });
    await workspace.setReading({ headerRow: 3 });
    await run({ seed: 6 });
    await expect(workspace.compareRuns(1)).rejects.toThrow(/different rows/);
    await workspace.selectRun(1);
    expect(workspace.state).toMatchObject({
      outdated: true,
      current: { view: { settings: { method: { seed: 5 } } } },
    });
    expect(await exported('again.csv')).toBe(first);
  });

  it('refuse a K that was not tried, and a name that is taken', async () => {
    const { workspace, run } = await openCohort();
    await run();
    await expect(workspace.selectK(7)).rejects.toMatchObject({ code: 'k-not-tried' });
    await expect(workspace.selectRun(7)).rejects.toMatchObject({ code: 'no-such-run' });
    await expect(workspace.renameCluster({ cluster: 1, name: 'Cluster 2' })).rejects.toMatchObject({
      code: 'name-taken',
    });
  });
});

describe('assigning', () => {
  it('shows and exports new rows until another result is shown', async () => {
    const { workspace, run } = await openCohort();
    await run({ kMax: 3 });
    const lines = readFileSync(cohortPath, 'utf8').split('\n');
    const newRows = scratch.write('new.csv', lines.slice(0, 21).join('\n'));
    await workspace.assignPath(newRows);
    expect(workspace.state.assignment).toMatchObject({
      fileName: 'new.csv',
      rows: 20,
      leftOut: 0,
      far: 0,
    });
    const clustersOf = async (source) =>
      (await workspace.memberRows({ ...ALL_MEMBERS, source, count: 20 })).rows.map(
        ({ cluster }) => cluster,
      );
    expect(await clustersOf('assignment')).toEqual(await clustersOf('result'));

    await expect(workspace.exportAssignment(newRows, { format: 'csv' })).rejects.toMatchObject({
      code: 'would-replace-source',
    });
    await workspace.exportAssignment(scratch.path('assigned.json'), { format: 'json' });
    expect(JSON.parse(readFileSync(scratch.path('assigned.json'), 'utf8')).clusters).toEqual(
      await clustersOf('result'),
    );
    await workspace.selectK(5 - workspace.state.current.view.result.k);
    expect(workspace.state.assignment).toBeNull();
  });
});
