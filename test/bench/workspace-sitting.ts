// A user's whole sitting with one table, as a process of its own so that its memory can be told.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { createWorkspace } from '../../src-main/document/workspace';
import { buildFolder } from '../support/platform';

const [path] = process.argv.slice(2);
const ignore = () => undefined;
const workspace = createWorkspace({
  buildFolder,
  version: '0',
  onState: ignore,
  onProgress: ignore,
  onProblem: console.error,
});
const { requests } = workspace;
const firstPage = {
  source: 'result',
  start: 0,
  count: 100,
  sortBy: 'row',
  descending: false,
  flaggedOnly: false,
  text: '',
};
const members = (query) => requests.memberRows({ ...firstPage, ...query });
const steps = [];

async function step(name, work) {
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  const start = performance.now();
  stalls.enable();
  await work();
  const seconds = (performance.now() - start) / 1_000;
  await delay(5);
  stalls.disable();
  steps.push({
    name,
    seconds,
    stall: stalls.max / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1_024,
  });
}

await step('Open', () => workspace.openPath(path));
await step('Retag a column', () =>
  requests.setChoices({ columns: [{ name: 'kind_2', type: 'ordinal' }] }),
);
const cancelled = requests.run().catch(ignore);
await delay(3_000);
await step('Cancel a run, then show a page', async () => {
  await requests.cancel();
  await cancelled;
  await requests.previewRows({ start: 0, count: 100, firstColumn: 0, columnCount: 20 });
});
await step('Run, up to the clusters', () => requests.run());
await step('Sort by a column', () => members({ sortBy: 0 }));
await step('Scroll', () => members({ sortBy: 0, start: 50_000 }));
await step('Filter by text', () => members({ sortBy: 0, text: '123.4' }));
await step('Finish the test for groups and robustness', async () => {
  while (workspace.state.job) await delay(10);
});
await step('Show another K', () => requests.selectK(workspace.state.current.view.result.k - 1));
await step('Export CSV', () =>
  workspace.exportResult(`${path}.csv`, { format: 'csv', includeRecords: false }),
);
await step('Save the project', () => workspace.saveProject(`${path}.waggle`));
await step('Open the project', () => workspace.openPath(`${path}.waggle`));
await step('Run again', () => requests.run());
await workspace.close();
console.log(JSON.stringify(steps));
