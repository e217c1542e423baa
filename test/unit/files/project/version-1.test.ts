import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { decodeProject } from '../../../../src-main/files/project/project-file';
import { waggleJson } from '../../../support/cli';
import { scratchFolder } from '../../../support/scratch-folder';
import { startWorkspace } from '../../../support/workspace';

// Users hold files like this one. If a test here fails, mend the code and never the fixture.

const scratch = scratchFolder();
const fixture = (name) => join(import.meta.dirname, '../../../support/fixtures', name);
const project = fixture('version-1.waggle');
const saved = JSON.parse(readFileSync(fixture('version-1.json'), 'utf8')).runs;

describe('a project of version 1', () => {
  it('opens with its table, tags and settings, and can be run again', async () => {
    const { workspace, run } = startWorkspace();
    await workspace.openPath(project);
    expect(workspace.state).toMatchObject({
      file: { name: 'synthetic-cohort.csv' },
      table: { rows: 480 },
      settings: { method: { kMin: 2, kMax: 4, distance: 'expected', refine: true } },
      current: { id: 3 },
      outdated: false,
      unsaved: false,
    });
    const column = (name) => workspace.state.table.columns.find((other) => other.name === name);
    expect(column('age')).toMatchObject({ type: 'numeric', weight: 2 });
    expect(column('smoking').levels).toEqual(['never', 'former', 'current']);
    expect(
      ['patient_id', 'enrolled', 'admitted', 'simulated_group'].map((name) => column(name).role),
    ).toEqual(['id', 'ignore', 'describe', 'label']);
    await run({ kMin: 3, kMax: 3, distance: 'graded' });
    expect(workspace.state.current.view.result.model.objective).toBeCloseTo(saved[1].objective, 6);
  });

  it.each(saved)('exports run $id as it was saved', async ({ id, names, clusters, ...figures }) => {
    const { workspace } = startWorkspace();
    await workspace.openPath(project);
    await workspace.selectRun(id);
    const exported = async (format) => {
      await workspace.exportResult(scratch.path(`run.${format}`), { format, includeRecords: true });
      return readFileSync(scratch.path(`run.${format}`), 'utf8');
    };
    const json = JSON.parse(await exported('json'));
    expect(json).toMatchObject(figures);
    expect(json.clusters.join('')).toBe(clusters);
    expect((await exported('csv')).trim().split('\n')).toHaveLength(clusters.length + 1);
    expect(await exported('html')).toContain(names[0]);
    expect(await exported('xlsx')).toMatch(/^PK/);
  });

  it.each(saved)('assigns its own rows to the clusters of run $id', async ({ id, clusters }) => {
    const { bytes } = decodeProject({ name: project, bytes: readFileSync(project) }, silentMonitor)
      .recipe.file;
    // Other line ends make it another file, so it goes through today's readers.
    const rows = scratch.write('rows.csv', Buffer.from(bytes).toString().replaceAll('\n', '\r\n'));
    const assigned = await waggleJson('assign', project, rows, '--run', String(id));
    expect(assigned.clusters.join('')).toBe(clusters);
  });
});
