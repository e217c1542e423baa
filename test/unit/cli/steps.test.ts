import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { silentMonitor as monitor } from '../../../shared/core/monitor';
import { loadDataFile } from '../../../src-main/cli/commands/read-table';
import { loadFile } from '../../../src-main/files/load-file';
import { decodeProject } from '../../../src-main/files/project/project-file';
import { interpretRecipe, sourceOfRecipe } from '../../../src-main/files/project/recipe-table';
import { withNextExport } from '../../../src-main/files/project/stand-ins';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { referencePath } from '../../support/reference-data';
import { describeWithData } from '../../support/requirements';
import { scratchFolder } from '../../support/scratch-folder';
import { resultsInShells } from '../../support/shells';

const scratch = scratchFolder();
const write = (name, header, ids, cellsOf) =>
  scratch.write(name, [header, ...ids.map((id) => cellsOf(id).join())].join('\n'));
const range = (from, length) => Array.from({ length }, (_, at) => from + at);
const age = (id) => 10 + ((id * 7) % 70);
const body = (id) => [60 + 40 * (id % 2) + (id % 7), 1.6 + (id % 5) / 50];

/** Synthetic patients: those with an odd ID are heavier and have a higher CRP. */
const filesOf = (name, ids) => [
  write(`${name}.csv`, 'patient_id,age,sex', ids, (id) => [id, age(id), 'fm'[+(id % 3 > 0)]]),
  write(`${name}-labs.csv`, 'mrn,crp,weight,height', ids.toReversed(), (id) => [
    `00${id}`,
    2.5 + 30 * (id % 2) + (id % 9),
    ...body(id),
  ]),
];
const IDS = range(101, 80);
const [patients, labs] = filesOf('first', IDS);
const STEPS = [
  '--merge',
  labs,
  '--by',
  'patient_id=mrn',
  '--compute',
  'bmi=weight / height^2',
  '--keep',
  'age >= 18 and bmi > 23',
];
const isKept = (id) => age(id) >= 18 && body(id)[0] / body(id)[1] ** 2 > 23;
const commandIn = (report) =>
  /<code>(waggle .*?)<\/code>/
    .exec(readFileSync(report, 'utf8'))[1]
    .replaceAll('&quot;', '"')
    .replaceAll('&gt;', '>')
    .replaceAll('&lt;', '<')
    .replaceAll('&#39;', "'");

it('builds a cohort of two files, tells how, and replays that on other rows', async () => {
  const [project, report] = [scratch.path('study.waggle'), scratch.path('study.html')];
  const flags = [
    '--k',
    '2',
    ...STEPS,
    '--ignore',
    'age,sex,weight,height',
    '--out',
    project,
    '--out',
    report,
  ];
  const first = await waggleJson('cluster', patients, ...flags);
  expect(first.clusters.map(Boolean)).toEqual(IDS.map(isKept));
  expect(readFileSync(report, 'utf8')).toMatch(
    /Flow diagram.*We merged first-labs.csv by “patient_id”.*\(80 matched\). We computed “bmi”/s,
  );
  for (const again of resultsInShells(commandIn(report), scratch.path('')))
    expect(again.clusters).toEqual(first.clusters);

  // The project holds the merged file, which serves for its own rows alone.
  rmSync(labs);
  expect((await waggleJson('assign', project, patients)).clusters).toEqual(first.clusters);
  const ids = range(150, 40);
  const [later, laterLabs] = filesOf('later', ids);
  await expectRefusal(['assign', project, later], /files to merge with it/);
  const odd = first.clusters[IDS.findIndex((id) => id % 2 && isKept(id))];
  const expected = ids.map((id) => (isKept(id) ? (id % 2 ? odd : 3 - odd) : null));
  const placed = await waggleJson('assign', project, later, '--merge', laterLabs, '--compare');
  expect(placed.clusters).toEqual(expected);
  expect(placed.cohort.refit.adjustedRand).toBe(1);
  // A BMI of the file's own may have been worked out otherwise.
  const flat = write('flat.csv', 'AGE,crp,Weight,height,bmi', ids, (id) => [
    age(id),
    4.5 + 30 * (id % 2),
    ...body(id),
    1,
  ]);
  expect((await waggleJson('assign', project, flat)).clusters).toEqual(expected);

  const { recipe } = decodeProject(await loadFile(project), monitor);
  const files = await Promise.all([laterLabs, later].map(loadDataFile));
  const next = await withNextExport(recipe, files, { sourceOf: sourceOfRecipe, monitor });
  const { table } = interpretRecipe(await sourceOfRecipe(next, monitor), next, monitor);
  expect([...table.selection.rows].map((row) => ids[row])).toEqual(ids.filter(isKept));
  filesOf('first', IDS);
});

it('merges a second cohort with its own file', async () => {
  const ids = range(400, 60);
  const [other, otherLabs] = filesOf('other', ids);
  const cohort = ['--cohort', other, '--cohort-merge', otherLabs];
  const found = await waggleJson('cluster', patients, '--k', '2', ...STEPS, ...cohort);
  expect(found.cohort.sizes[0] + found.cohort.sizes[1]).toBe(ids.filter(isKept).length);
});

