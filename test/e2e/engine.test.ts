import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import {
  exportResult,
  findClusters,
  openFile,
  startEndlessRun,
  writeSampleTable,
} from '../support/app-session';

describeWithApp('the engine inside the app', () => {
  let app, table;
  beforeAll(async () => {
    app = await launchApp();
    table = writeSampleTable(app.folder, 'large.csv', 4_000);
    await openFile(app, table);
  });

  it('gives the same clusters as the command line', async () => {
    await findClusters(app, { threads: 2 });
    const command = ['out/node/cli.cjs', 'cluster', table, '--k', '3', '--threads', '1', '--json'];
    const { objective, medoids, clusters } = JSON.parse(
      execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }),
    );
    const exported = JSON.parse(readFileSync(await exportResult(app, 'json'), 'utf8'));
    expect(exported).toMatchObject({ objective, medoids, clusters });
  });

  // A helper that fails to start costs only speed, so no result would give it away.
  it('starts helper threads for the SIMD kernels', async () => {
    const helperStacks = () =>
      app.electron.evaluate(() =>
        Object(process.report.getReport())
          .workers.flatMap((worker) => worker.workers)
          .map(({ javascriptStack }) => JSON.stringify(javascriptStack))
          .join(),
      );
    await startEndlessRun(app, { threads: 2 });
    await expect.poll(helperStacks).toContain('serveTasks');
    await app.request('cancel');
  });
});
