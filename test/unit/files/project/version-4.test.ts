import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../support/scratch-folder';
import { startWorkspace } from '../../../support/workspace';

// Users hold files like this one. If a test here fails, mend the code and never the fixture.

const scratch = scratchFolder();
/** Synthetic patients, merged with a second file, recoded, with a computed column and a rule. */
const project = join(import.meta.dirname, '../../../support/fixtures/version-4.waggle');
const CLUSTERS = [0, 1, 2, 1, 2, 1, 2, 1, 2, 0, 0, 1, 2, 1, 2, 1, 2, 1, 2, 0, 0, 1, 2, 1];

it('opens a project of version 4 with its steps and files, and saves them again', async () => {
  const { workspace } = startWorkspace();
  await workspace.openPath(project);
  await workspace.saveProject(scratch.path('again.waggle'));
  await workspace.openPath(scratch.path('again.waggle'));
  expect(workspace.state).toMatchObject({ outdated: false, unsaved: false });
  expect(workspace.state.table.steps.map(({ rows, columns }) => `${rows}x${columns}`)).toEqual(
    '24x6 24x6 24x7 19x7'.split(' '),
  );
  await workspace.exportResult(scratch.path('run.json'), { format: 'json', includeRecords: true });
  const { clusters } = JSON.parse(readFileSync(scratch.path('run.json'), 'utf8'));
  expect(clusters.map((cluster) => cluster ?? 0)).toEqual(CLUSTERS);
});

it('lets a run follow a step that cannot change its clusters, and no other', async () => {
  const { workspace } = startWorkspace();
  await workspace.openPath(project);
  const { steps, columns } = workspace.state.settings;
  await workspace.setChoices({
    steps: [...steps, { kind: 'compute', name: 'tall', formula: 'height > 1.65' }],
    columns: [...columns, { name: 'tall', role: 'outcome' }],
  });
  expect(workspace.state.outdated).toBe(false);
  expect(workspace.state.current.view.result.outcomes).toMatchObject([{ name: 'tall' }]);
  await workspace.setChoices({ steps: steps.slice(0, -1), columns });
  expect(workspace.state.outdated).toBe(true);
});
