import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../shared/core/monitor';
import { Random } from '../../../shared/maths/random';
import { reproduceCommand } from '../../../shared/report/reproduce-command';
import { readCentres } from '../../../src-main/files/readers/read-centres';
import { expectRefusal, waggleJson } from '../../support/cli';
import { fileOf, workbookOf } from '../../support/read-table';
import { scratchFolder } from '../../support/scratch-folder';
import { resultsInShells } from '../../support/shells';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();
const read = (content) => readCentres(fileOf(content, 'centres.csv'), silentMonitor);

// Synthetic. The smallest cluster comes first, and no patient is near the last.
const CENTRES =
  'variable,mean,sd,Young,Heavy,Old,Child\nAge,60,10,42,55,68,5\nbmi,30,4,27,36,28,16';
const AS_SCORES =
  'cluster;Age;bmi\nYoung;-1,8;-0,75\nHeavy;-0,5;1,5\nOld;0,8;-0,5\nChild;-5,5;-3,5\nMean;60;30\nSD;10;4';
const random = new Random(3);
const patients = Array.from({ length: 120 }, (_, row) => ({
  age: 40 + random.below(45),
  bmi: row % 10 === 0 ? NaN : 22 + 16 * random.next(),
  sodium: 130 + 15 * random.next(),
  died: ['no', 'yes'][random.below(2)],
}));
const csvOf = (rows) =>
  ['age,bmi,sodium,died', ...rows.map((row) => Object.values(row).join().replace('NaN', ''))].join(
    '\n',
  );
const nearest = patients.map(({ age, bmi }) => {
  const squares = [
    [42, 27],
    [55, 36],
    [68, 28],
    [5, 16],
  ].map(([a, b]) => ((age - a) / 10) ** 2 + (((bmi - b) / 4) ** 2 || 0));
  return squares.indexOf(Math.min(...squares)) + 1;
});
const command = (centres, rows = patients) => [
  ...['assign', '--centres', scratch.write('centres.csv', centres)],
  scratch.write('patients.csv', csvOf(rows)),
];

describe('a table of centres', () => {
  it('is read from a workbook too', async () => {
    const lines = CENTRES.split('\n').map((line) => line.split(','));
    expect(await read(workbookOf({ Centres: lines }))).toEqual(await read(CENTRES));
  });

  it.each([
    ['variable,a,b\nage,1,2', /"mean", "sd"/],
    ['variable,mean,sd,a\nage,1,2,3', /two clusters/],
    ['variable,mean,sd,a,b\nage,60,0,50,70', /"sd" of "age" must be a number above 0/],
    ['variable,mean,sd,a,b\nage,60,9,50 (8),70', /"a" of "age" must be a number, not "50 \(8\)"/],
    ['variable,mean,sd,a,b\nage,60,9,50,70\nAge,60,9,50,70', /"Age" is named twice/],
    ['variable,mean,sd,a,b\nage,60,9,50,70\nbmi,30,4,-1,1', /mean of "bmi" does not lie among/],
  ])('is refused if it is %j', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});

describe('assign --centres', () => {
  it.each([CENTRES, AS_SCORES])('places each patient at the nearest of %j', async (centres) => {
    const found = await waggleJson(...command(centres), '--outcome', 'died');
    expect(found.clusters).toEqual(nearest);
    expect(found.clusterSummaries.map(({ name }) => name)).toEqual([
      'Young',
      'Heavy',
      'Old',
      'Child',
    ]);
    expect(found.verdict.join(' ')).toMatch(
      /does not show that these clusters exist.*nearest to “Child”/,
    );
    expect(found.outcomes).toHaveLength(1);
    expect(found.warnings.map(({ code }) => code)).not.toContain('unlike-published');
  });

  it('doubts the result when a column is in other units', async () => {
    const inMonths = patients.map((one) => ({ ...one, age: 12 * one.age }));
    const { verdict } = await waggleJson(...command(CENTRES, inMonths));
    expect(verdict[0]).toContain('may not be in the published units');
  });

  it('refuses a variable that the table lacks, or has only in words', async () => {
    await expectRefusal(command(CENTRES.replace('bmi', 'weight')), /no column for "weight"/);
    await expectRefusal(command(CENTRES.replace('bmi', 'died')), /"died" holds no numbers/);
  });
});

it('the app places, saves and assigns by centres, and leaves the columns’ roles alone', async () => {
  const { workspace, run } = startWorkspace();
  const [, , centresPath, path] = command(CENTRES);
  await workspace.openPath(path);
  const centres = await workspace.readCentres(centresPath);
  await run({ model: 'centres', centres, robustness: true, stability: 5 });
  expect(workspace.state).toMatchObject({ outdated: false, job: null });
  await workspace.saveProject(scratch.path('study.waggle'));
  await workspace.openPath(scratch.path('study.waggle'));
  const { view } = workspace.state.current;
  expect(view.result.usedFeatures).toEqual(['age', 'bmi']);
  for (const again of resultsInShells(reproduceCommand(view), scratch.folder))
    expect(again.clusters).toEqual(nearest);

  const child = { age: 6, bmi: 15, sodium: 140, died: 'no' };
  const more = scratch.write('more.csv', csvOf([child, ...patients]));
  const report = scratch.path('report.html');
  const assigned = await waggleJson('assign', scratch.path('study.waggle'), more, '--out', report);
  expect(assigned.clusters).toEqual([4, ...nearest]);
  // The same centres would agree with themselves, which is no replication.
  expect(assigned.cohort.refit).toBeNull();
  expect(readFileSync(report, 'utf8')).not.toMatch(/NaN|has yet to be repeated/);

  await run({ model: 'kmeans', robustness: undefined, stability: 0 });
  expect(workspace.state.current.view.result.usedFeatures).toContain('sodium');
});
