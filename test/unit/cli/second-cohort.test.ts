import { mkdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { expectRefusal, waggleJson } from '../../support/cli';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();

/** Synthetic patients. The smaller group has higher labs, and every second one of it dies. */
function cohort(name, seed, [low, high], change = (patient) => patient) {
  const random = new Random(seed);
  const patients = Array.from({ length: low + high }, (_, row) => {
    const isHigh = row >= low;
    return change({
      glucose: (5 + 6 * isHigh + random.next()).toFixed(2),
      urea: (4 + 9 * isHigh + random.next()).toFixed(2),
      site: 'north',
      months: 1 + random.below(50),
      died: +(row % (isHigh ? 2 : 10) === 0),
      discharge: ['home', 'rehab', 'hospice'][row % 3],
    });
  });
  const lines = [Object.keys(patients[0]), ...patients.map(Object.values)];
  return scratch.write(name, lines.map((cells) => cells.join()).join('\n'));
}

const first = cohort('first.csv', 1, [60, 40]);
const second = (name, change) => cohort(name, 2, [50, 30], change);
const STUDY = '--k 2 --ignore site --survival months,died=1 --outcome discharge'.split(' ');
const study = (...flags) => waggleJson('cluster', first, ...STUDY, ...flags);
const named = ({ outcomes }, name) => outcomes.find((outcome) => outcome.name === name);
const survivalOf = ({ outcomes }) => outcomes.find(({ kind }) => kind === 'survival');
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('a second cohort', () => {
  let alike;
  beforeAll(async () => (alike = (await study('--cohort', second('alike.csv'))).cohort));

  it('is said to be the first, if it is, in the warnings and the methods', async () => {
    const report = scratch.path('same.html');
    const { cohort: same } = await study('--cohort', first, '--out', report);
    expect(same.warnings[0]).toMatchObject({
      code: 'cohorts-overlap',
      message: expect.stringMatching(/^Every patient/),
    });
    expect(readFileSync(report, 'utf8')).toContain(
      'A second cohort of 100 patients, with all of its patients also in the first,',
    );
    expect(codesOf(alike)).not.toContain('cohorts-overlap');
  });

  it('is said to share patients whom only their IDs show', async () => {
    const numbered = (from) => (one) => ({ id: `H${from++}`, ...one });
    const [one, other] = [
      cohort('a.csv', 1, [60, 40], numbered(100)),
      second('b.csv', numbered(188)),
    ];
    const { cohort: found } = await waggleJson(
      'cluster',
      one,
      ...STUDY,
      '--id',
      'id',
      '--cohort',
      other,
    );
    expect(found.warnings[0].message).toMatch(/^12 patients .* going by "id"/);
  });

  it('has figures of its own', () => {
    expect(alike.sizes).toEqual([50, 30]);
    expect(survivalOf(alike).clusters.map(({ events }) => events)).toEqual([5, 15]);
  });

  it.each([
    ['2', '1'],
    ['yes', 'no'],
  ])('gets no ratio until its other event code, %s, is named', async (dead, alive) => {
    const file = second(`${dead}.csv`, (one) => ({ ...one, died: one.died ? dead : alive }));
    const report = scratch.path(`${dead}.html`);
    const json = await study('--cohort', file, '--out', report);
    expect(survivalOf(json.cohort)).toBeUndefined();
    const warning = json.cohort.warnings.find(({ code }) => code === 'event-codes-differ');
    expect(warning).toMatchObject({
      column: 'died',
      message: expect.stringContaining(`"${alive}"`),
    });
    expect(codesOf(json)).toContain('event-codes-differ');
    expect(readFileSync(report, 'utf8').replaceAll('&quot;', '"')).toContain(warning.message);
    const { cohort: mended } = await study('--cohort', file, '--cohort-event', `died=${dead}`);
    expect(survivalOf(mended).clusters).toEqual(survivalOf(alike).clusters);
  });

  it('says in the report and in JSON that a feature is in other units, and keeps its folder', async () => {
    mkdirSync(scratch.path('later'));
    const file = second('later/units.csv', (one) => ({ ...one, glucose: 18 * one.glucose }));
    const report = scratch.path('units.html');
    const { cohort: found } = await study('--cohort', file, '--out', report);
    const { message } = found.warnings.find(({ column }) => column === 'glucose');
    const html = readFileSync(report, 'utf8').replaceAll('&quot;', '"');
    expect(html).toContain(message);
    expect(html).toContain('--cohort units.csv');
    expect(html).not.toContain('later/');
  });

  it('keeps an outcome that has fewer levels there', async () => {
    const file = second('fewer.csv', (one) => ({
      ...one,
      discharge: one.discharge.replace('hospice', 'home'),
    }));
    const { cohort: found } = await study('--cohort', file);
    expect(named(found, 'discharge')).toMatchObject({
      kind: 'categorical',
      levels: ['home', 'rehab'],
    });
  });

  it('can be taken whatever the conditions that chose the first', async () => {
    const project = scratch.path('north.waggle');
    await study('--where', 'site=north', '--out', project);
    const file = second('south.csv', (one) => ({ ...one, site: one.died ? 'north' : 'south' }));
    const placed = async (...flags) =>
      (await waggleJson('assign', project, file, ...flags)).clusters.filter(Boolean).length;
    expect([await placed(), await placed('--lift-where')]).toEqual([20, 80]);
  });

  it('follows value names, and is saved with the choices for the report', async () => {
    const [project, again] = ['study.waggle', 'again.waggle'].map(scratch.path);
    await study(
      '--cohort',
      second('saved.csv'),
      '--title',
      'Two sites',
      '--sections',
      'table1',
      '--out',
      project,
    );
    scratch.write('saved.csv', '');
    const { workspace } = startWorkspace();
    await workspace.openPath(project);
    const valueNames = [{ value: 'rehab', name: 'Rehabilitation' }];
    const { columns } = workspace.state.current.view.settings;
    await workspace.setColumns(
      columns.map((one) => (one.name === 'discharge' ? { ...one, valueNames } : one)),
    );
    await workspace.saveProject(again);
    await workspace.openPath(again);
    const { cohort: kept } = workspace.state.current.view.result;
    expect(kept.sizes).toEqual([50, 30]);
    expect(named(kept, 'discharge').variable.bins).toContain('Rehabilitation');
    expect(workspace.state.report).toMatchObject({ title: 'Two sites', sections: ['table1'] });
  });
});

it('refuses an impossible reference before reading the file', () =>
  expectRefusal(
    ['cluster', 'absent.csv', '--k', '2', '--reference', '3'],
    /cannot be the reference/,
  ));

it('gives the same headline whether a matching column is described or ignored', async () => {
  const file = cohort('told.csv', 3, [60, 40], (one) => ({
    ...one,
    site: one.urea > 9 ? 'a' : 'b',
  }));
  const [ignored, described] = await Promise.all(
    ['--ignore', '--describe'].map((flag) =>
      waggleJson('discover', file, '--k', '1-2', '--ignore', 'months,died,discharge', flag, 'site'),
    ),
  );
  expect(described.verdict[0]).toBe(ignored.verdict[0]);
  expect([ignored, described].map(({ verdict }) => verdict.join().includes('site'))).toEqual([
    false,
    true,
  ]);
});
