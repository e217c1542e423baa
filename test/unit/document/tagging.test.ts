import { describe, expect, it } from 'vitest';
import { writeSampleTable } from '../../support/app-session';
import { TWO_GROUPS, UNCLUSTERABLE_FILES, UNREADABLE_FILES } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();
const twoGroups = scratch.write('two-groups.csv', TWO_GROUPS);
const roleOf = (workspace, name) =>
  workspace.state.table.columns.find((column) => column.name === name).role;

describe('opening a table', () => {
  it('summarises it, pages it, and keeps a window in step', async () => {
    const { workspace, mirror } = startWorkspace();
    await workspace.openPath(twoGroups, [{ name: 'outcome', role: 'label' }]);
    expect(workspace.state).toMatchObject({
      file: { name: 'two-groups.csv' },
      table: { rows: 9 },
      unsaved: false,
      job: null,
    });
    expect(workspace.state.settings.method.robustness).toBe(true);
    expect(
      await workspace.previewRows({ start: 7, count: 50, firstColumn: 1, columnCount: 2 }),
    ).toEqual([
      { row: 8, cells: ['70', 'moderate'], missing: [false, false] },
      { row: 9, cells: ['', ''], missing: [true, true] },
    ]);
    expect(mirror).toEqual(workspace.state);
  });

  it('shows nothing of the file that warms the worker up, even beside another', async () => {
    const { workspace, mirror, progress } = startWorkspace();
    const before = structuredClone(mirror);
    await workspace.warmUp(twoGroups);
    expect([mirror, progress]).toEqual([before, []]);
    const other = scratch.write('other.csv', 'a,b\n1,2\n3,5\n');
    await Promise.all([workspace.warmUp(twoGroups), workspace.openPath(other)]);
    expect(mirror).toMatchObject({ file: { name: 'other.csv' }, table: { rows: 2 } });
  });

  it('asks for a table, then for a result, before anything that needs one', async () => {
    const { workspace } = startWorkspace();
    await expect(workspace.run()).rejects.toMatchObject({ code: 'no-table' });
    await expect(workspace.setColumns([])).rejects.toMatchObject({ code: 'no-table' });
    await workspace.openPath(twoGroups);
    await expect(workspace.reportHtml(false)).rejects.toMatchObject({ code: 'no-result' });
  });

  it.each(UNREADABLE_FILES)('keeps what was open when given %s', async (name, content, cause) => {
    const { workspace, run } = startWorkspace();
    await workspace.openPath(twoGroups, [{ name: 'outcome', role: 'label' }]);
    await run();
    const before = workspace.state;
    await expect(workspace.openPath(scratch.write(name, content))).rejects.toThrow(cause);
    await workspace.retryUnread(null);
    expect(workspace.state).toEqual(before);
    expect(workspace.sourcePath).toBe(twoGroups);
  });

  it.each(UNCLUSTERABLE_FILES)(
    'keeps %s and its settings when it cannot be clustered',
    async (name, content, k, cause) => {
      const { workspace, setMethod } = startWorkspace();
      await workspace.openPath(scratch.write(name, content));
      await setMethod({ kMin: k, kMax: k });
      const before = workspace.state;
      await expect(workspace.run()).rejects.toMatchObject({
        name: 'InputError',
        message: expect.stringMatching(cause),
      });
      expect(workspace.state).toEqual(before);
    },
  );

  it('offers the reading options for a file that they can mend', async () => {
    const { workspace } = startWorkspace();
    await workspace.openPath(twoGroups);
    await expect(workspace.openPath(scratch.write('words.csv', 'age,sex\n'))).rejects.toMatchObject(
      { code: 'unread' },
    );
    expect(workspace.state).toMatchObject({
      file: { name: 'two-groups.csv' },
      unread: { name: 'words.csv', report: { format: 'text' } },
    });
    await expect(workspace.retryUnread({ encoding: 'klingon' })).rejects.toThrow(/klingon/);
    expect(workspace.state.unread.reading).toEqual({ encoding: 'klingon' });
    await workspace.retryUnread({ headerRow: 0 });
    expect(workspace.state).toMatchObject({
      file: { name: 'words.csv' },
      unread: null,
      settings: { reading: { headerRow: 0 } },
    });
  });
});

