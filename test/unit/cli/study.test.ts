import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { syntheticTrial } from '../../support/outcome-study';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();
const day = (number) => new Date(Date.UTC(2015, 0, number)).toISOString().slice(0, 10);

/** The follow-up is thirty times the trial's, and ends at `ended` or else at `seen`. */
function trialFile(name, seed, arms = ['placebo', 'drug']) {
  const { cluster, time, status, arm } = syntheticTrial(seed, 160, 2);
  const lines = cluster.map((own, row) => {
    const end = day(row + 30 * time[row]);
    const ends = status[row] ? [end, ''] : ['', end];
    return [
      10 * own + (row % 7) / 3,
      5 * own + (row % 5) / 3,
      day(row),
      ...ends,
      status[row],
      arms[arm[row]],
    ];
  });
  writeFileSync(scratch.path(name), ['x,y,entered,ended,seen,why,given', ...lines].join('\n'));
  return scratch.path(name);
}

const STUDY = '--follow-up fu=entered,ended,seen --survival fu,why=1';
const WHOLE = `${STUDY} --competing why=2 --horizon 365.25 --treatment given=placebo --randomised given`;
const command = (words) => ['cluster', trialFile('trial.csv', 1), '--k', '2', ...words.split(' ')];

it('carries a whole study to JSON, a report, its command and a second cohort', async () => {
  const [project, report] = ['study.waggle', 'report.html'].map(scratch.path);
  const { outcomes } = await waggleJson(...command(WHOLE), '--out', project, '--out', report);
  const estimate = { value: expect.any(Number), low: expect.any(Number), high: expect.any(Number) };
  const cluster = {
    atHorizon: { survival: estimate, incidence: estimate, restrictedMean: estimate },
    corrected: null,
  };
  const whole = {
    ...{ event: '1', competing: ['2'], censored: ['0'], horizon: 365.25 },
    test: { name: 'Gray’s test' },
    clusters: [cluster, cluster],
    interaction: {
      df: 1,
      control: 'placebo',
      randomised: true,
      clusters: [{ ratio: expect.any(Number) }, {}],
    },
    addedValue: { rows: 160 },
  };
  expect(outcomes).toMatchObject([whole]);

  const page = readFileSync(report, 'utf8').replaceAll('&quot;', '"');
  expect(page).toMatch(/cluster is treated as known.*Years of follow-up.*Incidence at 1\syear\b/s);
  const [, words] = /waggle cluster trial.csv ([^<]*)/.exec(page);
  const again = await waggleJson(
    'cluster',
    scratch.path('trial.csv'),
    ...words.replaceAll('"', '').split(' '),
  );
  expect(again.outcomes).toEqual(outcomes);

  const second = async (...arms) =>
    (await waggleJson('assign', project, trialFile('second.csv', 2, ...arms), '--compare')).cohort;
  const [alike, recoded] = [await second(), await second(['A', 'B'])];
  expect(alike.outcomes).toMatchObject([whole]);
  expect(alike.outcomes[0].test.p).not.toBe(outcomes[0].test.p);
  expect(recoded.outcomes[0].interaction).toBeNull();
  expect(JSON.stringify(recoded.notes)).toMatch(/treatment was not compared/);
});

it('says what was censored, that treatment may not be randomised, and why a figure is absent', async () => {
  const { stdout, stderr } = await waggle(
    ...command(`${STUDY} --treatment given=placebo --horizon 99999`),
  );
  expect(stdout).toMatch(
    /“0” and “2” as censored.*as far as the horizon.*not marked as randomised/s,
  );
  expect(stderr).toMatch('--competing why=2');
});

it.each([
  ['--follow-up fu=entered,sen', /no column named "sen"/],
  ['--follow-up fu=entered,x', /"x" does not hold dates/],
  ['--follow-up x=entered,seen', /the table has a "x"/],
  ['--horizon 5', /needs a --survival/],
  [`${STUDY} --competing why=1`, /another value of "why"/],
  [`${STUDY} --competing why=3`, /No row of "why" has the value "3"/],
  ['--treatment given=sham', /It holds "drug" and "placebo"/],
  ['--treatment given=placebo --feature given', /neither a feature/],
])('refuses %s', (words, cause) => expectRefusal(command(words), cause));
