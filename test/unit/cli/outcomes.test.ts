import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { reproduceCommand } from '../../../shared/report/reproduce-command';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { scratchFolder } from '../../support/scratch-folder';
import { runOnText } from '../../support/text-run';

const STUDY = join(import.meta.dirname, '../../../assets/examples/synthetic-study.csv');
const scratch = scratchFolder();
const cluster = ['cluster', STUDY, '--k', '3', '--label', 'simulated_group'];

it('warns of outcomes among the features, and changes no role', async () => {
  const { warnings, columns } = await waggleJson('inspect', STUDY);
  const doubted = warnings.filter(({ code }) => code === 'possible-outcome');
  expect(doubted.map(({ column }) => column)).toEqual(['followup_months', 'died']);
  expect(columns.at(-1).role).toBe('feature');
});

it('says what the study is before its result', async () => {
  const { stdout } = await waggle(...cluster, '--outcome', 'admitted', '--stability', '0');
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    expect.stringMatching(/^One patient: one row, named by \w+$/),
    'What happened later: admitted. Treatment: none',
    expect.stringMatching(/^Clustered on.* age, .* and died$/),
    expect.stringMatching(/^Of these.*: followup_months and died$/),
  ]);
});

it('reports outcomes and a second cohort, in a command that gives them again', async () => {
  const [project, report] = ['study.waggle', 'report.html'].map(scratch.path);
  const words = '--survival followup_months,died=yes --outcome admitted --adjust age --reference 2';
  const twice = words.split(' ').slice(0, 2);
  const { outcomes } = await waggleJson(
    ...cluster,
    ...words.split(' '),
    ...twice,
    '--out',
    project,
  );
  const against = [{ crude: { ratio: expect.any(Number) } }, { crude: null }, {}];
  expect(outcomes).toMatchObject([
    { kind: 'survival', clusters: against },
    { kind: 'binary', clusters: against },
  ]);

  const { cohort } = await waggleJson(
    'assign',
    project,
    STUDY,
    '--out',
    report,
    '--hide-below',
    '5',
  );
  expect(cohort).toMatchObject({ outcomes, refit: { adjustedRand: 1 } });
  expect(readFileSync(report, 'utf8')).toMatch(
    /--reference 2.*--outcome admitted.*followup_months,died=yes.*--adjust age/,
  );
});

// The window keeps a column's event when the column is given another role.
it.each([{ role: 'describe' }, { role: 'feature', type: 'categorical' }])(
  'reproduces a run in which a former outcome has become %j',
  async (tags) => {
    const { view } = await runOnText(readFileSync(STUDY), {
      columns: [{ name: 'died', event: 'yes', ...tags }],
      method: { model: 'medoids', kMin: 2, kMax: 2 },
    });
    const [, command, , ...flags] = reproduceCommand(view).split(' ');
    const { variables, outcomes } = await waggleJson(command, STUDY, ...flags);
    expect(variables.find(({ name }) => name === 'died')?.role).toBe(tags.role);
    expect(outcomes).toEqual([]);
  },
);

it('refuses an event that never happens, and hiding that would not apply', async () => {
  await expectRefusal([...cluster, '--survival', 'followup_months,died=dead'], /"no" and "yes"/);
  await expectRefusal([...cluster, '--hide-below', '5'], /reports only/);
});