describe('changing settings', () => {
  it('leaves the previous one when a setting is rejected', async () => {
    const { workspace, setMethod, mirror } = startWorkspace();
    await workspace.openPath(twoGroups);
    const before = workspace.state;
    const twoLabels = ['pain', 'outcome'].map((name) => ({ name, role: 'label' }));
    await expect(workspace.setColumns(twoLabels)).rejects.toThrow(/one column/);
    await expect(workspace.setReading({ headerRow: 500 })).rejects.toMatchObject({
      name: 'InputError',
    });
    await expect(setMethod({ kMin: 5, kMax: 3 })).rejects.toMatchObject({ code: 'k-range' });
    expect(workspace.state).toEqual(before);
    expect(mirror).toEqual(before);
  });

  it('applies quick edits in order, and undoes and redoes them one by one', async () => {
    const { workspace } = startWorkspace();
    await workspace.openPath(twoGroups);
    const ignore = (name) =>
      workspace.setColumns([...workspace.state.settings.columns, { name, role: 'ignore' }]);
    const roles = () => [roleOf(workspace, 'age'), roleOf(workspace, 'pain')];
    await Promise.all([ignore('age'), ignore('pain')]);
    expect(roles()).toEqual(['ignore', 'ignore']);
    await workspace.undo();
    expect(roles()).toEqual(['ignore', 'feature']);
    await Promise.all([workspace.undo(), workspace.undo()]);
    expect(workspace.state).toMatchObject({ canUndo: false, canRedo: true, unsaved: false });
    await workspace.redo();
    expect(roles()).toEqual(['ignore', 'feature']);
    await ignore('smoker');
    expect(workspace.state).toMatchObject({ canUndo: true, canRedo: false, unsaved: true });
  });

  it('undoes reading and columns in the order in which they were changed', async () => {
    const { workspace } = startWorkspace();
    await workspace.openPath(twoGroups);
    const columns = [{ name: 'age', role: 'ignore' }];
    await workspace.setColumns(columns);
    await workspace.setReading({ headerRow: 0 });
    await workspace.undo();
    expect(workspace.state.settings.reading).toEqual({});
    expect(workspace.state.settings.columns).toEqual(columns);
    await workspace.redo();
    expect(workspace.state.table.rows).toBe(10);
  });

  it('looks beyond a described column without retagging it, and past one that is gone', async () => {
    const { workspace, setMethod } = startWorkspace();
    await workspace.openPath(writeSampleTable(scratch.path('')), [
      { name: 'ward', role: 'describe' },
    ]);
    await setMethod({ beyond: ['gone', 'ward'], kMin: 2, kMax: 2, robustness: false });
    await workspace.run();
    expect(workspace.state.current.view.settings).toMatchObject({
      columns: [{ name: 'ward', role: 'feature' }],
      method: { beyond: ['ward'] },
    });
    expect(workspace.state.outdated).toBe(false);
    await setMethod({ beyond: undefined });
    expect([roleOf(workspace, 'ward'), workspace.state.outdated]).toEqual(['describe', true]);
  });

  it('keeps the tags of columns that a reading option hides for a while', async () => {
    const { workspace, run } = startWorkspace();
    await workspace.openPath(twoGroups, [{ name: 'outcome', role: 'label' }]);
    await workspace.setReading({ headerRow: 0 });
    await run();
    expect(workspace.state.current.view.settings.columns).toEqual([]);
    await workspace.setReading({});
    expect(roleOf(workspace, 'outcome')).toBe('label');
  });

  it('marks a result as outdated only while what shaped it differs', async () => {
    const { workspace, run, setMethod } = startWorkspace();
    await workspace.openPath(twoGroups);
    await run();
    await workspace.setColumns([{ name: 'age', type: 'numeric' }]);
    await workspace.setReading({ delimiter: ',' });
    await setMethod({ threads: 1, stability: 7, robustness: false });
    expect(workspace.state.outdated).toBe(false);
    await workspace.setColumns([{ name: 'age', weight: 3 }]);
    expect(workspace.state.outdated).toBe(true);
    await workspace.undo();
    expect(workspace.state.outdated).toBe(false);
    await setMethod({ seed: 9 });
    expect(workspace.state.outdated).toBe(true);
  });
});