it('takes labels and missing codes from a dictionary', async () => {
  const dictionary = scratch.write(
    'dictionary.csv',
    `name,label,missing\nage,Age at entry,${age(101)}`,
  );
  const found = await waggleJson('cluster', patients, '--k', '2', '--dictionary', dictionary);
  expect(found.variables.find(({ name }) => name === 'age').label).toBe('Age at entry');
  expect(found.rowCounts.incomplete).toBe(IDS.filter((id) => age(id) === age(101)).length);
});

it('withholds the counts of every step where small ones are hidden', async () => {
  const report = scratch.path('hidden.html');
  const one = ['--keep', 'patient_id != 179', '--hide-below', '5', '--out', report];
  await waggleJson('cluster', patients, '--k', '2', ...STEPS, ...one);
  const text = readFileSync(report, 'utf8').replace(
    /<style>.*<\/style>|<[^>]*>|\b[\da-f]{64}\b/gs,
    ' ',
  );
  expect(text).toMatch(/The counts are withheld/);
  expect(text).not.toMatch(/!= 179|\d (matched|left out|excluded)|80 (rows|records|patients)/);
});

it('looks beyond the source of appended rows, which no distance sees', async () => {
  const [more] = filesOf('more', range(300, 40));
  const roleIn = async (command) => {
    const { settings, variables } = await waggleJson(
      command,
      patients,
      '--append',
      more,
      '--k',
      '2',
      '--effort',
      'quick',
    );
    return [settings.method.beyond, variables.find(({ name }) => name === 'source').role];
  };
  expect(await roleIn('discover')).toEqual([['source'], 'feature']);
  expect(await roleIn('cluster')).toEqual([undefined, 'describe']);
});

describe('a rule and visits', () => {
  const visits = scratch.write(
    'visits.csv',
    'id,day,bili\nA,0,1.5\nA,9,3.5\nB,0,4.5\nB,9,1.5\nC,0,5.5',
  );
  it.each([
    ['--visits id,day --keep bili<2', 1],
    ['--keep bili<2 --visits id,day', 2],
    ['--visits id,day --where bili<2', 2],
    ['--visits id,day --where bili<2 --in-order', 1],
    ['--visits id,day --per-patient bili=first,max --where bili:_highest>4', 2],
  ])('%s keeps %i', async (flags, patients) => {
    const words = flags.split(' ').map((word) => word.replace('_', ' '));
    expect((await waggleJson('inspect', visits, ...words)).keptRows).toBe(patients);
  });
});

it.each([
  [['--keep', 'agee > 1'], /"agee".*"age".*In the step: Keep if agee > 1/s],
  [['--keep', 'sex = "male"'], /No row of "sex" has the value "male"/],
  [['--by', 'patient_id'], /need --merge/],
  [['--merge', 'absent.csv#Labs'], /"absent.csv" was not found/],
  [['--merge', labs, '--by', 'patient_id=mrn', '--k', '2', '--out', labs], /replace|overwrit/],
])('refuses %j', (flags, cause) =>
  expectRefusal([flags.includes('--k') ? 'cluster' : 'inspect', patients, ...flags], cause),
);

describeWithData('files as they come', () => {
  it.each([
    ['73-patients-in-columns.csv', 40, 13],
    ['74-sheets-to-join.xlsx', 60, 10],
  ])('%s is advised into %i rows and %i columns', async (name, rows, columns) => {
    const table = await waggleJson('inspect', referencePath(`cases/${name}`), '--accept-advice');
    expect([table.rows, table.columns.length]).toEqual([rows, columns]);
    const flags = table.advice[0].flags.replaceAll('"', '').split(' ');
    expect((await waggle('inspect', referencePath(`cases/${name}`), ...flags)).stdout).toContain(
      `${rows} rows, ${columns} columns`,
    );
  });

  it('give the kidney cohort of NHANES 2005-06', async () => {
    const [first, ...others] = ['DEMO', 'BIOPRO', 'ALB_CR', 'BMX', 'GHB', 'DIQ']
      .map((name) => `${name}_D.xpt`)
      .concat('mortality_D.csv')
      .map((name) => referencePath(`nhanes/${name}`));
    const steps = [
      ...others.flatMap((path) => ['--merge', path]),
      ...['--keep', 'RIDAGEYR >= 20', '--compute', 'scr=LBXSCR / if(RIAGENDR = 2, 0.7, 0.9)'],
      '--compute',
      'egfr=142 * min(scr, 1)^if(RIAGENDR = 2, -0.241, -0.302) * max(scr, 1)^-1.2 * 0.9938^RIDAGEYR * if(RIAGENDR = 2, 1.012, 1)',
      ...['--compute', 'acr=100 * URXUMA / URXUCR', '--keep', 'egfr < 60 or acr >= 30'],
    ];
    const used = ['egfr', 'acr', 'RIDAGEYR', 'BMXBMI', 'LBXGH', 'permth_exm', 'mortstat'];
    const { columns } = await waggleJson('inspect', first, ...steps);
    const ignored = columns.flatMap(({ name }) => (used.includes(name) ? [] : name));
    const study = ['--k', '2', '--ignore', ignored.join(), '--survival', 'permth_exm,mortstat=1'];
    const { flow, outcomes } = await waggleJson('cluster', first, ...steps, ...study);
    expect(flow.map(({ kept }) => kept)).toEqual([4_979, 875]);
    expect(outcomes[0].clusters.reduce((sum, { events }) => sum + events, 0)).toBe(339);
  });
});
