import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { referencePath } from '../../support/reference-data';
import { describeWithData } from '../../support/requirements';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();
const HEADER = 'patient_id,age,sex,bp,symptoms,copd,crp,onset,died';
const lines = Array.from({ length: 80 }, (_, row) => {
  const ill = row % 2;
  return [
    `ZQ${100 + row}`,
    row === 30 ? 412 : 10 + ((row * 7) % 60),
    ['M', 'Male', 'Female'][row % 3],
    `${115 + 40 * ill + (row % 13)}/${70 + 20 * ill + (row % 7)}`,
    [
      ['Cough', 'Rash'],
      ['Fever;Cough', 'Fever'],
    ][ill][(row >> 1) % 2],
    ill ? 'x' : '',
    (1.2 ** (row % 17) * (1 + 30 * ill)).toFixed(1),
    `${1 + (row % 12)}/${1 + (row % 28)}/2021`,
    row % 5 ? 'no' : 'yes',
  ].join();
});
const write = (name, rows) => scratch.write(name, [HEADER, ...rows].join('\n'));
const TIDY = (
  '--k 2 --recode sex=M=Male --split bp=pair --split symptoms=semicolon --blank copd=no ' +
  '--valid-range age=0..110 --scale crp=log --numeric onset --outcome died --stability 3'
).split(' ');
const WHERE = ['--where', 'patient_id!=ZQ103', '--where', 'age>=18'];
const isKept = (line) => {
  const [id, age] = line.split(',');
  return id !== 'ZQ103' && age >= 18 && age <= 110;
};

it('keeps complete cases by the features alone, in the flow and the command too', async () => {
  const gapped = lines.map((line, row) =>
    line
      .split(',')
      .map((cell, at) => (row % 10 === at ? '' : cell))
      .join(),
  );
  const features = [
    '--k',
    '2',
    '--ignore',
    'patient_id,sex,bp,symptoms,copd,onset',
    '--describe',
    'died',
  ];
  const isComplete = (_, row) => ![1, 6].includes(row % 10);
  const report = scratch.path('complete.html');
  const [whole, alone] = await Promise.all([
    waggleJson(
      'cluster',
      write('gapped.csv', gapped),
      '--complete-cases',
      ...features,
      '--out',
      report,
    ),
    waggleJson('cluster', write('complete.csv', gapped.filter(isComplete)), ...features),
  ]);
  expect(whole.clusters.map(Boolean)).toEqual(gapped.map(isComplete));
  expect(whole.clusters.filter(Boolean)).toEqual(alone.clusters);
  expect(readFileSync(report, 'utf8')).toMatch(/no feature is missing[^]*--complete-cases/);
});

describe.each(['cluster', 'discover'])('a cohort prepared for `waggle %s`', (command) => {
  it('is clustered as a file of those rows is, and holds for new rows', async () => {
    const file = write('all.csv', lines);
    const [project, report, rows] = ['waggle', 'html', 'csv'].map((end) =>
      scratch.path(`${command}.${end}`),
    );
    const outs = [project, report, rows].flatMap((path) => ['--out', path]);
    const whole = await waggleJson(command, file, ...TIDY, ...WHERE, ...outs);
    const alone = await waggleJson(command, write('kept.csv', lines.filter(isKept)), ...TIDY);
    expect(whole.clusters.map(Boolean)).toEqual(lines.map(isKept));
    expect(whole.clusters.filter(Boolean)).toEqual(alone.clusters);
    for (const field of ['variables', 'outcomes', 'stability', 'missingShare'])
      expect(whole[field]).toEqual(alone[field]);
    expect(whole.medoids.map((row) => whole.clusters[row - 1])).toEqual([1, 2]);
    expect(whole.flow.map(({ kept }) => kept)).toEqual([79, alone.clusters.length]);

    expect(readFileSync(rows, 'utf8').split('\n')[1]).toContain('“age” is at least 18');
    const html = readFileSync(report, 'utf8');
    expect(html).toMatch(/merged or renamed.*80 patients. A patient was included if .*1 excluded/);
    expect(html).toContain('--split bp=pair');
    expect(html.includes('“crp” (log scale)')).toBe(command === 'cluster');
    expect(html).not.toContain('ZQ1');

    const again = await waggleJson(
      'assign',
      project,
      write('new.csv', lines.toReversed()),
      '--compare',
    );
    expect(again.clusters.toReversed()).toEqual(whole.clusters);
    expect(again.cohort.refit.adjustedRand).toBe(1);
    // Its date is the 4th of January only by the order that the other rows showed.
    const one = await waggleJson('assign', project, write('one.csv', [lines[36]]));
    expect(one.rowDistances[0]).toBeCloseTo(again.rowDistances.at(-37), 9);
  });
});

describe('the command line', () => {
  it('prints each remedy as a flag, and keeps the doubtful cells out of a report', async () => {
    const report = scratch.path('raw.html');
    const { stderr } = await waggle(
      'cluster',
      write('raw.csv', lines),
      '--k',
      '2',
      '--out',
      report,
      '--describe',
      'age',
    );
    expect(stderr).toMatch(
      /^Wrote .*\nwarning: "age" holds "412".*\n.*--valid-range age=\.\.122\n/,
    );
    expect(stderr).toContain('--scale crp=log');
    expect(readFileSync(report, 'utf8')).toContain('holds 1 value far from');
  });

  it.each([
    ['--where sex=Mael', /No row of "sex" has the value "Mael"/],
    ['--where age>500', /leaves 0 rows/],
    ['--where agee>5', /Did you mean "age"/],
    ['--valid-range age=9..1', /lower number first/],
    ['--split bp=halves', /one of pair/],
  ])('refuses %s', (flags, cause) =>
    expectRefusal(['cluster', write('raw.csv', lines), '--k', '2', ...flags.split(' ')], cause),
  );
});

describeWithData('a remedy', () => {
  it.each([
    ['02b-typo-outlier-60rows.csv', '--valid-range weight=..900'],
    ['15-skewed-labs.csv', '--scale crp=log --scale ferritin=log --scale troponin=log'],
    ['15-skewed-labs.csv', '--scale crp=rank --scale ferritin=rank --scale troponin=rank'],
  ])('brings back the groups of %s: %s', async (name, flags) => {
    const words = `--k 2 --label truth ${flags}`.split(' ');
    const { agreement } = await waggleJson('cluster', referencePath(`cases/${name}`), ...words);
    expect(agreement.adjustedRand).toBeGreaterThan(0.8);
  });
});
