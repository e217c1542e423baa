import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();
const csv = (name, header, count, cells) =>
  scratch.write(
    name,
    [header, ...Array.from({ length: count }, (_, row) => cells(row))].join('\n'),
  );
const people = (name, count) =>
  csv(name, 'id,age,kg', count, (row) => [`P${row}`, 40 + (row % 7), 60 + (row % 5)]);
const labs = (name, count) =>
  csv(name, 'id,crp,hb', count, (row) => [
    `P${row}`,
    (row % 2) * 50 + (row % 9),
    9 + (row % 2) * 5.5,
  ]);

async function merged() {
  const started = startWorkspace();
  const { workspace } = started;
  await workspace.openPath(people('people.csv', 30));
  const [source] = await workspace.addSources([labs('labs.csv', 30)]);
  return { ...started, steps: [{ kind: 'merge', source }] };
}

describe('further files', () => {
  it('are tried without changing the project, and are never written over', async () => {
    const { workspace, steps } = await merged();
    const { table } = await workspace.trySteps({ steps, columns: [] });
    expect(table.steps[0].merge).toMatchObject({ matched: 30, added: ['crp', 'hb'] });
    expect(workspace.state).toMatchObject({ unsaved: false, canUndo: false, table: { steps: [] } });
    await expect(workspace.saveProject(scratch.path('labs.csv'))).rejects.toMatchObject({
      name: 'InputError',
    });
  });

  it('come back with the settings of a saved run, after their step was removed', async () => {
    const { workspace, steps, run } = await merged();
    await workspace.setChoices({ steps });
    await run();
    await workspace.setChoices({ steps: [] });
    await workspace.saveProject(scratch.path('study.waggle'));
    await workspace.openPath(scratch.path('study.waggle'));
    await workspace.restoreRun(1);
    expect(workspace.state).toMatchObject({ outdated: false, table: { steps: [{ columns: 5 }] } });
  });

  it('are merged for new patients, in whatever order they are chosen', async () => {
    const { workspace, steps, run } = await merged();
    await workspace.setChoices({ steps });
    await run();
    await workspace.assignPath(labs('b.csv', 12), people('a.csv', 12));
    expect(workspace.state.assignment).toMatchObject({
      fileName: 'a.csv',
      rows: 12,
      sizes: [6, 6],
    });
    expect(workspace.state.assignment.columnNames).toContain('crp');
  });

  it('are named when a newer export lacks them', async () => {
    const { workspace, steps } = await merged();
    await workspace.setChoices({ steps });
    expect(await workspace.repeatOnPaths([people('may.csv', 35)])).toEqual(['labs.csv']);
    expect(workspace.state).toMatchObject({
      file: { name: 'may.csv' },
      unsaved: true,
      table: { rows: 35 },
    });
  });
});
